#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/parameter.h"

// What the rest of the program needs to know of a system, without the cost of including Eigen.
// Each function throws `InputError` for a spec that is not valid.
namespace noiselens {

/// The named models, and last the one with the empty name, whose keys are the matrices.
std::span<const Description> system_models();

const Description& system_model(std::string_view name);

struct SystemShape {
  std::size_t states = 0;
  std::size_t outputs = 0;
  std::size_t inputs = 0;
  bool kinematic = false;
  Rows output_matrix{};                    ///< C
  std::vector<std::string> state_names{};  ///< "x1", or "position 1" in a kinematic model
  std::vector<std::string> variables{};    ///< the columns of a log that its formulas name
};

SystemShape system_shape(const SystemSpec& spec);

/// The same system with its matrices written out, for editing.
SystemSpec as_matrices(const SystemSpec& spec);

/// Whether the outputs, over time, determine every state.
bool is_observable(const SystemSpec& spec);

}  // namespace noiselens

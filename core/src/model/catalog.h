#pragma once

#include <array>
#include <cstddef>
#include <optional>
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

/// By their order, from 1.
inline constexpr std::array<std::string_view, 3> kinematic_models{
    "random-walk", "constant-velocity", "constant-acceleration"};

/// The states for each axis, or 0 for a model that is not kinematic.
int kinematic_order(std::string_view model);

struct SystemShape {
  std::size_t states = 0;
  std::size_t outputs = 0;
  std::size_t inputs = 0;
  bool kinematic = false;
  Rows output_matrix{};                    ///< C; zero where the outputs are not linear
  std::vector<std::string> state_names{};  ///< "x1", or "position 1" in a kinematic model
  std::vector<std::string> variables{};    ///< the columns of a log that its formulas name
  bool timed = false;                      ///< whether a step depends on its length
  bool linear = true;
  double dt = 1;
  double period = 0;
  std::size_t axes = 0;  ///< of a kinematic model, whose first states are the position
  Rows anchors{};        ///< those that the scenario fixes
  std::optional<double> height{};
};

SystemShape system_shape(const SystemSpec& spec);

/// The same system with its matrices written out, for editing. One that is not linear stays as it
/// is.
SystemSpec as_matrices(const SystemSpec& spec);

/// Whether the outputs, over time, determine every state. True for a system that is not linear,
/// where it depends on the path.
bool is_observable(const SystemSpec& spec);

}  // namespace noiselens

#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "model/log_row.h"
#include "noiselens/functions.h"
#include "noiselens/settings.h"

namespace noiselens {

struct System;

/// A checked `System` in plain arrays: matrices row by row, and covariances as factors.
struct Model {
  std::size_t states = 0;
  std::size_t outputs = 0;
  std::size_t inputs = 0;
  std::vector<double> A{};  ///< zero with `functions`
  std::vector<double> B{};
  std::vector<double> C{};  ///< zero with `functions` or `anchors`
  std::vector<double> drift{};
  std::vector<double> q_factor{};
  std::vector<double> x0{};         ///< zero if `starts_at_reading`
  std::vector<double> p0_factor{};  ///< zero if `starts_wide`
  bool starts_at_reading = false;
  bool starts_wide = false;
  double dt = 1;  ///< the length of a step for which none is given
  double period = 0;

  /// Of a kinematic model, and 0 for any other. Derivative i of an axis is state i * axes + axis.
  std::size_t order = 0;
  std::size_t axes = 0;
  std::vector<double> q{};  ///< for each axis
  bool edited_a = false;    ///< whether `A` holds, and not the chains of integrators
  bool edited_q = false;

  double jump_rate = 0;
  std::vector<double> jump_variances{};  ///< for each state
  std::vector<std::size_t> jumping{};    ///< the groups that jump

  std::size_t anchor_width = 0;   ///< 0 unless the outputs are ranges
  std::vector<double> anchors{};  ///< a point for each output
  std::optional<double> height{};

  std::optional<Functions> functions{};

  /// Whether a step depends on its length.
  [[nodiscard]] bool timed() const { return order > 0 || functions; }

  /// Of the step to the first row of a log with times. A kinematic model starts at that row's time.
  [[nodiscard]] double first_length() const { return order > 0 ? 0 : dt; }

  [[nodiscard]] bool linear() const { return anchor_width == 0 && !functions; }

  /// The states of a group jump together: those of one axis, or else all.
  [[nodiscard]] std::size_t jump_group(std::size_t state) const {
    return order > 0 ? state % axes : 0;
  }

  [[nodiscard]] const double* output_row(std::size_t output) const {
    return C.data() + output * states;
  }
};

/// These throw an `InputError` that names the key and the rule.
Model make_model(const System& system);
Model make_model(const SystemSpec& spec);

/// The model for a log of this layout: with an anchor on each row, its one output is that range.
Model adapted(Model model, const LogLayout& layout);

}  // namespace noiselens

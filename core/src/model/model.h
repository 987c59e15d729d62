#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "noiselens/settings.h"

namespace noiselens {

struct Kinematics;
struct System;

/// A checked `System`, laid out for the filters: matrices row by row, and covariances as factors.
struct Model {
  std::size_t states = 0;
  std::size_t outputs = 0;
  std::size_t inputs = 0;
  std::vector<double> A{};
  std::vector<double> B{};
  std::vector<double> C{};
  std::vector<double> drift{};
  std::vector<double> q_factor{};
  std::vector<double> x0{};         ///< zero if `starts_at_reading`
  std::vector<double> p0_factor{};  ///< zero if `starts_wide`
  bool starts_at_reading = false;
  bool starts_wide = false;

  /// States for each axis of a kinematic model, or 0 for any other. The axes are the outputs.
  std::size_t order = 0;
  std::vector<double> q{};  ///< for each axis
  double dt = 1;

  /// Rewrites A and Q of a kinematic model in place. Other models ignore it.
  void set_step_length(double length);

  [[nodiscard]] const double* output_row(std::size_t output) const {
    return C.data() + output * states;
  }

  /// Entry i of drift + B u. `u` may be empty.
  [[nodiscard]] double offset(std::size_t i, std::span<const double> u) const {
    double sum = drift[i];
    for (std::size_t k = 0; k < u.size(); ++k) {
      sum += B[i * inputs + k] * u[k];
    }
    return sum;
  }

  /// to = A from + drift + B u
  void advance(const double* from, std::span<const double> u, double* to) const;
};

/// The spectral density of each axis.
std::vector<double> q_of_axes(const Kinematics& kinematics);

/// These throw an `InputError` that names the matrix and the rule.
Model make_model(const System& system);
Model make_model(const SystemSpec& spec);

}  // namespace noiselens

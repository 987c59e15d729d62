#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "noiselens/noise.h"
#include "ui/views/run.h"

namespace noiselens {

/// One output's errors in a log, and the distribution that the run's scenario gives them.
///
/// With truth, an error is y - C x: the noise, plus the sensor's Gaussian wander if it has one.
/// Without, it is the residual against the reference filter's prediction, and so the noise plus a
/// Gaussian of that row's variance C P C'.
class LogErrors {
 public:
  LogErrors(const Run& run, std::size_t output);

  [[nodiscard]] bool against_truth() const { return against_truth_; }

  [[nodiscard]] double gain() const { return noise_.sensor().gain; }

  /// Whether the noise differs in size between rows, so that each error is divided by its factor.
  [[nodiscard]] bool scaled() const { return scaled_; }

  /// Rows without a reading have no error, so this may be empty. The rest needs some.
  [[nodiscard]] std::span<const double> sorted() const { return errors_; }

  [[nodiscard]] double model_density(double error) const;

  /// With that Gaussian, these come from a seeded simulation of each row.
  [[nodiscard]] std::vector<double> model_quantiles(std::span<const double> probabilities) const;

 private:
  [[nodiscard]] double noise_factor(const Log& log, std::size_t row, std::size_t output,
                                    double signal) const;
  void take_wander(const Run& run, std::size_t output);
  void take_residuals(const Run& run, std::size_t output);

  Noise noise_;
  std::vector<double> errors_;
  bool against_truth_;
  bool scaled_;
  std::vector<double> added_variances_;  ///< of that Gaussian, sorted; empty if there is none
};

}  // namespace noiselens

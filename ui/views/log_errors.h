#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "noiselens/noise.h"
#include "ui/views/run.h"

namespace noiselens {

/// One output's errors in a log, and the distribution that the run's scenario gives them.
///
/// With truth, an error is y - C x, and follows the noise. Without, it is the residual against the
/// reference filter's prediction, and so the noise plus a Gaussian of that row's variance C P C'.
class LogErrors {
 public:
  LogErrors(const Run& run, std::size_t output);

  [[nodiscard]] bool against_truth() const { return against_truth_; }

  /// Rows without a reading have no error, so this may be empty. The rest needs some.
  [[nodiscard]] std::span<const double> sorted() const { return errors_; }

  [[nodiscard]] double model_density(double error) const;

  /// For residuals, these come from a seeded simulation of each row.
  [[nodiscard]] std::vector<double> model_quantiles(std::span<const double> probabilities) const;

 private:
  void take_residuals(const Estimates& estimates, std::size_t output, std::size_t settling_rows);

  Noise noise_;
  std::vector<double> errors_;
  bool against_truth_;
  std::vector<double> prediction_variances_;  ///< sorted; empty with truth
};

}  // namespace noiselens

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "noiselens/events.h"
#include "noiselens/log.h"
#include "noiselens/scenario.h"

namespace noiselens {

/// How a filter's reported uncertainty compares with its errors.
enum class Honesty { unknown, honest, too_confident, too_cautious };

/// One filter's run over one log, in figures.
struct RunSummary {
  std::size_t rows = 0;   ///< rows of the log that have an estimate
  bool diverged = false;  ///< on the row after those
  Events events{};
  std::int64_t outliers = 0;
  double loglik = 0;  ///< summed over the rows

  /// Ljung-Box p-value for "the PIT values are uncorrelated". Empty on a short log.
  std::optional<double> whiteness{};

  /// These need truth, and cover the states that it has.
  std::optional<double> rmse{};
  std::optional<double> nees{};
  std::optional<double> coverage{};  ///< share of rows with the truth inside the 95% region

  /// From NEES and coverage with truth, and from the PIT values without.
  Honesty honesty = Honesty::unknown;

  std::vector<std::string> warnings{};  ///< reasons to distrust the estimates, in sentences
};

/// One row for each row of the log and of the forecast, up to a divergence.
struct Estimates {
  Series mean;
  Series covariance;  ///< the upper triangle: P11, P12, .., P1n, P22, .., Pnn

  /// These judge each reading against the filter's prediction, also when the rest is smoothed.
  /// Only the smoother of "gsf" revises `outlier`.
  std::vector<double> loglik;  ///< log predictive density; NaN on a row without readings
  Series pit;                  ///< probability integral transform, for each output
  Series residual;             ///< y - C x of the prediction, for each output
  Series residual_variance;    ///< C P C' of the prediction, for each output
  Series outlier;              ///< 1 for a reading far from the bulk of the prediction, else 0

  std::vector<double> nees;  ///< NaN on a row without truth
  RunSummary summary;

  /// Entry (i, j) of one row's covariance, counted from 0.
  [[nodiscard]] double covariance_at(std::size_t row, std::size_t i, std::size_t j) const;
};

struct EstimateOptions {
  bool smooth = false;  ///< use later readings too
  std::stop_token stop{};
  std::size_t forecast = 0;  ///< further rows without readings, each the system's `dt` later
};

/// Runs one filter over a whole log; the scenario's own for an empty name. Throws `InputError`,
/// `NotApplicable` or `Cancelled`.
Estimates estimate(const Scenario& scenario, std::string_view filter, const Log& log,
                   const EstimateOptions& options = {});

}  // namespace noiselens

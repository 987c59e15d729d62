#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <stop_token>
#include <vector>

#include "noiselens/clean.h"

// Figures that compare a cleaned signal with simpler ways to get it.
namespace noiselens {

struct Score {
  std::optional<double> rmse{};      ///< against the truth
  std::optional<double> coverage{};  ///< the share of rows with the truth inside the 95% band
  /// The mean distance of a reading from its prediction by the earlier ones. It needs no truth.
  std::optional<double> miss{};
};

/// For each row, the median of the `window` nearest readings, or else of the last so many. Fewer
/// count near the ends. A row without a reading (NaN) has the median of the row before.
std::vector<double> rolling_median(std::span<const double> readings, std::size_t window,
                                   bool centred);

/// One channel's readings, and what every method is judged against.
struct Yardstick {
  std::span<const double> readings;
  std::vector<double> truth{};    ///< empty for none
  std::vector<bool> is_exempt{};  ///< outliers and held values, which no method is asked to predict
  double period = 0;              ///< of angles

  /// `sd` may be empty.
  [[nodiscard]] Score of_signal(std::span<const double> signal, std::span<const double> sd) const;

  /// From each reading less its prediction, which should be `centre`.
  [[nodiscard]] std::optional<double> miss(std::span<const double> residuals, double centre) const;

  /// A window of 1 is the readings as they are.
  [[nodiscard]] Score of_median(std::size_t window, bool centred) const;

  /// With hindsight: by the truth if there is any. Throws `Cancelled`.
  [[nodiscard]] std::size_t best_window(bool centred, const std::stop_token& stop) const;
};

/// Over the coordinates that the truth has. The coverage is that of the ellipse in the first two.
Score position_score(const Cleaned& cleaned, const Series& truth);

/// A 95% band that holds the truth less often than this misleads.
inline constexpr double poor_coverage = 0.8;

/// So many standard deviations to each side hold 95% of a Gaussian.
inline constexpr double deviations_95 = 1.959964;

}  // namespace noiselens

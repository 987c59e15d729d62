#pragma once

#include <optional>
#include <span>
#include <vector>

// Robust figures of a sample. None takes an empty one, or one with NaN.
namespace noiselens {

/// The median size of a standard normal variate.
inline constexpr double normal_quartile = 0.6744897501960817;

/// The values that are not NaN.
std::vector<double> present(std::vector<double> values);

/// Each value less the one `stride` places before it.
std::vector<double> differences(std::span<const double> values, std::size_t stride = 1);

double sample_quantile(std::vector<double> values, double probability);

inline double sample_median(std::vector<double> values) {
  return sample_quantile(std::move(values), 0.5);
}

/// The s.d. of the Gaussian with the same median distance from the median. Where most values are
/// equal, the mean distance stands in.
double sample_spread(std::span<const double> values);

/// The median of each value and up to `half` on each side of it.
std::vector<double> rolling_median(std::span<const double> values, std::size_t half);

/// The ranks, as probabilities. Outliers cannot make or hide a correlation of these.
std::vector<double> ranks(std::span<const double> values);

/// 0 for a lag that the sample is too short for.
double autocorrelation(std::span<const double> values, std::size_t lag);

/// The strongest autocorrelation at a lag of 1 to 3, if it is both large and beyond chance.
std::optional<double> strong_autocorrelation(std::span<const double> probabilities);

/// At most `count` of the values, evenly spaced.
std::vector<double> thinned(std::span<const double> values, std::size_t count);

/// Differences below this are rounding errors of the doubles.
double rounding_error(std::span<const double> values);

/// The step to which a series of readings is rounded, or 0 if it shows no sign of one.
double resolution(std::span<const double> readings);

}  // namespace noiselens

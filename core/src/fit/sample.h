#pragma once

#include <span>
#include <vector>

// Robust figures of a sample. None takes an empty one, or one with NaN.
namespace noiselens {

/// The values that are not NaN.
std::vector<double> present(std::vector<double> values);

std::vector<double> differences(std::span<const double> values);

double sample_quantile(std::vector<double> values, double probability);

/// The s.d. of the Gaussian with the same median distance from the median. Where most values are
/// equal, the mean distance stands in.
double sample_spread(std::span<const double> values);

/// Differences below this are rounding errors of the doubles.
double rounding_error(std::span<const double> values);

/// The step to which a series of readings is rounded, or 0 if it shows no sign of one.
double resolution(std::span<const double> readings);

}  // namespace noiselens

#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "noiselens/noise.h"

// Summaries of a sample, which must be sorted, finite and not empty.
namespace noiselens {

/// Takes value i of n, from 0, for the quantile (i + 1/2) / n, and interpolates between them.
double sample_quantile(std::span<const double> sorted, double probability);

/// Where most of the sample lies. A few far values do not widen it, and it is never empty.
Interval bulk_interval(std::span<const double> sorted);

struct Histogram {
  std::vector<double> centres{};
  std::vector<double> density{};  ///< of the whole sample, so it compares with a PDF
  std::size_t outside = 0;        ///< values beyond the bins
};

/// Bins of one width that cover `range`, about as wide as Freedman and Diaconis's rule has them.
Histogram histogram_of(std::span<const double> sorted, Interval range);

/// The probabilities (i + 1/2) / n of a Q-Q plot's points. Of a sample above `most`, they are at
/// most so many, even in log odds, so that the tails keep every point.
std::vector<double> plotting_positions(std::size_t count, std::size_t most);

struct SampleMoments {
  double mean = 0;
  double variance = 0;
};

SampleMoments moments_of(std::span<const double> sample);

}  // namespace noiselens

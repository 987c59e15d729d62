#include "ui/views/sample_statistics.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace noiselens {
namespace {

double interquartile_range(std::span<const double> sorted) {
  return sample_quantile(sorted, 0.75) - sample_quantile(sorted, 0.25);
}

}  // namespace

double sample_quantile(std::span<const double> sorted, double probability) {
  const auto count = static_cast<double>(sorted.size());
  const double place = std::clamp(probability * count - 0.5, 0.0, count - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   place - std::floor(place));
}

Interval bulk_interval(std::span<const double> sorted) {
  // A small second peak stays in view as long as it is within this many interquartile ranges.
  constexpr double fence = 6;
  Interval bulk{sample_quantile(sorted, 0.001), sample_quantile(sorted, 0.999)};
  if (const double middle = interquartile_range(sorted); middle > 0) {
    bulk.lower = std::max(bulk.lower, sample_quantile(sorted, 0.25) - fence * middle);
    bulk.upper = std::min(bulk.upper, sample_quantile(sorted, 0.75) + fence * middle);
  }
  const double width = bulk.upper - bulk.lower;
  const double size = std::abs(bulk.lower);
  const double margin = width > 1e-9 * size ? width / 20 : (size > 0 ? size / 10 : 1);
  return {bulk.lower - margin, bulk.upper + margin};
}

Histogram histogram_of(std::span<const double> sorted, Interval range) {
  constexpr double fewest_bins = 10;
  constexpr double most_bins = 80;
  const auto count = static_cast<double>(sorted.size());
  const double length = range.upper - range.lower;
  const double ideal = 2 * interquartile_range(sorted) / std::cbrt(count);
  const double bins =
      ideal > 0 ? std::clamp(std::ceil(length / ideal), fewest_bins, most_bins) : most_bins;
  const double width = length / bins;

  Histogram histogram{.outside = sorted.size()};
  auto first = std::lower_bound(sorted.begin(), sorted.end(), range.lower);
  for (int bin = 0; bin < static_cast<int>(bins); ++bin) {
    const auto last = std::upper_bound(first, sorted.end(),
                                       std::lerp(range.lower, range.upper, (bin + 1) / bins));
    histogram.centres.push_back(range.lower + (bin + 0.5) * width);
    histogram.density.push_back(static_cast<double>(last - first) / (count * width));
    histogram.outside -= static_cast<std::size_t>(last - first);
    first = last;
  }
  return histogram;
}

std::vector<double> plotting_positions(std::size_t count, std::size_t most) {
  const auto n = static_cast<double>(count);
  const double widest_odds = std::log(2 * n - 1);
  std::vector<double> positions;
  for (std::size_t i = 0; i < std::min(count, most); ++i) {
    auto rank = static_cast<double>(i);
    if (count > most) {
      const double odds = widest_odds * (2 * rank / static_cast<double>(most - 1) - 1);
      rank = std::floor(n / (1 + std::exp(-odds)));
    }
    positions.push_back((rank + 0.5) / n);
  }
  positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  return positions;
}

SampleMoments moments_of(std::span<const double> sample) {
  const auto count = static_cast<double>(sample.size());
  const double mean = std::accumulate(sample.begin(), sample.end(), 0.0) / count;
  double squares = 0;
  for (const double value : sample) {
    squares += (value - mean) * (value - mean);
  }
  return {mean, squares / count};
}

}  // namespace noiselens

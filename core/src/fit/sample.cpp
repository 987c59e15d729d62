#include "fit/sample.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace noiselens {
namespace {

/// The usual gap between neighbouring levels, if values repeat often enough to show levels.
double level_gap(std::vector<double> values, double tolerance) {
  std::sort(values.begin(), values.end());
  std::vector<double> gaps = differences(values);
  const std::size_t repeats = std::erase_if(gaps, [=](double gap) { return gap <= tolerance; });
  return gaps.empty() || repeats * 20 < values.size() ? 0 : sample_quantile(gaps, 0.25);
}

}  // namespace

std::vector<double> present(std::vector<double> values) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  return values;
}

std::vector<double> differences(std::span<const double> values) {
  std::vector<double> steps;
  for (std::size_t i = 1; i < values.size(); ++i) {
    steps.push_back(values[i] - values[i - 1]);
  }
  return steps;
}

double sample_quantile(std::vector<double> values, double probability) {
  const auto place =
      values.begin() + std::lround(probability * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

double sample_spread(std::span<const double> values) {
  std::vector<double> distances(values.begin(), values.end());
  const double median = sample_quantile(distances, 0.5);
  for (double& distance : distances) {
    distance = std::abs(distance - median);
  }
  const double mean =
      std::accumulate(distances.begin(), distances.end(), 0.0) / static_cast<double>(values.size());
  const double typical = sample_quantile(distances, 0.5);
  constexpr double normal_quartile = 0.6744897501960817;
  return typical > 1e-9 * sample_quantile(distances, 0.98) ? typical / normal_quartile : mean;
}

double rounding_error(std::span<const double> values) {
  std::vector<double> sizes;
  for (const double value : values) {
    sizes.push_back(std::abs(value));
  }
  return 4e-15 * sample_quantile(sizes, 0.9);
}

// The readings of a fast signal may never repeat, while its steps do.
double resolution(std::span<const double> readings) {
  const double tolerance = rounding_error(readings);
  const double gap = level_gap({readings.begin(), readings.end()}, tolerance);
  return gap > 0 ? gap : level_gap(differences(readings), tolerance);
}

}  // namespace noiselens

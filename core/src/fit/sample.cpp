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

std::vector<double> differences(std::span<const double> values, std::size_t stride) {
  std::vector<double> steps;
  for (std::size_t i = stride; i < values.size(); ++i) {
    steps.push_back(values[i] - values[i - stride]);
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
  return typical > 1e-9 * sample_quantile(distances, 0.98) ? typical / normal_quartile : mean;
}

std::vector<double> rolling_median(std::span<const double> values, std::size_t half) {
  std::vector<double> medians;
  medians.reserve(values.size());
  std::vector<double> window;  // in rising order
  for (std::size_t next = 0; medians.size() < values.size(); ++next) {
    if (next < values.size()) {
      window.insert(std::ranges::upper_bound(window, values[next]), values[next]);
    }
    if (next > 2 * half) {
      window.erase(std::ranges::lower_bound(window, values[next - 2 * half - 1]));
    }
    if (next >= half) {
      medians.push_back(window[window.size() / 2]);
    }
  }
  return medians;
}

std::vector<double> ranks(std::span<const double> values) {
  std::vector<double> sorted(values.begin(), values.end());
  std::ranges::sort(sorted);
  std::vector<double> shares;
  for (const double value : values) {
    const auto [first, end] = std::ranges::equal_range(sorted, value);
    shares.push_back(static_cast<double>((first - sorted.begin()) + (end - sorted.begin())) /
                     static_cast<double>(2 * sorted.size()));
  }
  return shares;
}

double autocorrelation(std::span<const double> values, std::size_t lag) {
  const double mean =
      std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  double squares = 0;
  double products = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    squares += (values[i] - mean) * (values[i] - mean);
    products += i < lag ? 0 : (values[i] - mean) * (values[i - lag] - mean);
  }
  return squares > 0 ? products / squares : 0;
}

std::optional<double> strong_autocorrelation(std::span<const double> probabilities) {
  double strongest = 0;
  for (std::size_t lag = 1; lag <= 3; ++lag) {
    const double correlation = autocorrelation(probabilities, lag);
    strongest = std::abs(correlation) > std::abs(strongest) ? correlation : strongest;
  }
  const double chance = 3.5 / std::sqrt(static_cast<double>(probabilities.size()));
  return std::abs(strongest) > std::max(0.25, chance) ? std::optional(strongest) : std::nullopt;
}

std::vector<double> thinned(std::span<const double> values, std::size_t count) {
  std::vector<double> kept(std::min(count, values.size()));
  for (std::size_t i = 0; i < kept.size(); ++i) {
    kept[i] = values[i * values.size() / kept.size()];
  }
  return kept;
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

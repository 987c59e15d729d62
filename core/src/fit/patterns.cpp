#include "fit/patterns.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "fit/noise_form.h"
#include "fit/sample.h"

namespace noiselens {
namespace {

/// Beyond 6 robust standard deviations, which a million Gaussian values stay within. Not by
/// `sample_spread`, whose stand-in where most values are equal would hide frequent exact steps.
bool has_spike(std::vector<double> values) {
  const double centre = sample_median(values);
  std::ranges::transform(values, values.begin(),
                         [=](double each) { return std::abs(each - centre); });
  return std::ranges::max(values) > 6 * sample_median(values) / normal_quartile;
}

}  // namespace

std::optional<double> apparent_period(std::span<const double> readings) {
  const auto [low, high] = std::ranges::minmax(readings);
  const std::vector<double> changes = differences(readings);
  for (const double period : {360.0, 2 * std::numbers::pi}) {
    const double start = low < 0 ? -period / 2 : 0;
    const bool fills = low > start - 0.001 * period && low < start + 0.05 * period &&
                       high < start + 1.001 * period && high > start + 0.95 * period;
    const auto leaps = [=](double change) { return std::abs(change) > 0.85 * period; };
    if (fills && std::ranges::any_of(changes, leaps)) {
      return period;
    }
  }
  return std::nullopt;
}

// Two like spikes alone reach a correlation of 0.5. A slow error has a high one at every short lag,
// so the search starts once it has fallen.
std::optional<std::size_t> repeating_lag(std::span<const double> series) {
  const auto product = [&](std::size_t lag) {
    const auto later = series.subspan(lag);
    return std::transform_reduce(later.begin(), later.end(), series.begin(), 0.0);
  };
  const double whole = product(0);
  double highest = std::max(0.6, 5 / std::sqrt(static_cast<double>(series.size()))) * whole;
  std::optional<std::size_t> best;
  bool fallen = false;
  for (std::size_t lag = 1; lag <= std::min<std::size_t>(500, series.size() / 3); ++lag) {
    const double own = product(lag);
    if (fallen && own > highest) {
      highest = own;
      best = lag;
    } else if (best) {
      break;
    }
    fallen = fallen || own < 0.2 * whole;
  }
  return best;
}

// A step or a turn is a spike in a difference. Longer strides lift it above fine jitter.
bool may_jump(std::span<const double> signal) {
  constexpr std::size_t fewest = 100;
  if (signal.size() < fewest || !std::isfinite(std::reduce(signal.begin(), signal.end()))) {
    return true;
  }
  for (const std::size_t stride : {1, 4, 16}) {
    std::vector<double> changes(signal.begin(), signal.end());
    for (int order = 1; order <= 3; ++order) {
      changes = differences(changes, stride);
      if (has_spike(changes)) {
        return true;
      }
    }
  }
  return false;
}

std::optional<double> second_cluster(const Noise& noise) {
  const double main = main_mode(noise);
  for (const double mode : noise.modes()) {
    const double before = noise.cdf((main + mode) / 2);
    const double mass = mode > main ? 1 - before : before;
    const double height = noise.pdf(mode);
    if (mass > 0.2 && height > 0.1 * noise.pdf(main) && noise.pdf((main + mode) / 2) < height / 4) {
      return std::abs(mode - main);
    }
  }
  return std::nullopt;
}

}  // namespace noiselens

#include "filter/noise_parts.h"

#include <algorithm>
#include <cmath>

#include "noise/special.h"

namespace noiselens {
namespace {

/// Shares of a posterior's mass, first moment and second moment, about its mean.
struct PartMoments {
  double mass = 0;
  double first = 0;
  double second = 0;

  PartMoments operator-(const PartMoments& other) const {
    return {mass - other.mass, first - other.first, second - other.second};
  }

  [[nodiscard]] double variance() const { return second / mass - (first / mass) * (first / mass); }

  /// What is left of a difference below this share is the quadrature's error.
  [[nodiscard]] bool sound() const { return mass > 2e-3 && variance() > 0; }

  [[nodiscard]] Posterior part_of(const Posterior& whole) const {
    return {whole.shift + first / mass, variance(), whole.mass * mass, whole.log_scale};
  }
};

}  // namespace

NoiseParts::NoiseParts(const Noise& noise)
    : noise_(noise), components_(Distribution::of(noise).components()) {
  constexpr std::size_t most_modes = 4;
  const Distribution& standard = Distribution::of(noise);
  const std::vector<double>& modes = standard.facts().modes;
  if (!components_.empty() || modes.empty() || modes.size() > most_modes) {
    return;
  }
  double width = 2.5 * standard.peak_width();
  for (std::size_t i = 1; i < modes.size(); ++i) {
    width = std::min(width, (modes[i] - modes[i - 1]) / 4);  // so that the windows do not overlap
  }
  for (const double mode : modes) {
    windows_.push_back({mode, width * width, false});
  }
  // Tails without a variance span many scales, and get a second window.
  if (modes.size() == 1 && !standard.facts().variance) {
    windows_.push_back({modes[0], 25 * width * width, true});
  }
}

std::size_t NoiseParts::split(Prior prior, Posterior* parts) const {
  if (components_.empty()) {
    return split_by_windows(prior, parts);
  }
  for (const Component& each : components_) {
    const double residual = prior.mean - each.mean;
    const double inverse = 1 / (prior.variance + each.variance);
    const double gain = prior.variance * inverse;
    *parts++ = {.shift = gain * residual,
                .variance = gain * each.variance,
                .mass = each.weight * special::inverse_root_two_pi * std::sqrt(inverse),
                .log_scale = -0.5 * residual * residual * inverse};
  }
  return components_.size();
}

std::size_t NoiseParts::split_by_windows(Prior prior, Posterior* parts) const {
  const Distribution& noise = Distribution::of(noise_);
  const Posterior whole = noise.posterior(prior);
  PartMoments rest{1, 0, whole.variance};
  PartMoments last;
  std::size_t count = 0;
  for (const Window& window : windows_) {
    // Under a prior far narrower than the window, every part is nearly the same Gaussian.
    if (prior.variance < window.variance / 25) {
      break;
    }
    const double distance = prior.mean - window.centre;
    const double inverse = 1 / (prior.variance + window.variance);
    const double moved = prior.variance * inverse * distance;
    const Posterior inner =
        noise.posterior({prior.mean - moved, prior.variance * inverse * window.variance});
    const double mass =
        inner.mass / whole.mass * std::sqrt(window.variance * inverse) *
        std::exp(inner.log_scale - whole.log_scale - 0.5 * distance * distance * inverse);
    const double gap = moved + inner.shift - whole.shift;
    const PartMoments within{mass, mass * gap, mass * (inner.variance + gap * gap)};
    const PartMoments part = window.encloses_last ? within - last : within;
    if (part.sound() && (rest - part).sound()) {
      parts[count++] = part.part_of(whole);
      rest = rest - part;
      last = within;
    }
  }
  parts[count] = count == 0 ? whole : rest.part_of(whole);
  return count + 1;
}

}  // namespace noiselens

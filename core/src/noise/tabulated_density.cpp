#include "noise/tabulated_density.h"

#include <algorithm>
#include <limits>

#include "base/limits.h"
#include "base/text.h"
#include "noise/gauss_rule.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

void check_density(const CustomDensity& density) {
  const auto [lower, upper] = density.support;
  if (!density.cost) {
    throw InputError("a custom density needs a cost function");
  }
  if (!(lower < upper)) {
    throw InputError("a custom density's support must have its lower edge below its upper edge");
  }
  if (density.modes.empty() && !std::isfinite(upper - lower)) {
    throw InputError("a custom density needs a mode, unless it is flat on a bounded support");
  }
  if (density.modes.size() > limits::mixture_components) {
    throw InputError("a custom density may have at most " +
                     std::to_string(limits::mixture_components) + " modes");
  }
  for (const double mode : density.modes) {
    if (!std::isfinite(mode) || mode < lower || mode > upper) {
      throw InputError("a custom density's mode " + number_text(mode) + " is outside its support");
    }
  }
  if (density.variance && !(*density.variance > 0 && std::isfinite(*density.variance))) {
    throw InputError("a custom density's variance is " + number_text(*density.variance) +
                     ", but must be finite and greater than 0");
  }
}

}  // namespace

TabulatedDensity::TabulatedDensity(CustomDensity density) : density_(std::move(density)) {
  check_density(density_);
  std::sort(density_.modes.begin(), density_.modes.end());
  find_units();
  const auto standard = [this](double v) { return (v - facts_.location) / facts_.scale; };
  facts_.support = {standard(density_.support.lower), standard(density_.support.upper)};
  for (const double mode : density_.modes) {
    facts_.modes.push_back(standard(mode));
  }
  if (density_.mean) {
    facts_.mean = standard(*density_.mean);
  }
  if (density_.variance) {
    facts_.variance = *density_.variance / (facts_.scale * facts_.scale);
  }
  tabulate();
}

// The scale is the distance from a mode at which one octave holds the most mass.
void TabulatedDensity::find_units() {
  const auto [lower, upper] = density_.support;
  const double centre = density_.modes.empty() ? lower : density_.modes.front();
  facts_.location = std::isfinite(lower) ? lower : (std::isfinite(upper) ? upper : centre);
  double best = std::numeric_limits<double>::infinity();
  for (const double mode : density_.modes.empty() ? std::vector{lower} : density_.modes) {
    for (int octave = -200; octave <= 200; ++octave) {
      const double distance = std::ldexp(1, octave);
      for (const double v : {mode - distance, mode + distance}) {
        if (v == mode || v <= lower || v >= upper) {
          continue;
        }
        const double r = density_.cost(v).r;
        if (std::isfinite(r) && r - std::log(distance) < best) {
          best = r - std::log(distance);
          facts_.scale = distance;
          cost_offset_ = -r;
        }
      }
    }
  }
  if (!std::isfinite(best)) {
    throw InputError("a custom density's cost must be finite near its modes");
  }
}

// Cuts in geometric steps from each mode and edge suit peaks, poles and power tails alike.
void TabulatedDensity::tabulate() {
  std::vector<double> landmarks = facts_.modes;
  for (const double edge : {facts_.support.lower, facts_.support.upper}) {
    if (std::isfinite(edge)) {
      landmarks.push_back(edge);
    }
  }
  cuts_ = landmarks;
  for (const double landmark : landmarks) {
    for (int octave = -100; octave <= 100; ++octave) {
      for (const double z : {landmark - std::ldexp(1, octave), landmark + std::ldexp(1, octave)}) {
        if (z > facts_.support.lower && z < facts_.support.upper) {
          cuts_.push_back(z);
        }
      }
    }
  }
  std::sort(cuts_.begin(), cuts_.end());
  cuts_.erase(std::unique(cuts_.begin(), cuts_.end()), cuts_.end());

  cumulative_ = {0};
  for (std::size_t i = 1; i < cuts_.size(); ++i) {
    cumulative_.push_back(cumulative_.back() + mass_between(cuts_[i - 1], cuts_[i]));
  }
  const double total = cumulative_.back();
  if (!(total > 0 && std::isfinite(total)) || facts_.scale >= std::ldexp(1, 200)) {
    throw InputError("a custom density must have a finite integral");
  }
  cost_offset_ += std::log(total);
  for (double& mass : cumulative_) {
    mass /= total;
  }
}

double TabulatedDensity::mass_between(double lower, double upper) const {
  return gauss_rule().integrate([this](double z) { return std::exp(-cost(z).r); }, lower, upper);
}

Cost TabulatedDensity::cost(double z) const {
  // Rounding must not carry a point onto an edge, where the cost need not be defined.
  const auto [lower, upper] = density_.support;
  const double scale = facts_.scale;
  double v = facts_.location + scale * z;
  if (v <= lower || v >= upper) {
    v = v <= lower ? std::nextafter(lower, upper) : std::nextafter(upper, lower);
  }
  const Cost own = density_.cost(v);
  // A formula such as -log(exp(-v * v)) overflows to NaN or infinity where the density is 0.
  const double r = std::isnan(own.r) ? std::numeric_limits<double>::infinity() : own.r;
  return {r + cost_offset_, own.dr * scale, own.d2r * scale * scale};
}

double TabulatedDensity::cdf(double z) const {
  const auto above = std::upper_bound(cuts_.begin(), cuts_.end(), z);
  if (above == cuts_.begin() || above == cuts_.end()) {
    return above == cuts_.begin() ? 0 : 1;
  }
  const auto below = static_cast<std::size_t>(above - cuts_.begin()) - 1;
  return cumulative_[below] + mass_between(cuts_[below], z);
}

}  // namespace noiselens

#include "noise/mixture_components.h"

#include <algorithm>
#include <numeric>

#include "base/limits.h"
#include "base/parameter.h"
#include "base/text.h"
#include "noise/special.h"
#include "noiselens/error.h"

namespace noiselens {

void check_mixture(const Settings& settings, std::string_view prefix) {
  const List& weights = list(settings, "weights");
  const std::string field = std::string(prefix) + "weights";
  if (weights.size() > limits::mixture_components) {
    throw InputError(field + " has " + std::to_string(weights.size()) +
                     " entries, but may have at most " +
                     std::to_string(limits::mixture_components));
  }
  for (const char* key : {"means", "variances"}) {
    if (list(settings, key).size() != weights.size()) {
      throw InputError(std::string(prefix) + key + " has " +
                       std::to_string(list(settings, key).size()) +
                       " entries, but must have one for each of the " +
                       std::to_string(weights.size()) + " weights");
    }
  }
  // Thirds typed as 0.333 are close enough.
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  if (std::abs(total - 1) > 2e-3) {
    throw InputError(field + " add up to " + number_text(total, 6) + ", but must add up to 1");
  }
}

std::vector<Component> mixture_components(const Settings& settings, Facts& facts) {
  const List& weights = list(settings, "weights");
  const List& means = list(settings, "means");
  const List& variances = list(settings, "variances");
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  const auto heaviest = std::max_element(weights.begin(), weights.end()) - weights.begin();
  facts.location = means[heaviest];
  facts.scale = std::sqrt(variances[heaviest]);

  std::vector<Component> components;
  double centre = 0;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    if (weights[k] > 0) {
      const double weight = weights[k] / total;
      const double mean = (means[k] - facts.location) / facts.scale;
      const double variance = variances[k] / variances[heaviest];
      components.push_back({weight, mean, variance, 1 / variance,
                            std::log(weight / std::sqrt(variance)) - special::log_root_two_pi});
      centre += weight * mean;
    }
  }
  facts.mean = centre;
  facts.variance = 0;
  for (const Component& each : components) {
    *facts.variance += each.weight * (each.variance + (each.mean - centre) * (each.mean - centre));
  }
  return components;
}

// The density is concave at a mode, so some component is: every mode lies within one s.d. of a
// mean.
std::vector<double> mixture_modes(std::span<const Component> components,
                                  const Distribution& mixture) {
  constexpr int steps_per_sd = 16;
  std::vector<double> grid;
  for (const Component& each : components) {
    for (int i = -steps_per_sd - 1; i <= steps_per_sd + 1; ++i) {
      grid.push_back(each.mean + std::sqrt(each.variance) * i / steps_per_sd);
    }
  }
  std::sort(grid.begin(), grid.end());

  const auto slope = [&](double z) { return mixture.slope(z); };
  std::vector<double> modes;
  double before = slope(grid.front());
  for (std::size_t i = 1; i < grid.size(); ++i) {
    const double after = slope(grid[i]);
    if (before < 0 && after >= 0) {
      modes.push_back(special::find_root(slope, grid[i - 1], grid[i]));
    }
    before = after;
  }
  return modes;
}

}  // namespace noiselens

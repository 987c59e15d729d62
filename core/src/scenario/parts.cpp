#include "scenario/parts.h"

#include "filter/catalog.h"

namespace noiselens {

std::vector<Noise> true_noise(const Scenario& scenario) {
  return std::vector<Noise>(scenario.noise.begin(), scenario.noise.end());
}

std::vector<Noise> filter_noise(const Scenario& scenario) {
  const auto& specs = scenario.assumed_noise.empty() ? scenario.noise : scenario.assumed_noise;
  return std::vector<Noise>(specs.begin(), specs.end());
}

Settings filter_options(const Scenario& scenario, std::string_view filter) {
  const auto found = scenario.filters.find(filter);
  return found == scenario.filters.end() ? Settings{} : found->second;
}

std::string preferred_filter(const Scenario& scenario) {
  return scenario.filter.empty() ? std::string(default_filter) : scenario.filter;
}

std::vector<std::string> chosen_filters(const Scenario& scenario) {
  std::vector<std::string> names = scenario.study.filters;
  if (names.empty()) {
    for (const Description& kind : filter_kinds().first(default_study_filters)) {
      names.push_back(kind.name);
    }
  }
  return names;
}

}  // namespace noiselens

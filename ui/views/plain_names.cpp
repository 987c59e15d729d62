#include "ui/views/plain_names.h"

#include <algorithm>
#include <map>

#include "base/strings.h"
#include "base/text.h"
#include "io/scenario_file.h"
#include "model/catalog.h"
#include "noise/catalog.h"
#include "noise/sensor.h"
#include "ui/theme/ink.h"

namespace noiselens {
namespace {

bool is_index(const std::string& part) { return !part.empty() && is_digit(part.front()); }

std::string spaced(const std::string& key) { return replaced(key, "_", " "); }

/// Of a mixture of two, the one that is much the wider and no more common.
std::optional<std::size_t> outlier_component(const NoiseSpec& spec) {
  if (!spec.parameters.contains("weights") || !spec.parameters.contains("variances")) {
    return std::nullopt;
  }
  const List& weights = list(spec.parameters, "weights");
  const List& variances = list(spec.parameters, "variances");
  for (std::size_t i = 0; i < 2 && weights.size() == 2 && variances.size() == 2; ++i) {
    if (variances[i] > 4 * variances[1 - i] && weights[i] <= weights[1 - i]) {
      return i;
    }
  }
  return std::nullopt;
}

std::string component_title(const NoiseSpec& spec, const std::string& key, std::size_t component) {
  const std::string noun = key == "weights" ? "share" : key.substr(0, key.size() - 1);
  if (const auto outliers = outlier_component(spec)) {
    return (*outliers == component ? "outlier " : "inlier ") + noun;
  }
  return noun + " of component " + std::to_string(component + 1);
}

/// `parts` follow the table's name.
std::string noise_key_title(const std::vector<NoiseSpec>& specs, std::vector<std::string> parts) {
  std::size_t output = 0;
  std::string suffix;
  if (parts.size() > 1 && is_index(parts.front())) {
    output = std::min<std::size_t>(std::stoul(parts.front()), specs.size()) - 1;
    suffix = " of y" + parts.front();
    parts.erase(parts.begin());
  }
  if (sensor_description().find(parts[0]) != nullptr) {
    return "sensor " + spaced(join(parts, " ")) + suffix;
  }
  return (parts.size() > 1 ? component_title(specs.at(output), parts[0], std::stoul(parts[1]) - 1)
                           : "noise " + spaced(parts[0])) +
         suffix;
}

std::string system_key_title(const std::vector<std::string>& parts) {
  static const std::map<std::string, std::string> titles{
      {"q", "process noise q"},  {"Q", "process noise Q"},    {"dt", "time step dt"},
      {"x0", "start x0"},        {"P0", "start variance P0"}, {"angle", "angle of a step"},
      {"q_scales", "scale of q"}};
  if (parts.front() == "anchors" && parts.size() == 3) {
    return std::string(1, "xyz"[std::min(std::stoul(parts[2]) - 1, 2UL)]) + " of anchor " +
           parts[1];
  }
  const auto known = titles.find(parts.front());
  return (known == titles.end() ? spaced(parts.front()) : known->second) +
         (parts.size() > 1 ? " (" + join(std::span(parts).subspan(1)) + ")" : "");
}

std::string description_of(const Scenario& scenario) {
  std::vector<std::string> families;
  for (const NoiseSpec& spec : scenario.noise) {
    if (const std::string& title = noise_family(spec.family).title;
        std::ranges::count(families, title) == 0) {
      families.push_back(title);
    }
  }
  return join(families, " and ") + " noise, " +
         lower_case(system_model(scenario.system.model).title);
}

const std::vector<Scenario>& builtin_scenarios() {
  static const std::vector<Scenario> all = [] {
    std::vector<Scenario> loaded;
    for (const std::string& name : builtin_scenario_names()) {
      loaded.push_back(load_scenario(name));
    }
    return loaded;
  }();
  return all;
}

}  // namespace

std::string key_title(const Scenario& scenario, const std::string& key) {
  std::vector<std::string> parts = split(key, '.');
  const std::string table = parts.front();
  parts.erase(parts.begin());
  if (parts.empty()) {
    return spaced(table);
  }
  if (table == "noise") {
    return noise_key_title(scenario.noise, parts);
  }
  if (table == "assumed_noise") {
    return "assumed " +
           noise_key_title(scenario.assumed_noise.empty() ? scenario.noise : scenario.assumed_noise,
                           parts);
  }
  if (table == "filters") {
    return filter_title(parts.front()) + ": " + spaced(parts.back());
  }
  return table == "system" ? system_key_title(parts) : spaced(parts.front());
}

std::string title_after(const Scenario& before, const Scenario& after) {
  if (after.title != before.title ||
      (after.noise == before.noise && after.system == before.system)) {
    return after.title;
  }
  const std::string changed = ", changed";
  for (const Scenario& builtin : builtin_scenarios()) {
    if (before.title != builtin.title && before.title != builtin.title + changed) {
      continue;
    }
    if (after.noise == builtin.noise && after.system == builtin.system) {
      return builtin.title;
    }
    return description_of(after) == description_of(builtin) ? builtin.title + changed
                                                            : description_of(after);
  }
  return before.title == description_of(before) ? description_of(after) : before.title;
}

}  // namespace noiselens

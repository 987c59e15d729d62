#include "filter/catalog.h"
#include "model/catalog.h"
#include "noise/catalog.h"
#include "scenario/keys.h"
#include "scenario/study_keys.h"

namespace noiselens {
namespace {

/// What follows a key to pick each single number of its value.
std::vector<std::string> entry_suffixes(const Value& value) {
  constexpr std::size_t most_entries = 64;
  const auto suffix = [](std::size_t index) { return '.' + std::to_string(index + 1); };
  std::vector<std::string> suffixes;
  if (const auto* entries = std::get_if<List>(&value)) {
    for (std::size_t i = 0; i < entries->size(); ++i) {
      suffixes.push_back(suffix(i));
    }
  } else if (const auto* rows = std::get_if<Rows>(&value)) {
    for (std::size_t i = 0; i < rows->size(); ++i) {
      const std::size_t width = (*rows)[i].size();
      for (std::size_t j = 0; j < width; ++j) {
        if (i == j || rows->size() * width <= most_entries) {
          suffixes.push_back(suffix(i) + suffix(j));
        }
      }
    }
  } else {
    suffixes.emplace_back();
  }
  return suffixes;
}

}  // namespace

std::vector<Parameter> numeric_keys(const Scenario& scenario) {
  std::vector<Parameter> keys;
  const auto add = [&](const Description& description, const std::string& prefix) {
    for (const Parameter& parameter : description.parameters) {
      const std::string key = prefix + parameter.key;
      const std::optional<Value> value = get_value(scenario, key);
      if (!value && (key == "system.period" || key == "system.height")) {
        continue;  // to set one is to have another kind of reading
      }
      for (const std::string& suffix : entry_suffixes(value.value_or(0.0))) {
        Parameter rule = describe_key(scenario, key + suffix);
        if (rule.kind == Kind::number || rule.kind == Kind::integer) {
          keys.push_back(std::move(rule));
        }
      }
    }
  };
  const auto add_noises = [&](const std::vector<NoiseSpec>& specs, std::string_view table) {
    for (std::size_t i = 0; i < specs.size(); ++i) {
      add(noise_keys(specs[i].family), noise_prefix(table, i, specs.size()));
    }
  };
  add_noises(scenario.noise, "noise");
  add(system_model(scenario.system.model), "system.");
  for (const Description& kind : filter_kinds()) {
    add(kind, "filters." + kind.name + ".");
  }
  add_noises(scenario.assumed_noise.empty() ? scenario.noise : scenario.assumed_noise,
             "assumed_noise");
  add(study_description(), "study.");
  return keys;
}

}  // namespace noiselens

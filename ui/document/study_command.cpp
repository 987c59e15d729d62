#include "ui/document/study_command.h"

#include <algorithm>

#include "base/strings.h"
#include "io/scenario_file.h"
#include "noiselens/error.h"
#include "scenario/keys.h"
#include "scenario/study_keys.h"

namespace noiselens {
namespace {

std::string shell_word(const std::string& text) {
  const bool plain = std::all_of(text.begin(), text.end(), [](char letter) {
    return is_letter(letter) || is_digit(letter) ||
           std::string_view("=.,/_+-").find(letter) != std::string_view::npos;
  });
  return plain ? text : "'" + replaced(text, "'", R"('\'')") + "'";
}

/// Every key that the scenario sets, with a family or a model before its parameters.
std::vector<std::pair<std::string, Value>> keys_and_values(const Scenario& scenario) {
  std::vector<std::pair<std::string, Value>> all;
  const auto add = [&](const std::string& prefix, const Settings& settings) {
    for (const auto& [key, value] : settings) {
      all.emplace_back(prefix + key, value);
    }
  };
  const auto add_noises = [&](const char* table, const std::vector<NoiseSpec>& specs) {
    for (std::size_t i = 0; i < specs.size(); ++i) {
      const std::string prefix = noise_prefix(table, i, specs.size());
      all.emplace_back(prefix + "family", specs[i].family);
      add(prefix, specs[i].parameters);
    }
  };
  all.emplace_back("system.model", scenario.system.model);
  add("system.", scenario.system.parameters);
  add_noises("noise", scenario.noise);
  add_noises("assumed_noise", scenario.assumed_noise);
  for (const auto& [filter, options] : scenario.filters) {
    add("filters." + filter + ".", options);
  }
  for (const Parameter& parameter : study_description().parameters) {
    all.emplace_back("study." + parameter.key, study_value(scenario.study, parameter.key));
  }
  return all;
}

/// The options that turn `start` into `wanted`. Empty if none can, since none removes a key.
std::optional<std::string> options_between(Scenario start, const Scenario& wanted) {
  std::string options;
  start.title = wanted.title;
  try {
    for (const auto& [key, value] : keys_and_values(wanted)) {
      const auto* text = std::get_if<std::string>(&value);
      const std::string assignment =
          key + "=" + (text != nullptr && !text->empty() ? *text : value_text(value));
      const Scenario before = start;
      apply_assignment(start, assignment);
      options += start == before ? "" : " --set " + shell_word(assignment);
    }
  } catch (const InputError&) {
    return std::nullopt;
  }
  return start == wanted ? std::optional(options) : std::nullopt;
}

}  // namespace

std::string study_command(const Scenario& scenario, const Document::Origin& origin) {
  const std::string program = "noiselens study ";
  if (!origin.file.empty()) {
    if (const auto options = options_between(origin.scenario, scenario)) {
      return program + shell_word(std::filesystem::absolute(origin.file).string()) + *options;
    }
  }
  std::string shortest;
  for (const std::string& name : builtin_scenario_names()) {
    const auto options = options_between(load_scenario(name), scenario);
    if (options && (shortest.empty() || name.size() + options->size() < shortest.size())) {
      shortest = name + *options;
    }
  }
  return program +
         (shortest.empty() ? "/dev/stdin <<'END'\n" + scenario_text(scenario) + "END\n" : shortest);
}

}  // namespace noiselens

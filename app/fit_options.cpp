#include "app/fit_options.h"

#include <algorithm>

#include "app/log_options.h"
#include "app/scenario_options.h"
#include "base/strings.h"
#include "io/scenario_file.h"
#include "model/catalog.h"
#include "noise/catalog.h"

namespace noiselens {
namespace {

bool names_a_system(const Arguments& arguments) {
  return arguments.has("--model") || arguments.has("--scenario") ||
         std::ranges::any_of(arguments.all("--set"), [](const std::string& assignment) {
           return split(assignment, '=').front() == "system.model";
         });
}

/// The axes of a kinematic model: those of the anchors, or one for each reading.
std::size_t axes_for(const ColumnRoles& roles, const Settings& system) {
  if (roles.anchor.empty()) {
    return roles.readings.size();
  }
  return system.contains("height") ? 2 : roles.anchor.size();
}

}  // namespace

OptionGroup search_options() {
  return {"What is known; the rest is chosen from the log",
          {{"--model", "NAME", "The system: " + names_of(system_models())},
           {"--scenario", "FILE", "Take the system from this scenario instead"},
           {"--family", "NAME",
            "The noise: one of " + names_of(noise_families()) + ", mixture-2, mixture-3"},
           {"--jumps", "yes|no", "Whether the signal jumps"},
           period_option(),
           height_option(),
           set_option()}};
}

FitStart::FitStart(const Arguments& arguments)
    : arguments_(arguments), chooses_model_(!names_a_system(arguments)) {
  const std::optional<std::string> model = arguments.text("--model");
  if ((model && arguments.has("--scenario")) || model == "") {
    throw InputError("give either --model NAME or --scenario FILE, or neither. The models are " +
                     names_of(system_models()));
  }
  // The gaussian scenario lends its noise, which a fit does not use.
  scenario_ = load_scenario_for_fit(arguments.text("--scenario").value_or("gaussian"));
  if (!arguments.has("--scenario")) {
    // The models that can be chosen have the same keys, so one stands in for all.
    scenario_.system = {system_model(model.value_or(std::string(kinematic_models.front()))).name};
    scenario_.title.clear();
  }
  apply_overrides(scenario_, arguments);
  apply_reading_options(scenario_, arguments);
}

LogOptions FitStart::log_options() const {
  const SystemSpec& system = scenario_.system;
  LogOptions options =
      log_options_from(arguments_, system.model == "formula" ? system_shape(system).variables
                                                             : std::vector<std::string>{});
  if (chooses_model_ && !options.inputs && !system.parameters.contains("B")) {
    options.inputs.emplace();  // so that u can be a wind or a voltage
  }
  return options;
}

Scenario FitStart::suited_to(const LogFormat& format) const {
  Scenario scenario = scenario_;
  Settings& keys = scenario.system.parameters;
  const std::size_t axes = axes_for(format.roles, keys);
  if (!arguments_.has("--scenario") && kinematic_order(scenario.system.model) > 0 && axes > 1 &&
      !keys.contains("C") && !keys.contains("anchors")) {
    keys.emplace("axes", static_cast<double>(axes));
  }
  if (!chooses_model_) {
    validate(scenario);
    check_columns(format, scenario.system, arguments_);
    return scenario;
  }
  check_time_column(format, arguments_);
  scenario.system = {"", scenario_.system.parameters};
  return scenario;
}

std::optional<bool> jumps_from(const Arguments& arguments) {
  const auto answer = arguments.choice("--jumps", {"no", "yes"});
  return answer ? std::optional(*answer == 1) : std::nullopt;
}

}  // namespace noiselens

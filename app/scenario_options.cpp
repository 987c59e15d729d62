#include "app/scenario_options.h"

#include "base/limits.h"
#include "base/strings.h"
#include "base/text.h"
#include "filter/catalog.h"
#include "io/scenario_file.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

/// Says under which option a refused value was given.
void assign_for(Scenario& scenario, const std::string& option, const std::string& assignment) {
  try {
    apply_assignment(scenario, assignment);
  } catch (const InputError& error) {
    throw InputError(option + ": " + error.what());
  }
}

}  // namespace

Option scenario_argument(Presence presence) {
  return {"SCENARIO", "", "A TOML file, or one of " + join(builtin_scenario_names()), presence};
}

Option set_option() {
  return {"--set", "KEY=VALUE", "Override a scenario key, as in noise.shape=3; may be repeated",
          Presence::repeatable};
}

Option period_option() {
  return {"--period", "P", "The readings are angles of this period, such as 360"};
}

Option height_option() {
  return {"--height", "Z", "With anchors in three dimensions: the known third coordinate"};
}

Option trials_option() { return {"--trials", "N", "Simulated runs (200)"}; }

Option steps_option() { return {"--steps", "N", "Readings in each run (200)"}; }

Option seed_option() { return {"--seed", "S", "The same seed gives the same random numbers (1)"}; }

Option metric_option() {
  return {"--metric", "NAME",
          "state for the error of the whole state, or paper for the figure that the paper reports"};
}

Option threads_option() {
  return {"--threads", "N", "Threads to use (all cores); the results do not depend on it"};
}

OptionGroup study_options() {
  return {"The study, where it is to differ from the scenario's",
          {{"--filters", "A,B", "Any of " + names_of(filter_kinds()) + " (the first six)"},
           trials_option(),
           steps_option(),
           seed_option(),
           metric_option(),
           {"--smooth", "", "Follow each filter with a smoother"},
           threads_option()}};
}

OptionGroup sweep_options(Presence presence) {
  return {"The sweep",
          {{"--vary", "KEY", "A numeric scenario key, as for --set", presence},
           {"--from", "A", "Its first value", presence},
           {"--to", "B", "Its last value", presence},
           {"--points", "N", "How many values (11)"},
           {"--log", "", "Space the values by equal ratios"},
           {"--hold-moments", "", "Keep the noise's mean and variance while its shape varies"}}};
}

std::string names_of(std::span<const Description> descriptions) {
  std::vector<std::string> names;
  for (const Description& description : descriptions) {
    if (!description.name.empty()) {
      names.push_back(description.name);
    }
  }
  return join(names);
}

void apply_overrides(Scenario& scenario, const Arguments& arguments) {
  for (const std::string& assignment : arguments.all("--set")) {
    assign_for(scenario, "--set", assignment);
  }
  for (const std::string key : {"filters", "trials", "steps", "seed", "metric"}) {
    if (const auto value = arguments.text("--" + key)) {
      assign_for(scenario, "--" + key,
                 std::string("study.").append(key).append("=").append(*value));
    }
  }
  scenario.study.smooth = scenario.study.smooth || arguments.has("--smooth");
}

void apply_reading_options(Scenario& scenario, const Arguments& arguments) {
  for (const std::string key : {"period", "height"}) {
    if (const auto value = arguments.number("--" + key)) {
      assign_for(scenario, "--" + key, "system." + key + "=" + number_text(*value));
    }
  }
}

Scenario scenario_from(const Arguments& arguments) {
  Scenario scenario = load_scenario(*arguments.text("SCENARIO"));
  apply_overrides(scenario, arguments);
  validate(scenario);
  return scenario;
}

int threads_from(const Arguments& arguments) {
  return static_cast<int>(arguments.integer("--threads", 0, limits::threads).value_or(0));
}

Sweep sweep_from(const Arguments& arguments) {
  if (!arguments.has("--vary") || !arguments.has("--from") || !arguments.has("--to")) {
    throw InputError("a sweep needs all of --vary, --from and --to");
  }
  Sweep sweep{.key = *arguments.text("--vary"),
              .from = *arguments.number("--from"),
              .to = *arguments.number("--to"),
              .logarithmic = arguments.has("--log"),
              .hold_moments = arguments.has("--hold-moments")};
  sweep.points = static_cast<int>(
      arguments.integer("--points", 1, limits::sweep_points).value_or(sweep.points));
  return sweep;
}

}  // namespace noiselens

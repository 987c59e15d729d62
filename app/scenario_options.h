#pragma once

#include <span>
#include <string>

#include "app/command.h"
#include "base/parameter.h"
#include "noiselens/scenario.h"
#include "study/sweep.h"

// The options that choose a scenario, change it, and study it.
namespace noiselens {

Option scenario_argument(Presence presence = Presence::required);
Option set_option();
Option period_option();
Option height_option();
Option trials_option();
Option steps_option();
Option seed_option();
Option metric_option();
Option threads_option();
OptionGroup study_options();
OptionGroup sweep_options(Presence presence);

/// "kf, mckf, ..", for the help.
std::string names_of(std::span<const Description> descriptions);

/// Applies --set, and then the options that stand for keys of [study]. It does not validate.
void apply_overrides(Scenario& scenario, const Arguments& arguments);

/// Applies --period and --height. It stands apart since the --height of `plot` is the figure's.
void apply_reading_options(Scenario& scenario, const Arguments& arguments);

/// SCENARIO with its overrides, validated.
Scenario scenario_from(const Arguments& arguments);

int threads_from(const Arguments& arguments);

Sweep sweep_from(const Arguments& arguments);

}  // namespace noiselens

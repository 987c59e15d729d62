#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "noiselens/noise.h"
#include "noiselens/scenario.h"

// What a scenario means once its defaults are applied.
namespace noiselens {

/// The noise that simulations draw from: one entry for all outputs, or one for each.
std::vector<Noise> true_noise(const Scenario& scenario);

/// The noise that the filters believe in, likewise.
std::vector<Noise> filter_noise(const Scenario& scenario);

Settings filter_options(const Scenario& scenario, std::string_view filter);

/// The filter to use when the user names none.
std::string preferred_filter(const Scenario& scenario);

/// The filters of the scenario's study.
std::vector<std::string> chosen_filters(const Scenario& scenario);

}  // namespace noiselens

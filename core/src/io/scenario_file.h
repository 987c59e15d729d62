#pragma once

#include <span>
#include <string>
#include <string_view>

#include "noiselens/scenario.h"

namespace noiselens {

/// The built-in scenarios: "gaussian", then the paper's eight in its order.
std::span<const std::string> builtin_scenario_names();

/// Reads and validates a file's bytes. `source` names it in messages. Throws `InputError`.
Scenario parse_scenario(std::string_view bytes, std::string_view source);

/// As `load_scenario`, for a start of `fit`: a file without noise gets a unit Gaussian.
Scenario load_scenario_for_fit(std::string_view name_or_path);

/// Applies the "KEY=VALUE" of --set, as `set_value` does. Text needs no quotes.
void apply_assignment(Scenario& scenario, std::string_view assignment);

/// TOML that reads back as the same value.
std::string scenario_text(const Scenario& scenario);

/// A value as it stands in a scenario file, or after the = of --set.
std::string value_text(const Value& value);

}  // namespace noiselens

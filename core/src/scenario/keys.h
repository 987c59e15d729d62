#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/parameter.h"
#include "noiselens/scenario.h"

// A scenario's values by dotted key, for --set, sweeps and sliders: "system.q", "noise.shape",
// "filters.mckf.kernel", "study.trials". Numbers in a key count from 1: "noise.weights.1" and
// "system.Q.2.2" are single entries, and "noise.2.scale" belongs to the second output's noise.
namespace noiselens {

/// Throws `InputError` for an unknown key, or a value that breaks the key's own rule. Rules between
/// keys are left to `validate`, so that several keys can change together.
/// Setting one mixture weight rescales the others to keep their sum at 1. Setting a family or a
/// model drops the keys that the new one lacks. The first key set under "assumed_noise" starts it
/// as a copy of "noise".
void set_value(Scenario& scenario, std::string_view key, const Value& value);

/// The value, or its default. Empty for an optional key that is not set.
std::optional<Value> get_value(const Scenario& scenario, std::string_view key);

/// Every single number that can be varied in this scenario, each under its full key.
/// Of a matrix with more than 64 entries it lists the diagonal alone.
std::vector<Parameter> numeric_keys(const Scenario& scenario);

/// The rule of any one key, listed by `numeric_keys` or not, under its full key.
/// Throws `InputError` for an unknown key.
Parameter describe_key(const Scenario& scenario, std::string_view key);

/// How the keys of one of `count` noises start: "noise." for the only one, else as in "noise.2.".
std::string noise_prefix(std::string_view table, std::size_t index, std::size_t count);

}  // namespace noiselens

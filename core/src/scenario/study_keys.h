#pragma once

#include <string_view>

#include "base/parameter.h"
#include "noiselens/scenario.h"

// The [study] table, whose fields are typed, in terms of `Value`. `smooth` is "true" or "false",
// `filters` is names with commas between, and a seed too large for a double is its digits as text.
namespace noiselens {

const Description& study_description();

/// Throws `InputError` for an unknown key or a value that breaks its rule.
void set_study_value(StudySettings& study, std::string_view key, const Value& value);

Value study_value(const StudySettings& study, std::string_view key);

void validate(const StudySettings& study);

}  // namespace noiselens

#pragma once

#include <span>
#include <string>
#include <string_view>

// Text for messages and files. Nothing here depends on the locale.
namespace noiselens {

/// The shortest text that reads back as the same number.
std::string number_text(double value);

/// Rounded to so many significant digits, for people.
std::string number_text(double value, int digits);

/// The number that that text stands for.
double rounded(double value, int digits);

std::string join(std::span<const std::string> words, std::string_view separator = ", ");

/// The known name that takes the fewest edits, of which there must be one at least.
const std::string& nearest_name(std::string_view name, std::span<const std::string> known);

/// The message for a name that is not among the known ones: it suggests the nearest, and lists all.
/// `what` is the kind of name, as in "key" or "noise family"; `prefix` goes before the names.
std::string unknown_name_message(std::string_view what, std::string_view name,
                                 std::span<const std::string> known, std::string_view prefix = "");

}  // namespace noiselens

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "io/log_format.h"

// What a column's name says of it.
namespace noiselens {

/// A name in lower case, taken apart: "Time [ms]" and "time_ms" are the stem "time" in "ms".
struct NameParts {
  std::string stem;  ///< without spaces, underscores or a comment's mark
  std::string unit{};
};

NameParts name_parts(std::string_view name);

/// 2 for "t" and "time", 1 for a name such as "timestamp", and else 0.
int time_name_rank(std::string_view stem);

/// The number in a stem such as "y2", or -1 for "y" alone. Empty for any other stem.
std::optional<int> number_after(std::string_view prefix, std::string_view stem);

/// Whether the name would give its column a role, by itself or through the options.
bool names_a_role(std::string_view name, const LogOptions& options);

/// Whether the cell is one of a row of units or types, such as "m/s" or "[V]".
bool looks_like_unit(std::string_view cell);

/// For messages, as in `column 2 ("range")`.
std::string column_text(const LogFormat& format, std::size_t column);

/// The name of a column that has none.
std::string unnamed_column(std::size_t column);

}  // namespace noiselens

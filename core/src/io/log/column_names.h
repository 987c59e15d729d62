#pragma once

#include <cstddef>
#include <functional>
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

/// The unit of time that a name states, as "t (ms)", "TimeUS" and "header.stamp.nanosec" do.
std::optional<TimeFormat> stated_time_unit(std::string_view name);

/// 2 for "t" and "time", 1 for a name such as "timestamp", and else 0.
int time_name_rank(std::string_view stem);

/// The number in a stem such as "y2", or -1 for "y" alone. Empty for any other stem.
std::optional<int> number_after(std::string_view prefix, std::string_view stem);

/// Whether the name would give its column a role, by itself or through the options.
bool names_a_role(std::string_view name, const LogOptions& options);

/// Such as "id", "tag" or "device_name".
bool names_a_sensor(std::string_view name);

/// Such as "Milliseconds" or "uptime".
bool names_a_time(std::string_view name);

/// Whether the word is one of the list, which has spaces between them.
bool is_among(std::string_view word, std::string_view list);

Columns columns_where(std::size_t count, const std::function<bool(std::size_t)>& holds);

/// The columns that a user may mean by a name: by number, by the exact name, in any letter case,
/// without its unit, or without all that follows the name proper; the first of these that fits.
Columns columns_named(std::string_view name, std::span<const std::string> names);

/// The one such column. Else it throws an `InputError`, which starts with `chooser`.
std::size_t column_named(std::string_view name, const LogFormat& format, std::string_view chooser);

/// Whether the cell is one of a row of units or types, such as "m/s" or "[V]".
bool looks_like_unit(std::string_view cell);

/// For messages, as in `column 2 ("range")`.
std::string column_text(const LogFormat& format, std::size_t column);

/// Several of them, or as many as a message can bear.
std::string columns_text(const LogFormat& format, const Columns& columns, std::string_view between);

/// The first few of a column's values, each in quotation marks.
std::string some_quoted(const std::vector<std::string>& values);

/// The columns as one word for an option, which a shell leaves alone.
std::string option_value(const LogFormat& format, const Columns& columns);

/// Ends a sentence that starts as "the rows are", with the options that keep the sensors apart.
std::string mixed_sensors_text(const LogFormat& format, std::size_t column,
                               const std::vector<std::string>& sensors);

/// A sentence with the option that chooses one kind of record.
std::string mixed_records_text(const std::vector<std::string>& tags);

/// The name of a column that has none.
std::string unnamed_column(std::size_t column);

}  // namespace noiselens

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/log_format.h"

// Times as numbers, dates and times of day.
namespace noiselens {

/// A count of some unit in two parts, since one double cannot hold epoch nanoseconds.
struct Instant {
  std::int64_t whole = 0;
  double fraction = 0;
};

constexpr bool is_numeric(TimeFormat format) { return format < TimeFormat::year_first; }

/// As --time-format takes it.
inline std::string_view time_format_name(TimeFormat format) {
  return time_format_choices()[static_cast<std::size_t>(format)].name;
}

/// Takes a number as `plain_number` gives it. Empty if it is none, or past 64 bits.
std::optional<Instant> parse_count(std::string_view plain);

/// In seconds, for a format that is not numeric. A date without a zone is taken as UTC.
std::optional<Instant> parse_date_time(std::string_view text, TimeFormat format);

double seconds_between(const Instant& from, const Instant& to, TimeFormat format);

enum class TimeShape { none, date, clock, date_and_clock };

/// What the text is under any format that is not numeric.
TimeShape time_shape(std::string_view text);

/// The format of a unit such as "ms" or "minutes", in lower case.
std::optional<TimeFormat> time_unit(std::string_view unit);

}  // namespace noiselens

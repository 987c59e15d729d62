#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/log_format.h"

// Times as numbers, dates and times of day.
namespace noiselens {

inline constexpr std::int64_t seconds_in_day = 86'400;

/// A count of some unit in two parts, since one double cannot hold epoch nanoseconds.
struct Instant {
  std::int64_t whole = 0;
  double fraction = 0;
};

constexpr bool is_numeric(TimeFormat format) { return format < TimeFormat::year_first; }
constexpr bool is_date(TimeFormat format) {
  return !is_numeric(format) && format < TimeFormat::clock;
}

/// As --time-format takes it.
inline std::string_view time_format_name(TimeFormat format) {
  return time_format_choices()[static_cast<std::size_t>(format)].name;
}

/// A number must be as `plain_number` gives it, and fit in 64 bits. Any other format gives
/// seconds, and a date without a zone is taken as UTC. Empty if the text is no such time.
std::optional<Instant> parse_time(std::string_view text, TimeFormat format);

double seconds_between(const Instant& from, const Instant& to, TimeFormat format);

/// The time so many seconds after `text`, in its unit. A date is written as ISO 8601 has it.
std::string time_after(std::string_view text, TimeFormat format, double seconds);

enum class TimeShape { none, date, clock, date_and_clock, duration };

/// What the text is under any format that is not numeric.
TimeShape time_shape(std::string_view text);

/// The format of a unit such as "ms" or "minutes", in lower case.
std::optional<TimeFormat> time_unit(std::string_view unit);

/// The unit in which the count is a moment between 1979 and 2128.
std::optional<TimeFormat> epoch_unit(double count);

}  // namespace noiselens

#include "io/log_format.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/strings.h"
#include "base/text.h"
#include "noiselens/error.h"

namespace noiselens {

std::span<const Choice<Separator>> separator_choices() {
  static constexpr auto choices = std::to_array<Choice<Separator>>({
      {Separator::comma, "comma", "Comma"},
      {Separator::semicolon, "semicolon", "Semicolon"},
      {Separator::tab, "tab", "Tab"},
      {Separator::bar, "bar", "Vertical bar"},
      {Separator::spaces, "spaces", "Spaces"},
      {Separator::none, "none", "None"},
  });
  return choices;
}

std::span<const Choice<DecimalMark>> decimal_choices() {
  static constexpr auto choices = std::to_array<Choice<DecimalMark>>({
      {DecimalMark::point, "point", "Point (1.5)"},
      {DecimalMark::comma, "comma", "Comma (1,5)"},
  });
  return choices;
}

std::span<const Choice<TimeFormat>> time_format_choices() {
  static constexpr auto choices = std::to_array<Choice<TimeFormat>>({
      {TimeFormat::seconds, "seconds", "Seconds"},
      {TimeFormat::milliseconds, "milliseconds", "Milliseconds"},
      {TimeFormat::microseconds, "microseconds", "Microseconds"},
      {TimeFormat::nanoseconds, "nanoseconds", "Nanoseconds"},
      {TimeFormat::minutes, "minutes", "Minutes"},
      {TimeFormat::hours, "hours", "Hours"},
      {TimeFormat::days, "days", "Days"},
      {TimeFormat::year_first, "year-first", "Date (ISO 8601)"},
      {TimeFormat::day_first, "day-first", "Day/month/year"},
      {TimeFormat::month_first, "month-first", "Month/day/year"},
      {TimeFormat::clock, "clock", "Time of day"},
      {TimeFormat::duration, "duration", "Days and time"},
  });
  return choices;
}

std::span<const std::string_view> encoding_choices() {
  static constexpr std::array<std::string_view, 6> choices{"UTF-8",    "UTF-16LE", "UTF-16BE",
                                                           "UTF-32LE", "UTF-32BE", "Windows-1252"};
  return choices;
}

std::span<const LogRole> log_roles() {
  static constexpr auto roles = std::to_array<LogRole>({
      {"time", "--time", &LogOptions::time, &ColumnRoles::time, true},
      {"readings", "--y", &LogOptions::readings, &ColumnRoles::readings, true},
      {"truth", "--truth", &LogOptions::truth, &ColumnRoles::truth, false},
      {"inputs", "--input", &LogOptions::inputs, &ColumnRoles::inputs, true},
      {"scales", "--scale", &LogOptions::scales, &ColumnRoles::scales, false},
      {"sources", "--source", &LogOptions::source, &ColumnRoles::source, true},
      {"anchors", "--anchor", &LogOptions::anchor, &ColumnRoles::anchor, true},
      {"variables", "a formula", &LogOptions::variables, &ColumnRoles::variables, false},
      {"groups", "--by", &LogOptions::group, &ColumnRoles::group, false},
  });
  return roles;
}

std::vector<bool> columns_in_use(const LogFormat& format) {
  std::vector<bool> used(format.names.size());
  for (const LogRole& role : log_roles()) {
    for (const std::size_t column : format.roles.*role.columns) {
      used[column] = true;
    }
  }
  return used;
}

RowSelection parse_row_range(std::string_view text) {
  const auto read = [](const std::string& digits, std::size_t& row) {
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), row);
    return digits.empty() || (error == std::errc{} && *end == '\0');
  };
  const std::vector<std::string> ends = split(text, ':');
  RowSelection range;
  if (ends.size() != 2 || !read(ends[0], range.first) || !read(ends[1], range.last) ||
      range.first < 1 || range.last < range.first) {
    throw InputError(
        "--rows is " + in_quotes(text) +
        ", but must be the first and the last row, counted from 1, as in 101:200 or 101:");
  }
  return range;
}

std::vector<std::string> column_choice(const LogFormat& format,
                                       std::span<const std::size_t> columns) {
  std::vector<std::string> choice;
  for (const std::size_t column : columns) {
    const std::string& name = format.names.at(column);
    const bool clear = std::count(format.names.begin(), format.names.end(), name) == 1 &&
                       !std::all_of(name.begin(), name.end(), is_digit) && name != "none" &&
                       name.find(',') == std::string::npos;
    choice.push_back(clear ? name : std::to_string(column + 1));
  }
  return choice;
}

std::string roles_text(const LogFormat& format) {
  std::vector<std::string> parts;
  for (const LogRole& role : log_roles()) {
    std::vector<std::string> names;
    for (const std::size_t column : format.roles.*role.columns) {
      names.push_back(in_quotes(format.names.at(column)));
    }
    if (!names.empty()) {
      parts.push_back(std::string(role.name) + " from " + join(names, " and "));
    }
  }
  return join(parts);
}

}  // namespace noiselens

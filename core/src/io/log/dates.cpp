#include "io/log/dates.h"

// Months and weekdays have their English names, whatever the locale is.
#define ONLY_C_LOCALE 1  // NOLINT(cppcoreguidelines-macro-usage)
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored \
    "-Wmaybe-uninitialized"  // in its parser of seconds, which is not used
#endif
#include <date/date.h>
#pragma GCC diagnostic pop

#include <algorithm>
#include <array>
#include <sstream>

#include "base/strings.h"

namespace noiselens {
namespace {

struct DateForm {
  std::string_view shape;  ///< for each field its number of digits (2 also for 1), or w for a word
  const char* pattern;
  std::optional<TimeFormat> order{};  ///< where the shape leaves it open
};

constexpr auto date_forms = std::to_array<DateForm>({
    {"422", "%Y %m %d"},
    {"8", "%Y%m%d"},
    {"4w2", "%Y %b %d"},
    {"2w4", "%d %b %Y"},
    {"2w2", "%d %b %y"},
    {"w24", "%b %d %Y"},
    {"w22", "%b %d %y"},
    {"224", "%d %m %Y", TimeFormat::day_first},
    {"222", "%d %m %y", TimeFormat::day_first},
    {"224", "%m %d %Y", TimeFormat::month_first},
    {"222", "%m %d %y", TimeFormat::month_first},
    {"222", "%y %m %d", TimeFormat::year_first},
    {"42", "%Y %m %d"},
    {"43", "%Y %j"},
    {"4w22", "%G w %V %u"},
    {"4w3", "%G w %V%u"},
});

/// A weekday, or a word such as "at" or the "rd" of "3rd".
bool is_filler(std::string_view word) {
  static constexpr auto fillers =
      std::to_array<std::string_view>({"t", "at", "st", "nd", "rd", "th"});
  static constexpr auto weekdays = std::to_array<std::string_view>(
      {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"});
  return std::ranges::count(fillers, word) > 0 ||
         std::ranges::any_of(weekdays, [&](std::string_view day) {
           return word.size() >= 3 && day.starts_with(word);
         });
}

/// The numbers and the month of a date, with a space after each.
struct DateFields {
  std::string text;
  std::string shape;
};

DateFields date_fields(std::string_view text) {
  DateFields fields;
  for (std::size_t at = 0; (at = text.find_first_not_of(" ,./-_", at)) < text.size();) {
    const bool number = is_digit(text[at]);
    const std::string_view rest = text.substr(at);
    const std::string_view field(rest.begin(),
                                 std::ranges::find_if_not(rest, number ? is_digit : is_letter));
    if (field.empty()) {
      return {};
    }
    if (!is_filler(field)) {
      fields.text.append(field == "sept" ? "sep" : field).append(" ");
      fields.shape +=
          number ? static_cast<char>('0' + std::clamp<std::size_t>(field.size(), 2, 9)) : 'w';
    }
    at += field.size();
  }
  return fields;
}

std::optional<std::int64_t> days_in(const DateFields& fields, const DateForm& form) {
  std::istringstream stream(fields.text +
                            (form.shape == "42" ? "1" : ""));  // a month is its first day
  date::year_month_day day{};
  date::from_stream(stream, form.pattern, day);
  std::string rest;
  if (stream.fail() || stream >> rest || !day.ok()) {
    return std::nullopt;
  }
  // Two numbers, as in 1234-05, are more often a serial number than a date of another age.
  if (form.shape.size() == 2 && (day.year() < date::year(1900) || day.year() > date::year(2099))) {
    return std::nullopt;
  }
  return date::sys_days(day).time_since_epoch().count();
}

}  // namespace

std::optional<std::int64_t> parse_date(std::string_view text, TimeFormat order) {
  // Most rows have the date of the row before, and a stream takes longer than the rest of a row.
  struct Recent {
    std::string text;
    std::optional<std::int64_t> days;
  };
  thread_local std::array<Recent, 3> recent_in_order;
  Recent& recent =
      recent_in_order.at(static_cast<int>(order) - static_cast<int>(TimeFormat::year_first));
  if (text != recent.text) {
    recent = {std::string(text), std::nullopt};
    const DateFields fields = date_fields(text);
    for (const DateForm& form : date_forms) {
      if (!recent.days && form.shape == fields.shape && form.order.value_or(order) == order) {
        recent.days = days_in(fields, form);
      }
    }
  }
  return recent.days;
}

std::string date_text(std::int64_t days) {
  return date::format("%F", date::sys_days(date::days(days)));
}

}  // namespace noiselens

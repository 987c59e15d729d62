#include "io/log/time_text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <string>
#include <utility>

#include "base/strings.h"

namespace noiselens {
namespace {

constexpr std::size_t longest_time_text = 64;

/// Takes text apart from the front.
struct TimeScanner {
  std::string_view rest;

  bool take(std::string_view word) {
    const bool there = rest.starts_with(word);
    rest.remove_prefix(there ? word.size() : 0);
    return there;
  }

  std::string_view take_while(bool (*belongs)(char)) {
    const std::string_view run(rest.begin(), std::find_if_not(rest.begin(), rest.end(), belongs));
    rest.remove_prefix(run.size());
    return run;
  }

  void skip(std::string_view letters) {
    rest.remove_prefix(std::min(rest.find_first_not_of(letters), rest.size()));
  }
};

/// -1 unless there are 1 to `most` digits.
int small_number(std::string_view digits, std::size_t most) {
  int value = -1;
  if (!digits.empty() && digits.size() <= most && is_digit(digits.front())) {
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
  }
  return value;
}

double fraction_from(std::string_view digits) {
  std::array<char, 32> text{'.', '0'};
  const std::size_t length = digits.copy(&text[1], text.size() - 1);
  double value = 0;
  std::from_chars(text.data(), text.data() + 1 + length, value);
  return value;
}

/// Seconds east of UTC, from Z, UTC, +02, +0200 or +02:00.
std::optional<int> take_zone(TimeScanner& text) {
  text.skip(" ");
  if (text.take("z") || text.take("utc") || text.take("gmt")) {
    text.skip(" ");
  }
  const bool west = text.take("-");
  if (!west && !text.take("+")) {
    return 0;
  }
  const std::string_view digits = text.take_while(is_digit);
  const bool packed = digits.size() == 4;
  const int hours = small_number(packed ? digits.substr(0, 2) : digits, 2);
  const int minutes = small_number(
      packed ? digits.substr(2) : (text.take(":") ? text.take_while(is_digit) : "0"), 2);
  if (hours < 0 || hours > 14 || minutes < 0 || minutes > 59) {
    return std::nullopt;
  }
  return (west ? -60 : 60) * (60 * hours + minutes);
}

/// Seconds from midnight. Without a date the hours may pass 24, and 12:34.5 starts with minutes.
std::optional<Instant> take_clock(TimeScanner& text, bool dated) {
  int hours = small_number(text.take_while(is_digit), 6);
  int minutes = text.take(":") ? small_number(text.take_while(is_digit), 2) : -1;
  const bool has_seconds = text.take(":");
  int seconds = has_seconds ? small_number(text.take_while(is_digit), 2) : 0;
  double fraction = 0;
  if (text.take(".") || (has_seconds && (text.take(",") || text.take(":")))) {
    fraction = fraction_from(text.take_while(is_digit));
    if (!has_seconds) {
      seconds = std::exchange(minutes, dated ? -1 : std::exchange(hours, 0));
    }
  }
  text.skip(" ");
  const bool morning = text.take("am") || text.take("a.m.");
  if (morning || text.take("pm") || text.take("p.m.")) {
    hours = hours < 0 || hours > 12 ? -1 : hours % 12 + (morning ? 0 : 12);
  }
  const std::optional<int> zone = take_zone(text);
  if (!zone || std::min({hours, minutes, seconds}) < 0 || minutes > 59 || seconds > 60 ||
      (dated && hours > 24)) {
    return std::nullopt;
  }
  return Instant{(std::int64_t{hours} * 60 + minutes) * 60 + seconds - *zone, fraction};
}

/// The place from 1 of the name that the word starts, or 0.
int name_number(std::string_view word, std::span<const std::string_view> names) {
  const auto found = std::find_if(names.begin(), names.end(), [&](std::string_view name) {
    return word.size() >= 3 && name.starts_with(word);
  });
  return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

/// A date's numbers in the order written, and its month if that is a word.
struct DateFields {
  std::array<std::string_view, 3> numbers{};
  std::size_t count = 0;
  int month = 0;

  bool add(std::string_view text) {
    static constexpr std::array<std::string_view, 12> months{
        "january", "february", "march",     "april",   "may",      "june",
        "july",    "august",   "september", "october", "november", "december"};
    static constexpr std::array<std::string_view, 7> weekdays{
        "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};
    static constexpr std::array<std::string_view, 6> fillers{"t", "at", "st", "nd", "rd", "th"};
    TimeScanner scanner{text};
    for (scanner.skip(" ,_"); !scanner.rest.empty(); scanner.skip(" ,./-_")) {
      const std::string_view digits = scanner.take_while(is_digit);
      const std::string_view word = digits.empty() ? scanner.take_while(is_letter) : "";
      if (!digits.empty() && count < numbers.size()) {
        numbers.at(count++) = digits;
      } else if (month == 0 && name_number(word, months) > 0) {
        month = name_number(word, months);
      } else if (name_number(word, weekdays) == 0 &&
                 std::count(fillers.begin(), fillers.end(), word) == 0) {
        return false;
      }
    }
    return true;
  }

  /// Days from 1970.
  [[nodiscard]] std::optional<std::int64_t> days(TimeFormat format) const {
    if (count != (month > 0 ? 2 : 3)) {
      return std::nullopt;
    }
    const bool year_leads =
        numbers[0].size() == 4 || (month == 0 && format == TimeFormat::year_first);
    const bool month_leads = !year_leads && month == 0 && format == TimeFormat::month_first;
    const std::string_view year_digits = numbers.at(year_leads ? 0 : count - 1);
    const int day = small_number(numbers.at(year_leads ? count - 1 : (month_leads ? 1 : 0)), 2);
    int year = small_number(year_digits, 4);
    year += year_digits.size() == 4 ? 0 : (year < 69 ? 2000 : 1900);  // as POSIX has it
    const std::chrono::year_month_day date{
        std::chrono::year(year),
        std::chrono::month(month > 0 ? month : small_number(numbers.at(month_leads ? 0 : 1), 2)),
        std::chrono::day(day)};
    if ((year_digits.size() != 2 && year_digits.size() != 4) || !date.ok()) {
      return std::nullopt;
    }
    return std::chrono::sys_days(date).time_since_epoch().count();
  }
};

/// In lower case, and with the marks that 20240131T103000 leaves out.
std::string spelled_out(std::string_view cell) {
  std::string text = replaced(replaced(lower_case(cell), "\u202F", " "), "\u00A0", " ");
  TimeScanner scanner{text};
  const std::size_t digits = scanner.take_while(is_digit).size();
  const bool marked = digits == 8 && (scanner.take("t") || scanner.take(" ") || scanner.take("_"));
  if (digits == 14 || (marked && scanner.take_while(is_digit).size() == 6)) {
    text.erase(8, marked ? 1 : 0).insert(12, 1, ':').insert(10, 1, ':').insert(8, 1, ' ');
  }
  if (digits == 8 || digits == 14) {
    text.insert(6, 1, '-').insert(4, 1, '-');
  }
  return text;
}

}  // namespace

std::optional<Instant> parse_count(std::string_view plain) {
  constexpr double largest = 9e18;
  constexpr double precise_below = 1e6;  // a double still resolves a billionth there
  const char* end = plain.data() + plain.size();
  double value = 0;
  const auto read = std::from_chars(plain.data(), end, value);
  if (read.ec != std::errc{} || read.ptr != end || !(std::abs(value) < largest)) {
    return std::nullopt;
  }
  Instant instant{static_cast<std::int64_t>(value), value - std::trunc(value)};
  if (std::abs(value) >= precise_below && plain.find_first_of("eE") == std::string_view::npos) {
    const std::string_view rest(std::from_chars(plain.data(), end, instant.whole).ptr, end);
    instant.fraction = rest.empty() ? 0 : std::copysign(fraction_from(rest.substr(1)), value);
  }
  return instant;
}

std::optional<Instant> parse_date_time(std::string_view text, TimeFormat format) {
  if (text.size() > longest_time_text) {
    return std::nullopt;
  }
  const std::string lower = spelled_out(text);
  const bool dated = format != TimeFormat::clock;
  std::size_t clock_start = std::min(lower.find(':'), lower.size());
  const bool has_clock = clock_start < lower.size();
  while (has_clock && clock_start > 0 && is_digit(lower[clock_start - 1])) {
    --clock_start;
  }
  TimeScanner after{std::string_view(lower).substr(clock_start)};
  std::optional<Instant> instant = has_clock ? take_clock(after, dated) : Instant{};
  if (!dated) {
    return has_clock && clock_start == 0 && after.rest.empty() ? instant : std::nullopt;
  }
  DateFields date;
  if (!instant || !date.add(std::string_view(lower).substr(0, clock_start)) ||
      !date.add(after.rest)) {
    return std::nullopt;
  }
  const std::optional<std::int64_t> days = date.days(format);
  if (!days) {
    return std::nullopt;
  }
  instant->whole += *days * 86'400;
  return instant;
}

double seconds_between(const Instant& from, const Instant& to, TimeFormat format) {
  const auto whole = static_cast<long double>(to.whole) - static_cast<long double>(from.whole);
  const double count = static_cast<double>(whole) + (to.fraction - from.fraction);
  switch (format) {
    case TimeFormat::milliseconds:
      return count / 1e3;
    case TimeFormat::microseconds:
      return count / 1e6;
    case TimeFormat::nanoseconds:
      return count / 1e9;
    case TimeFormat::minutes:
      return count * 60;
    case TimeFormat::hours:
      return count * 3600;
    case TimeFormat::days:
      return count * 86'400;
    default:
      return count;
  }
}

TimeShape time_shape(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), is_digit)) {
    return TimeShape::none;
  }
  if (parse_date_time(text, TimeFormat::clock)) {
    return TimeShape::clock;
  }
  for (const auto order :
       {TimeFormat::year_first, TimeFormat::day_first, TimeFormat::month_first}) {
    if (parse_date_time(text, order)) {
      return spelled_out(text).find(':') == std::string::npos ? TimeShape::date
                                                              : TimeShape::date_and_clock;
    }
  }
  return TimeShape::none;
}

std::optional<TimeFormat> time_unit(std::string_view unit) {
  static constexpr std::array<std::string_view, 7> spellings{
      " s sec secs second seconds ",
      " ms msec millis millisecond milliseconds ",
      " us \u00B5s \u03BCs usec micros microsecond microseconds ",
      " ns nsec nanos nanosecond nanoseconds ",
      " min mins minute minutes ",
      " h hr hrs hour hours ",
      " d day days "};
  const std::string word = std::string(" ").append(unit).append(" ");
  for (std::size_t i = 0; i < spellings.size(); ++i) {
    if (spellings.at(i).find(word) != std::string_view::npos) {
      return static_cast<TimeFormat>(i);
    }
  }
  return std::nullopt;
}

}  // namespace noiselens

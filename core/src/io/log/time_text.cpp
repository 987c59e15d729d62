#include "io/log/time_text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <string>
#include <utility>

#include "base/strings.h"
#include "base/text.h"
#include "io/log/dates.h"

namespace noiselens {
namespace {

constexpr std::size_t longest_time_text = 64;
constexpr std::int64_t billion = 1'000'000'000;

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
      (dated && hours * 3600.0 + minutes * 60 + seconds + fraction > seconds_in_day &&
       hours > 23)) {
    return std::nullopt;
  }
  return Instant{(std::int64_t{hours} * 60 + minutes) * 60 + seconds - *zone, fraction};
}

/// Where a clock starts that may have no colons: after a T, or after eight digits of date.
std::size_t packed_clock_start(std::string_view text) {
  const std::size_t digits = TimeScanner{text}.take_while(is_digit).size();
  if (digits >= 8) {
    return digits == 8 ? 9 : 8;
  }
  const std::size_t mark = text.find('t');
  return mark > 0 && mark < text.size() && is_digit(text[mark - 1]) ? mark + 1 : text.size();
}

/// Puts in the colons of a clock that starts there as 23, 2350, 235000 or 235000123.
void unpack_clock(std::string& text, std::size_t start) {
  TimeScanner clock{std::string_view(text).substr(std::min(start, text.size()))};
  const std::size_t digits = clock.take_while(is_digit).size();
  if (clock.take(":") || (digits != 2 && digits != 4 && digits != 6 && digits != 9)) {
    return;
  }
  if (digits == 9) {
    text.insert(start + 6, ".");
  }
  if (digits >= 6) {
    text.insert(start + 4, ":");
  }
  text.insert(start + 2, digits == 2 ? ":00" : ":").insert(start, " ");
}

std::string in_plain_letters(std::string_view cell) {
  return replaced(replaced(lower_case(cell), "\u202F", " "), "\u00A0", " ");
}

std::optional<Instant> whole_clock(std::string_view text) {
  TimeScanner scanner{trimmed(text)};
  const std::optional<Instant> instant = take_clock(scanner, false);
  return scanner.rest.empty() ? instant : std::nullopt;
}

/// As pandas and Python write it: "0 days 00:00:01", "-1 days +23:59:59" or "1 day, 2:00:00".
std::optional<Instant> parse_duration(std::string_view text) {
  TimeScanner scanner{text};
  const int sign = scanner.take("-") ? -1 : 1;
  const int days = small_number(scanner.take_while(is_digit), 6);
  if (days < 0 || !(scanner.take(" days") || scanner.take(" day"))) {
    return whole_clock(text);
  }
  scanner.skip(", +");
  std::optional<Instant> instant = scanner.rest.empty() ? Instant{} : whole_clock(scanner.rest);
  if (instant) {
    instant->whole += seconds_in_day * sign * days;
  }
  return instant;
}

/// The clock may stand anywhere in the date, as in "Tue Jun 21 10:29:00 2022".
std::optional<Instant> parse_date_and_clock(std::string text, TimeFormat order) {
  unpack_clock(text, packed_clock_start(text));
  std::optional<Instant> instant = Instant{};
  if (const std::size_t colon = text.find(':'); colon != std::string::npos) {
    const std::size_t start = text.substr(0, colon).find_last_not_of("0123456789") + 1;
    TimeScanner scanner{std::string_view(text).substr(start)};
    instant = take_clock(scanner, true);
    text.erase(start, text.size() - start - scanner.rest.size());
  }
  const std::optional<std::int64_t> days = instant ? parse_date(text, order) : std::nullopt;
  if (!days) {
    return std::nullopt;
  }
  instant->whole += *days * seconds_in_day;
  return instant;
}

/// Empty for none, and else as in ".25".
std::string fraction_text(std::int64_t billionths) {
  std::string digits = std::to_string(billion + billionths).replace(0, 1, ".");
  return billionths == 0 ? "" : digits.erase(digits.find_last_not_of('0') + 1);
}

std::string clock_text(std::int64_t seconds) {
  const auto padded = [](std::int64_t number) { return std::to_string(100 + number).substr(1); };
  return padded(seconds / 3600) + ":" + padded(seconds / 60 % 60) + ":" + padded(seconds % 60);
}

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

}  // namespace

std::optional<Instant> parse_time(std::string_view text, TimeFormat format) {
  if (is_numeric(format)) {
    return parse_count(text);
  }
  if (text.size() > longest_time_text) {
    return std::nullopt;
  }
  std::string plain = in_plain_letters(text);
  if (format == TimeFormat::clock) {
    unpack_clock(plain.erase(0, plain.starts_with('t') ? 1 : 0), 0);
    return parse_duration(plain);  // Python writes the days only from the second day on
  }
  return format == TimeFormat::duration ? parse_duration(plain)
                                        : parse_date_and_clock(std::move(plain), format);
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

std::string time_after(std::string_view text, TimeFormat format, double seconds) {
  const Instant from = parse_time(text, format).value_or(Instant{});
  const double count =
      from.fraction + rounded(seconds / seconds_between({}, {.whole = 1}, format), 15);
  const double total = static_cast<double>(from.whole) + count;
  // A small number needs no two parts, and the calendar ends with the year 9999.
  if (!(is_numeric(format) ? total >= 1e5 && total < 9e18 : std::abs(total) < 2.5e11)) {
    return number_text(total, 15);
  }
  const std::int64_t billionths = std::llround((count - std::floor(count)) * billion);
  const std::int64_t whole = from.whole + std::llround(std::floor(count)) + billionths / billion;
  const std::string fraction = fraction_text(billionths % billion);
  if (is_numeric(format)) {
    return std::to_string(whole) + fraction;
  }
  const std::int64_t days =
      std::chrono::floor<std::chrono::days>(std::chrono::seconds(whole)).count();
  std::string clock = clock_text(whole - days * seconds_in_day) + fraction;
  if (format == TimeFormat::clock) {
    return clock;
  }
  if (format == TimeFormat::duration) {
    return std::to_string(days) + " days " + clock;
  }
  const std::string_view after_hours = text.substr(std::min(text.find_first_of(":T"), text.size()));
  const bool zoned = after_hours.find_first_of("Z+-") != std::string_view::npos;
  return date_text(days) + "T" + clock + (zoned ? "Z" : "");
}

TimeShape time_shape(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), is_digit)) {
    return TimeShape::none;
  }
  if (text.size() <= longest_time_text &&
      whole_clock(in_plain_letters(text.substr(text.starts_with('T') ? 1 : 0)))) {
    return TimeShape::clock;
  }
  if (parse_time(text, TimeFormat::duration)) {
    return TimeShape::duration;
  }
  for (const auto order :
       {TimeFormat::year_first, TimeFormat::day_first, TimeFormat::month_first}) {
    if (parse_time(text, order)) {
      return parse_date(in_plain_letters(text), order) ? TimeShape::date
                                                       : TimeShape::date_and_clock;
    }
  }
  return TimeShape::none;
}

std::optional<TimeFormat> epoch_unit(double count) {
  for (const TimeFormat unit : {TimeFormat::seconds, TimeFormat::milliseconds,
                                TimeFormat::microseconds, TimeFormat::nanoseconds}) {
    const double seconds = seconds_between({}, {.fraction = count}, unit);
    if (seconds >= 3e8 && seconds < 5e9) {
      return unit;
    }
  }
  return std::nullopt;
}

std::optional<TimeFormat> time_unit(std::string_view unit) {
  static constexpr std::array<std::string_view, 7> spellings{
      " s sec secs second seconds ",
      " ms msec millis millisecond milliseconds ",
      " us \u00B5s \u03BCs usec micros microsecond microseconds ",
      " ns nsec nanosec nanos nanosecond nanoseconds ",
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

#include "io/log/spelling.h"

#include <algorithm>
#include <cmath>

#include "base/strings.h"
#include "io/log/column_names.h"
#include "io/log/time_text.h"
#include "io/log/timeline.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

/// The longest step over the median one, which is 1 for regular steps. Empty if a time is none.
std::optional<double> unevenness(std::span<const std::string> times, TimeFormat format) {
  std::vector<Instant> instants;
  for (const std::string& text : times) {
    const std::optional<Instant> instant = parse_time(text, format);
    if (!instant) {
      return std::nullopt;
    }
    instants.push_back(*instant);
  }
  const std::vector<double> seconds = seconds_from_first(instants, format);
  std::vector<double> steps;
  for (std::size_t i = 1; i < seconds.size(); ++i) {
    if (seconds[i] != seconds[i - 1]) {
      steps.push_back(std::abs(seconds[i] - seconds[i - 1]));
    }
  }
  std::ranges::sort(steps);
  return steps.empty() ? 1 : steps.back() / steps[(steps.size() - 1) / 2];
}

/// Whether steps such as 0.000694444, which would be odd as seconds, are all whole ones as days.
bool has_steps_of_days(std::span<const std::string> times, DecimalMark mark) {
  const auto is_whole = [](double value) { return std::abs(value - std::round(value)) < 0.01; };
  std::size_t odd = 0;
  for (std::size_t i = 1; i < times.size(); ++i) {
    const double step =
        parse_number(times[i], mark).value_or(NAN) - parse_number(times[i - 1], mark).value_or(NAN);
    if (!is_whole(step * seconds_in_day)) {
      return false;
    }
    odd += is_whole(step * 1e5) ? 0 : 1;
  }
  return odd > 1;
}

}  // namespace

Spelling::Spelling(Detection& found, const LogOptions& options, std::string source)
    : found_(found),
      options_(options),
      source_(std::move(source)),
      used_(found.format.names.size()),
      mark_(options.decimal),
      joiner_(found.format.roles.time, found.layout) {
  const ColumnRoles& roles = found.format.roles;
  for (const LogRole& role : log_roles()) {
    for (const std::size_t column : roles.*role.columns) {
      used_[column] = used_[column] ||
                      (role.columns != &ColumnRoles::source && role.columns != &ColumnRoles::group);
    }
  }
  dated_ = roles.time.size() > (joiner_.has_fraction_column() ? 2 : 1) ||
           (!roles.time.empty() && found.layout.kinds[roles.time[0]] > CellKind::number);
  if (joiner_.has_year_column()) {
    orders_ = {TimeFormat::year_first};
  }
}

void Spelling::observe(std::span<const std::string_view> cells, const LogLine& line) {
  if (!line.ended && line.number > found_.format.data_line) {
    return;  // it may be half-written
  }
  for (std::size_t i = 0; i < std::min(cells.size(), used_.size()) && !mark_; ++i) {
    if (used_[i] || (found_.layout.kinds[i] == CellKind::number && !mark_elsewhere_)) {
      observe_number(cells[i], line.number, i);
    }
  }
  if (!found_.format.roles.time.empty() && !options_.time_format) {
    observe_time(joiner_.text(cells), line.number);
  }
}

bool Spelling::is_ambiguous() const {
  return (doubtful_comma_ && !mark_ && !mark_elsewhere_) || has_ambiguous_dates();
}

void Spelling::conclude() {
  conclude_decimal();
  if (first_time_) {
    found_.format.time_format = dated_ ? date_format() : number_format();
  }
}

Spelling::Witness Spelling::witness(std::string_view cell, std::size_t line,
                                    std::size_t column) const {
  return {place_text(source_, line) + ", " + column_text(found_.format, column) + ": ",
          std::string(cell)};
}

void Spelling::observe_number(std::string_view cell, std::size_t line, std::size_t column) {
  const MarkEvidence evidence = mark_evidence(cell);
  if (evidence == MarkEvidence::point || evidence == MarkEvidence::comma) {
    (used_[column] ? mark_ : mark_elsewhere_) =
        evidence == MarkEvidence::point ? DecimalMark::point : DecimalMark::comma;
  } else if (used_[column] && evidence == MarkEvidence::comma_or_group && !doubtful_comma_) {
    doubtful_comma_ = witness(cell, line, column);
  } else if (used_[column] && evidence == MarkEvidence::point_or_group && !doubtful_point_) {
    doubtful_point_ = witness(cell, line, column);
  }
}

void Spelling::observe_time(std::string_view cell, std::size_t line) {
  if (!first_time_ && is_value(cell_kind(cell))) {
    first_time_ = witness(cell, line, found_.format.roles.time[0]);
  }
  if (!dated_ && sample_times_.size() < found_.layout.data.size() && !cell.empty() &&
      is_digit(cell.front())) {
    sample_times_.emplace_back(cell);
  }
  if (!dated_ || orders_.size() == 1) {
    return;
  }
  std::vector<TimeFormat> left;
  std::vector<std::int64_t> readings;
  for (const TimeFormat order : orders_) {
    if (const auto instant = parse_time(cell, order)) {
      const std::int64_t last =
          std::exchange(last_time_.emplace(order, instant->whole).first->second, instant->whole);
      longest_step_[order] = std::max(longest_step_[order], std::abs(instant->whole - last));
      left.push_back(order);
      readings.push_back(instant->whole);
    }
  }
  if (!left.empty()) {  // else it is a bad cell, which is reported when its row is read
    orders_ = left;
    order_matters_ = order_matters_ ||
                     std::count(readings.begin(), readings.end(), readings[0]) < std::ssize(left);
  }
}

/// A log that runs on through midnight shows which number is the day.
std::optional<TimeFormat> Spelling::order_without_gaps() {
  constexpr std::int64_t gap = 27 * seconds_in_day;
  const std::int64_t day_first = longest_step_[TimeFormat::day_first];
  const std::int64_t month_first = longest_step_[TimeFormat::month_first];
  if (std::min(day_first, month_first) >= seconds_in_day / 2 ||
      std::max(day_first, month_first) < gap) {
    return std::nullopt;
  }
  return day_first < month_first ? TimeFormat::day_first : TimeFormat::month_first;
}

bool Spelling::allows(TimeFormat order) const {
  return std::count(orders_.begin(), orders_.end(), order) > 0;
}

bool Spelling::has_ambiguous_dates() const {
  return order_matters_ && allows(TimeFormat::day_first) && allows(TimeFormat::month_first);
}

void Spelling::conclude_decimal() {
  if (!mark_ && (doubtful_comma_ || doubtful_point_)) {
    mark_ = mark_elsewhere_;
  }
  if (!mark_ && doubtful_comma_) {
    throw InputError(doubtful_comma_->place + ambiguous_number_text(doubtful_comma_->cell));
  }
  if (!mark_ && doubtful_point_) {
    mark_ = DecimalMark::point;
    if (found_.format.separator == Separator::semicolon) {  // at home where commas are decimal
      found_.warnings.push_back(doubtful_point_->place + in_quotes(doubtful_point_->cell) +
                                " is read with a decimal point; --decimal comma would make it " +
                                plain_number(doubtful_point_->cell, DecimalMark::comma));
    }
  }
  if (mark_ == DecimalMark::comma && !options_.decimal && found_.format.header_line == 0 &&
      found_.format.separator == Separator::spaces) {
    found_.warnings.push_back(source_ +
                              " has no header, and is read with decimal commas; if they separate "
                              "values, use one separator throughout");
  }
  found_.knows_decimal = mark_.has_value();
  found_.format.decimal = mark_.value_or(DecimalMark::point);
}

TimeFormat Spelling::date_format() {
  const auto& [place, cell] = *first_time_;
  if (time_shape(cell) == TimeShape::clock) {
    if (cell == "00:00" || cell == "0:00") {
      found_.warnings.push_back(place + in_quotes(cell) +
                                " is taken as hours and minutes; if it is minutes and seconds, "
                                "rates come out 60 times too small");
    }
    return TimeFormat::clock;
  }
  if (time_shape(cell) == TimeShape::duration) {
    return TimeFormat::duration;
  }
  const auto same = [&, &text = cell](TimeFormat order) {
    const auto one = parse_time(text, order);
    const auto other = parse_time(text, TimeFormat::year_first);
    return one && other && one->whole == other->whole;
  };
  if (!order_matters_ && orders_.size() == 3 && same(TimeFormat::day_first)) {
    return TimeFormat::year_first;
  }
  if (allows(TimeFormat::day_first) && allows(TimeFormat::month_first)) {
    if (const auto order = order_without_gaps()) {
      return assume(*order, std::string(time_format_name(*order)) +
                                ", since the other order would leave gaps of a month");
    }
    throw InputError(place + "the date in " + in_quotes(cell) +
                     " is ambiguous, and no later row settles it; say --time-format day-first or "
                     "--time-format month-first");
  }
  if (orders_.size() > 1) {
    found_.warnings.push_back(place + "the year in " + in_quotes(cell) +
                              " is taken to stand last; if it stands first, say --time-format "
                              "year-first");
  }
  return orders_.front();
}

TimeFormat Spelling::number_format() {
  const auto& [place, cell] = *first_time_;
  const std::size_t column = found_.format.roles.time[0];
  const NameParts name = name_parts(found_.layout.names[column]);
  for (const auto& stated : {time_unit(name.unit), stated_time_unit(found_.layout.units[column]),
                             stated_time_unit(found_.layout.names[column])}) {
    if (stated) {
      return *stated;
    }
  }
  const bool named_date = name.stem.starts_with("date");
  if (const auto packed = packed_format(named_date)) {
    return assume(*packed, packed == TimeFormat::clock ? "a time of day" : "a date");
  }
  const double count = parse_number(cell, found_.format.decimal).value_or(0);
  if (const auto unit = epoch_unit(count); unit && unit != TimeFormat::seconds) {
    return assume(*unit, std::string(time_format_name(*unit)) + " since 1970");
  }
  if (count >= 36'526 && count < 54'789) {  // a spreadsheet's days of 2000 to 2049
    if (named_date || has_steps_of_days(sample_times_, found_.format.decimal)) {
      return assume(TimeFormat::days, "a spreadsheet's count of days");
    }
    found_.warnings.push_back(
        place + in_quotes(cell) +
        " is taken as seconds; if it is a spreadsheet's date, say --time-format days");
  }
  return TimeFormat::seconds;
}

/// Digits such as 202401312359 or 235959. Where they may be a count too, the steps decide.
std::optional<TimeFormat> Spelling::packed_format(bool named_date) {
  const auto& [place, cell] = *first_time_;
  const std::size_t digits = std::min(cell.find('.'), cell.size());
  const bool dated = digits >= 8 && (cell.starts_with("19") || cell.starts_with("20") ||
                                     digits == 14 || named_date);
  const TimeFormat format = dated ? TimeFormat::year_first : TimeFormat::clock;
  if ((!dated && digits != 6) || !parse_time(cell, format)) {
    return std::nullopt;
  }
  if (digits >= 12 || (dated && named_date)) {
    return format;
  }
  const auto packed = unevenness(sample_times_, format);
  const auto as_count = unevenness(sample_times_, TimeFormat::seconds);
  if (packed && as_count && 2 * *packed < *as_count) {
    return format;
  }
  if (packed && dated) {
    found_.warnings.push_back(
        place + in_quotes(cell) +
        " is taken as seconds; if it is a date, say --time-format year-first");
  }
  return std::nullopt;
}

TimeFormat Spelling::assume(TimeFormat format, const std::string& how) {
  found_.warnings.push_back(first_time_->place + in_quotes(first_time_->cell) + " is taken as " +
                            how + "; --time-format sets another reading");
  return format;
}

}  // namespace noiselens

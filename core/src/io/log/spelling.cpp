#include "io/log/spelling.h"

#include <algorithm>
#include <cmath>

#include "base/strings.h"
#include "io/log/column_names.h"
#include "io/log/time_text.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

/// The unit in which the count is a moment between 1979 and 2128, if that is not seconds.
std::optional<TimeFormat> epoch_unit(double count) {
  for (const TimeFormat unit :
       {TimeFormat::milliseconds, TimeFormat::microseconds, TimeFormat::nanoseconds}) {
    const double seconds = seconds_between({}, {.fraction = count}, unit);
    if (seconds >= 3e8 && seconds < 5e9) {
      return unit;
    }
  }
  return std::nullopt;
}

}  // namespace

std::string_view time_cell(std::span<const std::string_view> cells, const ColumnRoles& roles,
                           std::string& joined) {
  const auto cell = [&](std::size_t part) {
    return roles.time[part] < cells.size() ? cells[roles.time[part]] : std::string_view();
  };
  return roles.time.size() == 1 ? cell(0) : joined.assign(cell(0)).append(" ").append(cell(1));
}

Spelling::Spelling(Detection& found, const LogOptions& options, std::string source)
    : found_(found),
      options_(options),
      source_(std::move(source)),
      used_(found.format.names.size()),
      mark_(options.decimal) {
  const ColumnRoles& roles = found.format.roles;
  for (const LogRole& role : log_roles()) {
    for (const std::size_t column : roles.*role.columns) {
      used_[column] = role.columns != &ColumnRoles::source;
    }
  }
  dated_ = roles.time.size() == 2 ||
           (roles.time.size() == 1 && found.layout.kinds[roles.time[0]] > CellKind::number);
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
    observe_time(time_cell(cells, found_.format.roles, joined_), line.number);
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
  if (!dated_ || orders_.size() == 1) {
    return;
  }
  std::vector<TimeFormat> left;
  std::vector<std::int64_t> readings;
  for (const TimeFormat order : orders_) {
    if (const auto instant = parse_date_time(cell, order)) {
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
  found_.knows_decimal = mark_.has_value();
  found_.format.decimal = mark_.value_or(DecimalMark::point);
}

TimeFormat Spelling::date_format() {
  const auto& [place, cell] = *first_time_;
  if (time_shape(cell) == TimeShape::clock) {
    return TimeFormat::clock;
  }
  const auto same = [&, &text = cell](TimeFormat order) {
    const auto one = parse_date_time(text, order);
    const auto other = parse_date_time(text, TimeFormat::year_first);
    return one && other && one->whole == other->whole;
  };
  if (!order_matters_ && orders_.size() == 3 && same(TimeFormat::day_first)) {
    return TimeFormat::year_first;
  }
  if (allows(TimeFormat::day_first) && allows(TimeFormat::month_first)) {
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
  const NameParts below = name_parts(found_.layout.units[column]);
  for (const std::string& unit : {name.unit, below.unit, below.stem, name.stem}) {
    if (const auto stated = time_unit(unit)) {
      return *stated;
    }
  }
  const auto taken = [&, &start = place, &text = cell](TimeFormat format, const std::string& how) {
    found_.warnings.push_back(start + in_quotes(text) + " is taken as " + how);
    return format;
  };
  const std::string advice = "; --time-format sets another reading";
  const bool named_date = name.stem.starts_with("date");
  if ((cell.size() == 14 || (cell.size() == 8 && named_date)) &&
      parse_date_time(cell, TimeFormat::year_first)) {
    return taken(TimeFormat::year_first, "a date" + advice);
  }
  const double count = parse_number(cell, found_.format.decimal).value_or(0);
  if (const auto unit = epoch_unit(count)) {
    return taken(*unit, std::string(time_format_name(*unit)) + " since 1970" + advice);
  }
  if (count >= 36'526 && count < 54'789) {  // a spreadsheet's days of 2000 to 2049
    return named_date ? taken(TimeFormat::days, "a spreadsheet's count of days" + advice)
                      : taken(TimeFormat::seconds,
                              "seconds; if it is a spreadsheet's date, say --time-format days");
  }
  return TimeFormat::seconds;
}

}  // namespace noiselens

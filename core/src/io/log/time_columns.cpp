#include "io/log/time_columns.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "base/strings.h"
#include "io/log/column_names.h"
#include "io/log/time_text.h"

namespace noiselens {
namespace {

constexpr const char* hour_names = "hour hh hr h";

class TimeFinder {
 public:
  TimeFinder(const Layout& layout, const std::vector<bool>& taken)
      : layout_(layout), taken_(taken) {
    for (const std::string& name : layout.names) {
      stems_.push_back(name_parts(name).stem);
    }
  }

  [[nodiscard]] std::vector<Columns> candidates() const {
    Columns found =
        where([&](std::size_t i) { return time_name_rank(stems_[i]) == 2 && !is_temperature(i); });
    if (found.empty()) {
      found = where([&](std::size_t i) { return time_name_rank(stems_[i]) == 1; });
    }
    if (found.empty()) {
      found = where([&](std::size_t i) { return layout_.kinds[i] > CellKind::number; });
    }
    const Columns parts = date_and_clock();
    const auto is_part = [&](std::size_t i) { return std::ranges::count(parts, i) > 0; };
    if (parts.size() > 1 && std::ranges::all_of(found, is_part)) {
      return {parts};
    }
    if (found.empty()) {
      found = where([&](std::size_t i) { return is_device_time(i) || is_packed_date(i); });
      found.resize(std::min<std::size_t>(found.size(), 1));
    }
    std::vector<Columns> each;
    for (const std::size_t column : found) {
      each.push_back({column});
    }
    return each;
  }

 private:
  [[nodiscard]] Columns where(const std::function<bool(std::size_t)>& holds) const {
    return columns_where(stems_.size(), [&](std::size_t i) { return !taken_[i] && holds(i); });
  }

  [[nodiscard]] Columns of_kind(CellKind kind) const {
    return where([&](std::size_t i) { return layout_.kinds[i] == kind; });
  }

  /// "T" in degrees, or where it goes up and down, or unevenly beside a column that is a time.
  [[nodiscard]] bool is_temperature(std::size_t column) const {
    const std::string& name = layout_.names[column];
    const std::string unit = name_parts(name).unit;
    if (stems_[column] != "t" || layout_.kinds[column] != CellKind::number || time_unit(unit)) {
      return false;
    }
    if (unit.starts_with("\u00B0") || is_among(unit, "c f k degc degf")) {
      return true;
    }
    const auto value = [&](std::size_t row) {
      const std::string cell = replaced(std::string(layout_.data[row].cell(column)), ",", ".");
      return parse_number(cell, DecimalMark::point).value_or(NAN);
    };
    std::size_t rises = 0;
    std::size_t falls = 0;
    bool even = true;
    for (std::size_t row = 1; row < layout_.data.size(); ++row) {
      const double step = value(row) - value(row - 1);
      rises += step > 0 ? 1 : 0;
      falls += step < 0 ? 1 : 0;
      even = even && step > 0 && std::abs(step - value(1) + value(0)) < 1e-3 * step;
    }
    const Columns others = where([&](std::size_t i) {
      return i != column && (layout_.kinds[i] > CellKind::number || time_name_rank(stems_[i]) > 0);
    });
    return name.find('T') != std::string::npos && !even &&
           (!others.empty() || 10 * std::min(rises, falls) > layout_.data.size());
  }

  /// A column of dates or one for each of its parts, and then likewise the clock.
  [[nodiscard]] Columns date_and_clock() const {
    Columns parts = of_kind(CellKind::date);
    if (parts.empty()) {
      for (const std::string_view names : {"year yyyy yy yr", "month mon mo mm", "day dd dy"}) {
        const Columns named = where([&](std::size_t i) { return is_among(stems_[i], names); });
        if (named.empty()) {
          return {};
        }
        parts.push_back(named.front());
      }
    } else if (parts.size() > 1) {
      return {};
    }
    if (const Columns clocks = of_kind(CellKind::clock); clocks.size() == 1) {
      parts.push_back(clocks.front());
      return parts.size() == 2 || reads_as_time(parts) ? parts : Columns{};
    }
    // Only beside the date: further off, "min" is as likely a minimum.
    std::size_t next = std::ranges::max(parts) + 1;
    for (const std::string_view names : {hour_names, "minute min mm mn mi", "second sec ss"}) {
      if (next < stems_.size() && !taken_[next] && is_among(stems_[next], names)) {
        parts.push_back(next++);
      } else {
        break;
      }
    }
    return reads_as_time(parts) ? parts : Columns{};
  }

  [[nodiscard]] bool reads_as_time(const Columns& parts) const {
    const std::vector<std::string> texts = TimeJoiner(parts, layout_).texts(layout_);
    const auto is_time = [](const std::string& text) {
      return time_shape(text) != TimeShape::none;
    };
    return 10 * std::ranges::count_if(texts, is_time) >= 9 * std::ssize(texts);
  }

  /// LabVIEW's X_Value, or a count since 1970 under a name such as UnixTimeMillis.
  [[nodiscard]] bool is_device_time(std::size_t column) const {
    const std::string name = lower_case(layout_.names[column]);
    const auto count = parse_number(layout_.data.front().cell(column), DecimalMark::point);
    const bool named =
        name.find("time") != std::string::npos || name.find("stamp") != std::string::npos;
    return (stems_[column] == "xvalue" && layout_.kinds[column] == CellKind::number) ||
           (named && count && epoch_unit(*count));
  }

  /// Dates such as 202401312359 that are not all one; with fewer digits, only under a date's name.
  [[nodiscard]] bool is_packed_date(std::size_t column) const {
    const std::size_t digits = layout_.data.front().cell(column).size();
    const bool named = stems_[column].ends_with("date") || stems_[column].ends_with("datum");
    const auto is_date = [&](const SampleRow& row) {
      const std::string_view cell = row.cell(column);
      return cell.size() == digits && (cell.starts_with("19") || cell.starts_with("20")) &&
             std::ranges::all_of(cell, is_digit) && parse_time(cell, TimeFormat::year_first);
    };
    return (digits >= 12 || named) && std::ranges::all_of(layout_.data, is_date) &&
           layout_.data.front().cell(column) != layout_.data.back().cell(column);
  }

  const Layout& layout_;
  const std::vector<bool>& taken_;
  std::vector<std::string> stems_;
};

/// 3 for a column of milliseconds, 6 and 9 for finer ones, and else 0.
std::size_t fraction_digits(const std::string& column_name) {
  const TimeFormat unit = stated_time_unit(column_name).value_or(TimeFormat::seconds);
  return unit <= TimeFormat::nanoseconds ? 3 * static_cast<std::size_t>(unit) : 0;
}

std::optional<double> step_from(const NameParts& key, double value, std::string unit) {
  unit = unit.empty() ? key.unit : unit;
  if (is_among(key.stem,
               "deltax deltat timestep sampleinterval samplinginterval sampleperiod "
               "samplingperiod logginginterval")) {
    const auto format = unit.empty() ? TimeFormat::seconds : time_unit(unit);
    return format ? std::optional(seconds_between({}, {.fraction = value}, *format)) : std::nullopt;
  }
  if (is_among(key.stem, "samplerate samplingrate samplefrequency samplingfrequency") &&
      (unit.empty() || is_among(unit, "hz khz"))) {
    return (unit == "khz" ? 1e-3 : 1) / value;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Columns> time_candidates(const Layout& layout, const std::vector<bool>& taken) {
  return TimeFinder(layout, taken).candidates();
}

TimeJoiner::TimeJoiner(Columns columns, const Layout& layout) : columns_(std::move(columns)) {
  if (columns_.size() > 1) {
    fraction_digits_ = fraction_digits(layout.names[columns_.back()]);
  }
  if (columns_.size() < 2 || layout.kinds[columns_.front()] != CellKind::number ||
      layout.data.front().cell(columns_.front()).size() > 4) {
    return;
  }
  const auto named = [&](std::size_t part, std::string_view names) {
    return is_among(name_parts(layout.names[columns_[part]]).stem, names);
  };
  if (named(0, hour_names)) {
    date_columns_ = 0;
  } else if (named(1, "doy dayofyear yday jday julianday")) {
    date_columns_ = 2;
    counts_days_ = true;
  } else if (columns_.size() >= 3 || !has_fraction_column()) {
    date_columns_ = std::min<std::size_t>(columns_.size(), 3);
  }
}

std::string_view TimeJoiner::text(std::span<const std::string_view> cells) {
  const auto part = [&](std::size_t i) { return cell_at(cells, columns_[i]); };
  if (columns_.size() == 1) {
    return part(0);
  }
  const std::size_t parts = columns_.size() - (has_fraction_column() ? 1 : 0);
  joined_ = part(0);
  for (std::size_t i = 1; i < parts; ++i) {
    joined_.append(i < date_columns_ ? "-" : (i == date_columns_ ? " " : ":"));
    const std::size_t width = i == 1 && counts_days_ ? 3 : 0;
    joined_.append(width - std::min(part(i).size(), width), '0').append(part(i));
  }
  const std::string_view last = part(columns_.size() - 1);
  if (has_fraction_column()) {
    // A count of a whole second or more is no fraction, and the text then is no time.
    joined_.append(last.size() > fraction_digits_ ? " + " : ".");
    joined_.append(fraction_digits_ - std::min(last.size(), fraction_digits_), '0').append(last);
  } else if (parts == date_columns_ + 1 && !last.empty() && last.size() <= 2) {
    joined_ += ":00";  // an hour alone
  }
  return joined_;
}

std::vector<std::string> TimeJoiner::texts(const Layout& layout) {
  std::vector<std::string> all;
  all.reserve(layout.data.size());
  for (const SampleRow& row : layout.data) {
    all.emplace_back(text(row.views()));
  }
  return all;
}

std::optional<StatedStep> stated_step(std::span<const SampleLine> lines, const LogFormat& format) {
  CellSplitter splitter(format.separator == Separator::spaces ? Separator::none : format.separator);
  for (const SampleLine& line : lines) {
    const std::string text = replaced(line.text, "\"", "");
    const std::size_t key_end = text.find_first_of(":=,;\t");
    const std::size_t start = text.find_first_not_of(":=,;\t ", key_end);
    if (line.number >= format.data_line || start == std::string::npos) {
      continue;
    }
    const auto cells = splitter.split(std::string_view(text).substr(start));
    const std::string_view digits =
        cells[0].substr(0, cells[0].find_first_not_of("0123456789.,eE+-"));
    std::string_view unit = trimmed(cells[0].substr(digits.size()));
    if (unit.empty() && cell_kind(cell_at(cells, 1)) == CellKind::text) {
      unit = cells[1];
    }
    const DecimalMark mark = mark_evidence(digits) == MarkEvidence::point   ? DecimalMark::point
                             : mark_evidence(digits) == MarkEvidence::comma ? DecimalMark::comma
                                                                            : format.decimal;
    const double value = parse_number(digits, mark).value_or(NAN);
    const auto step = step_from(name_parts(text.substr(0, key_end)), value, lower_case(unit));
    if (step && *step >= 1e-15 && *step <= 1e9) {
      return StatedStep{*step, &line};
    }
  }
  return std::nullopt;
}

}  // namespace noiselens

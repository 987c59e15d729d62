#include "io/log/row_parser.h"

#include <algorithm>
#include <cmath>

#include "base/strings.h"
#include "base/text.h"
#include "io/log/column_names.h"
#include "io/log/spelling.h"
#include "noiselens/error.h"

namespace noiselens {

RowParser::RowParser(const Detection& found, std::string source,
                     std::function<void(const std::string&)> warn)
    : format_(found.format),
      knows_decimal_(found.knows_decimal),
      header_text_(found.layout.header_text),
      source_(std::move(source)),
      warn_(std::move(warn)),
      splitter_(format_.separator),
      readings_(format_.roles.readings.size()),
      truth_(format_.roles.truth.size()),
      inputs_(format_.roles.inputs.size()),
      scales_(format_.roles.scales.size()),
      anchor_(format_.roles.anchor.size()),
      variables_(format_.roles.variables.size()) {}

const LogRow* RowParser::parse(const LogLine& line) {
  if (line.number < format_.data_line || is_comment(line.text)) {
    return nullptr;
  }
  line_ = line.number;
  cells_ = splitter_.split(line.text);
  if (is_empty_row(line.text, cells_)) {
    return nullptr;
  }
  if (line.text == header_text_) {
    warn_once(warned_of_header_, "the header comes again, and is skipped");
    return nullptr;
  }
  try {
    read_row(line);
  } catch (const InputError&) {
    if (line.ended || row_line_ == 0) {
      throw;
    }
    warn_(place_text(source_, line_) + ": the last line, " + in_quotes(line.text) +
          ", looks half-written and is skipped");
    return nullptr;
  }
  row_line_ = line_;
  return &row_;
}

void RowParser::read_row(const LogLine& line) {
  check_width(line);
  read_numbers(format_.roles.readings, readings_);
  read_numbers(format_.roles.truth, truth_);
  read_numbers(format_.roles.inputs, inputs_);
  read_numbers(format_.roles.scales, scales_);
  read_numbers(format_.roles.anchor, anchor_);
  read_numbers(format_.roles.variables, variables_);
  check_companions();
  for (const std::size_t column : format_.roles.source) {
    row_.source = sources_.number_of(cell(column));
    if (!row_.source) {
      refuse(column, "there are more than the " + std::to_string(limits::log_sources) +
                         " sources that a log may have");
    }
  }
  if (!format_.roles.time.empty()) {
    read_time();
  }
  row_.readings = readings_;
  row_.truth = truth_;
  row_.inputs = inputs_;
  row_.scales = scales_;
  row_.anchor = anchor_;
  row_.variables = variables_;
}

/// A scale and an anchor may be missing where their reading is.
void RowParser::check_companions() {
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    if (std::isnan(inputs_[i])) {
      refuse(format_.roles.inputs[i], "the input is missing, but only readings and truth may be");
    }
  }
  for (std::size_t i = 0; i < scales_.size(); ++i) {
    if (std::isnan(readings_[i])) {
      scales_[i] = 1;
    } else if (!(scales_[i] > 0)) {
      refuse(format_.roles.scales[i], "the scale of a reading must be a number above 0, but is " +
                                          in_quotes(cell(format_.roles.scales[i])));
    }
  }
  for (std::size_t i = 0; i < anchor_.size(); ++i) {
    if (std::isnan(anchor_[i]) && !std::isnan(readings_[0])) {
      refuse(format_.roles.anchor[i], "the row has a range, but its anchor is missing");
    }
  }
}

void RowParser::check_width(const LogLine& line) {
  const std::size_t width = format_.names.size();
  const std::size_t filled = filled_width(cells_);
  const bool cut_off = !line.ended && filled < last_filled_;
  last_filled_ = filled;
  if (filled <= width && cells_.size() >= width && !cut_off) {
    return;
  }
  const std::string problem = in_quotes(line.text) + " has " + counted(filled, "cell") +
                              ", but the log has " + counted(width, "column");
  // Between spaces, nothing shows which cell is the one that is left out.
  if (filled > width || cut_off || format_.separator == Separator::spaces) {
    throw InputError(place_text(source_, line_) + ": " + problem);
  }
  warn_once(warned_of_short_row_, problem + "; the cells that such rows lack count as missing");
}

void RowParser::read_time() {
  const std::size_t column = format_.roles.time[0];
  const TimeFormat format = format_.time_format;
  time_text_ = time_cell(cells_, format_.roles, time_buffer_);
  std::optional<Instant> instant;
  if (!is_numeric(format)) {
    instant = parse_date_time(time_text_, format);
  } else if (knows_decimal_ && format_.decimal == DecimalMark::point) {
    instant = parse_count(time_text_);
  }
  if (!instant && is_numeric(format) && format_.roles.time.size() == 1 &&
      !std::isnan(number_in(column))) {
    time_buffer_ = plain_number(time_text_, format_.decimal);
    time_text_ = time_buffer_;
    instant = parse_count(time_text_);
  }
  if (!instant) {
    refuse(column, is_missing(time_text_) ? "the time is missing, but every row needs one"
                                          : in_quotes(time_text_) + " is no time in the format " +
                                                std::string(time_format_name(format)) +
                                                "; --time-format sets another");
  }
  constexpr std::int64_t day = 86'400;
  if (format == TimeFormat::clock && origin_ &&
      last_instant_.whole - instant->whole - midnights_ * day > day / 2) {
    ++midnights_;
    warn_once(warned_of_midnight_, "the clock starts again, which is taken as the next day");
  }
  instant->whole += midnights_ * day;
  if (const double step = origin_ ? seconds_between(last_instant_, *instant, format) : 0;
      step < 0) {
    refuse(column, "time runs backwards: " + in_quotes(time_text_) + " is " +
                       number_text(-step, 6) + " s before the time on line " +
                       std::to_string(row_line_) + ". Sort the rows, or say --time none");
  }
  origin_ = origin_.value_or(*instant);
  last_instant_ = *instant;
  // Rounding must not turn a tiny step into one backwards.
  row_.time = std::max(row_.time.value_or(0), seconds_between(*origin_, *instant, format));
}

void RowParser::read_numbers(std::span<const std::size_t> columns, std::vector<double>& values) {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    values[i] = number_in(columns[i]);
  }
}

double RowParser::number_in(std::size_t column) {
  const std::string_view text = cell(column);
  if (!knows_decimal_ && text.find_first_of(".,") != std::string_view::npos) {
    learn_decimal(column);
  }
  if (const auto value = parse_number(text, format_.decimal)) {
    return *value;
  }
  if (is_missing(text)) {
    return NAN;
  }
  if (mark_evidence(text) != MarkEvidence::no_number) {
    refuse(column, in_quotes(text) + " is no number with a decimal " +
                       (format_.decimal == DecimalMark::point ? "point" : "comma") +
                       "; a log must keep to one mark, which --decimal sets");
  }
  refuse(column, in_quotes(text) + " must be a finite number, or empty or NaN if it is missing" +
                     (row_line_ == 0 ? "; --data-line says where the data start" : ""));
}

void RowParser::learn_decimal(std::size_t column) {
  const MarkEvidence evidence = mark_evidence(cell(column));
  if (evidence == MarkEvidence::comma_or_group) {
    refuse(column, ambiguous_number_text(cell(column)));
  }
  knows_decimal_ = evidence != MarkEvidence::no_number;
  format_.decimal = evidence == MarkEvidence::comma ? DecimalMark::comma : DecimalMark::point;
}

std::string_view RowParser::cell(std::size_t column) const {
  return column < cells_.size() ? cells_[column] : std::string_view();
}

void RowParser::refuse(std::size_t column, const std::string& problem) const {
  throw InputError(place_text(source_, line_) + ", " + column_text(format_, column) + ": " +
                   problem);
}

void RowParser::warn_once(bool& warned, const std::string& problem) const {
  if (!std::exchange(warned, true)) {
    warn_(place_text(source_, line_) + ": " + problem);
  }
}

}  // namespace noiselens

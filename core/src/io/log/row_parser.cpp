#include "io/log/row_parser.h"

#include <cmath>

#include "base/strings.h"

namespace noiselens {

RowParser::RowParser(const Detection& found, const LogOptions& options, Remarks& remarks)
    : format_(found.format),
      knows_decimal_(found.knows_decimal),
      remarks_(remarks),
      missing_(options.missing),
      time_joiner_(format_.roles.time, found.layout) {}

ParsedRow* RowParser::parse(const LogLine& line, std::span<const std::string_view> cells) {
  row_.line = line;
  row_.cells = cells;
  try {
    read_row();
  } catch (const InputError&) {
    if (line.ended || !has_read_a_row_) {
      throw;
    }
    remarks_.warn_once("last", line.number, half_written_text(line));
    return nullptr;
  }
  has_read_a_row_ = true;
  return &row_;
}

void RowParser::finish() const {
  if (const std::string warning = missing_count_.warning(remarks_.source()); !warning.empty()) {
    remarks_.warn(warning);
  }
}

void RowParser::read_row() {
  const ColumnRoles& roles = format_.roles;
  LogRow& values = row_.values;
  check_width();
  values.readings = read_numbers(roles.readings, readings_);
  values.truth = read_numbers(roles.truth, truth_);
  values.inputs = read_numbers(roles.inputs, inputs_);
  values.scales = read_numbers(roles.scales, scales_);
  values.anchor = read_numbers(roles.anchor, anchor_);
  values.variables = read_numbers(roles.variables, variables_);
  drop_codes(roles.readings, readings_);
  drop_codes(roles.truth, truth_);
  check_companions();
  if (!roles.time.empty()) {
    read_time();
  }
  if (!roles.source.empty()) {
    values.source = label_in(roles.source.front(), sources_);
  }
  if (!roles.group.empty()) {
    row_.group = label_in(roles.group.front(), groups_);
  }
}

void RowParser::check_width() {
  const std::size_t width = format_.names.size();
  const std::size_t filled = filled_width(row_.cells);
  const bool cut_off = !row_.line.ended && filled < last_filled_;
  last_filled_ = filled;
  if (filled <= width && row_.cells.size() >= width && !cut_off) {
    return;
  }
  if (row_.cells.size() + 1 == width && format_.names.back() == "Comment" && !cut_off &&
      format_.separator != Separator::spaces) {
    return;  // LabVIEW writes that cell only where there is a comment
  }
  const std::string problem = in_quotes(row_.line.text) + " has " + counted(filled, "cell") +
                              ", but the log has " + counted(width, "column");
  // Between spaces, nothing shows which cell is the one that is left out.
  if (filled > width || cut_off || format_.separator == Separator::spaces) {
    remarks_.refuse(row_.line.number, problem);
  }
  remarks_.warn_once("short", row_.line.number,
                     problem + "; the cells that such rows lack count as missing");
}

/// A scale and an anchor may be missing where their reading is.
void RowParser::check_companions() {
  const ColumnRoles& roles = format_.roles;
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    if (std::isnan(inputs_[i])) {
      refuse(roles.inputs[i], "the input is missing, but only readings and truth may be");
    }
  }
  for (std::size_t i = 0; i < scales_.size(); ++i) {
    if (std::isnan(readings_[i])) {
      scales_[i] = 1;
    } else if (!(scales_[i] > 0)) {
      refuse(roles.scales[i], "the scale of a reading must be a number above 0, but is " +
                                  in_quotes(cell(roles.scales[i])));
    }
  }
  for (std::size_t i = 0; i < anchor_.size(); ++i) {
    if (std::isnan(anchor_[i]) && !std::isnan(readings_[0])) {
      refuse(roles.anchor[i], "the row has a range, but its anchor is missing");
    }
  }
}

void RowParser::read_time() {
  const std::size_t column = format_.roles.time[0];
  const TimeFormat format = format_.time_format;
  std::string_view& text = row_.time_text;
  text = time_joiner_.text(row_.cells);
  const bool one_number = is_numeric(format) && format_.roles.time.size() == 1;
  const bool plain = !one_number || (knows_decimal_ && format_.decimal == DecimalMark::point);
  std::optional<Instant> instant = plain ? parse_time(text, format) : std::nullopt;
  if (!instant && missing_.has_word(text)) {
    refuse(column, "the time is missing, but every row needs one");
  }
  if (!instant && one_number && mark_evidence(text) != MarkEvidence::no_number) {
    learn_decimal(column);
    plain_time_ = plain_number(text, format_.decimal);
    instant = parse_time(plain_time_, format);
    text = instant ? plain_time_ : text;
  }
  if (!instant) {
    refuse(column, in_quotes(text) + " is no time in the format " +
                       std::string(time_format_name(format)) + "; --time-format sets another");
  }
  row_.instant = *instant;
}

std::span<const double> RowParser::read_numbers(const Columns& columns,
                                                std::vector<double>& values) {
  values.resize(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    values[i] = number_in(columns[i]);
  }
  return values;
}

void RowParser::drop_codes(const Columns& columns, std::vector<double>& values) {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (missing_.has_code(values[i])) {
      values[i] = NAN;
      missing_count_.add(cell(columns[i]), row_.line.number);
    }
  }
}

double RowParser::number_in(std::size_t column) {
  const std::string_view text = cell(column);
  learn_decimal(column);
  if (const auto value = parse_number(text, format_.decimal)) {
    return *value;
  }
  if (is_plainly_missing(text)) {
    return NAN;
  }
  // A last line that ends in "-" may have been cut inside a number.
  if (missing_.has_word(text) && (row_.line.ended || (text != "-" && text != "."))) {
    missing_count_.add(text, row_.line.number);
    return NAN;
  }
  if (mark_evidence(text) != MarkEvidence::no_number) {
    refuse(column, in_quotes(text) + " is no number with a decimal " +
                       (format_.decimal == DecimalMark::point ? "point" : "comma") +
                       "; a log must keep to one mark, which --decimal sets");
  }
  refuse(column,
         in_quotes(text) +
             " must be a finite number; if it means that there is none, add it to --missing" +
             (has_read_a_row_ ? "" : ", and if it is no data, --data-line says where they start"));
}

int RowParser::label_in(std::size_t column, Labels& labels) const {
  const std::optional<int> number = labels.number_of(cell(column));
  if (!number) {
    refuse(column, "the column has more than the " + std::to_string(limits::log_labels) +
                       " different values that --source and --by take");
  }
  return *number;
}

void RowParser::learn_decimal(std::size_t column) {
  if (knows_decimal_ || cell(column).find_first_of(".,") == std::string_view::npos) {
    return;
  }
  const MarkEvidence evidence = mark_evidence(cell(column));
  if (evidence == MarkEvidence::comma_or_group) {
    refuse(column, ambiguous_number_text(cell(column)));
  }
  knows_decimal_ = evidence != MarkEvidence::no_number;
  format_.decimal = evidence == MarkEvidence::comma ? DecimalMark::comma : DecimalMark::point;
}

std::string_view RowParser::cell(std::size_t column) const { return cell_at(row_.cells, column); }

void RowParser::refuse(std::size_t column, const std::string& problem) const {
  remarks_.refuse(row_.line.number, column, problem);
}

}  // namespace noiselens

#include "io/log/row_picker.h"

#include "base/strings.h"

namespace noiselens {

RowPicker::RowPicker(const Detection& found, const LogOptions& options, Remarks& remarks)
    : found_(found), options_(options), remarks_(remarks), splitter_(found.format.separator) {}

std::span<const std::string_view> RowPicker::pick(const LogLine& line) {
  if (line.number < options_.data_line.value_or(found_.format.header_line + 1)) {
    return {};
  }
  const auto cells = splitter_.split(line.text);
  if (!meets(cells, found_.conditions) || !is_data(line, cells)) {
    return {};
  }
  ++count_;
  return count_ >= options_.rows.first ? cells : std::span<const std::string_view>();
}

bool RowPicker::is_data(const LogLine& line, std::span<const std::string_view> cells) {
  const Layout& layout = found_.layout;
  if (is_empty_row(line.text, cells)) {
    return is_step_without_readings(line, cells.size());
  }
  if ((is_comment(line.text) && !is_marked_row(line)) || line.number < found_.format.data_line) {
    return false;
  }
  if (line.text == layout.header_text || layout.header_keys.contains(cells[0])) {
    remarks_.warn_once("header", line.number, "the header comes again, and is skipped");
    return false;
  }
  if (!layout.record_tag.empty() && cells[0] != layout.record_tag && line.ended) {
    remarks_.refuse(line.number, mixed_records_text({layout.record_tag, std::string(cells[0])}));
  }
  return true;
}

bool RowPicker::is_marked_row(const LogLine& line) {
  const Layout& layout = found_.layout;
  const SampleLine copy{std::string(line.text), line.number};
  const auto rows = sample_rows({&copy, 1}, layout.separator, MissingWords(options_.missing));
  if (rows.empty() || !is_full_row(rows[0], layout.kinds)) {
    return false;
  }
  if (starts_with_label(rows[0], layout.kinds)) {
    remarks_.warn_once("label", line.number,
                       in_quotes(line.text) +
                           " is read as a row, since the first column holds "
                           "text; a space after its mark would make it a comment");
    return true;
  }
  remarks_.warn_once("comment", line.number,
                     in_quotes(line.text) +
                         " is a full row, but it is skipped as a comment, as "
                         "are all others that start so");
  return false;
}

/// Where no column tells the time, leaving out the row "," would lose its step.
bool RowPicker::is_step_without_readings(const LogLine& line, std::size_t cells) {
  const LogFormat& format = found_.format;
  const ColumnRoles& roles = format.roles;
  const std::size_t width = format.names.size();
  if (!roles.time.empty() || width < 2 || cells < width ||
      (line.number < format.data_line && format.header_line == 0)) {
    return false;
  }
  const bool possible = roles.inputs.empty() && roles.group.empty();
  remarks_.warn_once("empty", line.number,
                     possible ? "a row of empty cells counts as a step without readings"
                              : "a row of empty cells is skipped, and its step with it");
  return possible;
}

}  // namespace noiselens

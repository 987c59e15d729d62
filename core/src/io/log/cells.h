#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/log_format.h"

// The cells of a line, and the numbers in them.
namespace noiselens {

class CellSplitter {
 public:
  explicit CellSplitter(Separator separator);

  /// Trimmed and without their quotation marks; valid as long as the line, until the next call.
  /// It stops one cell past the limit on columns.
  std::span<const std::string_view> split(std::string_view line);

 private:
  [[nodiscard]] std::size_t find_separator(std::string_view line, std::size_t from) const;
  std::size_t take_quoted(std::string_view line, std::size_t opening);

  Separator separator_;
  char letter_;
  std::vector<std::string_view> cells_;
  std::string unquoted_;
};

/// Empty where the row is too short.
inline std::string_view cell_at(std::span<const std::string_view> cells, std::size_t column) {
  return column < cells.size() ? cells[column] : std::string_view();
}

/// The number of cells up to the last that is not empty.
std::size_t filled_width(std::span<const std::string_view> cells);

/// Whether a line holds nothing but separators. A lone "" is one column's missing value.
bool is_empty_row(std::string_view line, std::span<const std::string_view> cells);

/// Whether the line starts with #, % or //.
bool is_comment(std::string_view line);

struct CellCondition {
  std::size_t column = 0;
  std::string value;
};

/// The texts must be the same, but that 7.0 is 7.
bool meets(std::span<const std::string_view> cells, std::span<const CellCondition> conditions);

/// A finite number, with or without separators between its thousands.
std::optional<double> parse_number(std::string_view cell, DecimalMark mark);

/// Such a number as `std::from_chars` takes it; empty if its digits are grouped wrongly.
std::string plain_number(std::string_view cell, DecimalMark mark);

/// What a cell shows of the decimal mark.
enum class MarkEvidence {
  no_number,
  none,            ///< 12
  point,           ///< 1.5
  comma,           ///< 1,5
  point_or_group,  ///< 1.234
  comma_or_group,  ///< 1,234
};

MarkEvidence mark_evidence(std::string_view cell);

/// The message for a cell such as 1,234.
std::string ambiguous_number_text(std::string_view cell);

}  // namespace noiselens

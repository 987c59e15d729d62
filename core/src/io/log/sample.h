#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/log/cells.h"
#include "io/log/line_reader.h"
#include "io/log/missing.h"

// The first lines of a log, from which its format is detected.
namespace noiselens {

struct SampleLine {
  std::string text;
  std::size_t number = 0;
  bool ended = true;

  [[nodiscard]] LogLine view() const { return {text, number, ended}; }
};

enum class CellKind { missing, text, number, date, clock, date_and_clock };

constexpr bool is_value(CellKind kind) { return kind >= CellKind::number; }

/// Under either decimal mark and any order of a date.
CellKind cell_kind(std::string_view cell, const MissingWords& missing = MissingWords());

/// A line of the sample that is not empty, under one separator.
struct SampleRow {
  const SampleLine* line = nullptr;
  bool comment = false;
  std::vector<std::string> cells{};
  std::vector<CellKind> kinds{};
  std::size_t filled = 0;  ///< the cells up to the last that is not empty

  [[nodiscard]] CellKind kind(std::size_t column) const {
    return column < kinds.size() ? kinds[column] : CellKind::missing;
  }

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }

  [[nodiscard]] std::vector<std::string_view> views() const { return {cells.begin(), cells.end()}; }
  [[nodiscard]] bool has_value() const;
};

std::vector<SampleRow> sample_rows(std::span<const SampleLine> lines, Separator separator,
                                   const MissingWords& missing);

/// Whether a comment has all that a row of these columns has, but for its first cell.
bool is_full_row(const SampleRow& row, std::span<const CellKind> kinds);

/// Whether the mark of such a comment is rather the start of a label, as in "#12".
bool starts_with_label(const SampleRow& row, std::span<const CellKind> kinds);

/// The later half of the rows with values, which titles and headers leave alone.
std::vector<const SampleRow*> typical_rows(std::span<const SampleRow> rows);

/// The commonest kind in each column, `missing` aside.
std::vector<CellKind> column_kinds(std::span<const SampleRow* const> rows);

/// The separators that split the rows, with that first under which most text is numbers and times.
std::vector<Separator> likely_separators(std::span<const SampleLine> lines);

}  // namespace noiselens

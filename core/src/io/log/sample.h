#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/log/cells.h"
#include "io/log/line_reader.h"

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
CellKind cell_kind(std::string_view cell);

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

  [[nodiscard]] bool has_value() const;
};

std::vector<SampleRow> sample_rows(std::span<const SampleLine> lines, Separator separator);

/// The later half of the rows with values, which titles and headers leave alone.
std::vector<const SampleRow*> typical_rows(std::span<const SampleRow> rows);

/// The commonest kind in each column, `missing` aside.
std::vector<CellKind> column_kinds(std::span<const SampleRow* const> rows);

/// The separator under which the most text is numbers and times.
Separator detect_separator(std::span<const SampleLine> lines);

}  // namespace noiselens

#include "io/log/sample.h"

#include <algorithm>
#include <array>

#include "base/strings.h"
#include "io/log/time_text.h"

namespace noiselens {

CellKind cell_kind(std::string_view cell) {
  if (parse_number(cell, DecimalMark::point) || parse_number(cell, DecimalMark::comma)) {
    return CellKind::number;
  }
  switch (time_shape(cell)) {
    case TimeShape::date:
      return CellKind::date;
    case TimeShape::clock:
      return CellKind::clock;
    case TimeShape::date_and_clock:
      return CellKind::date_and_clock;
    default:
      return is_missing(cell) ? CellKind::missing : CellKind::text;
  }
}

bool SampleRow::has_value() const { return std::any_of(kinds.begin(), kinds.end(), is_value); }

std::vector<SampleRow> sample_rows(std::span<const SampleLine> lines, Separator separator) {
  CellSplitter splitter(separator);
  std::vector<SampleRow> rows;
  for (const SampleLine& line : lines) {
    SampleRow row{.line = &line, .comment = is_comment(line.text)};
    std::string_view text = line.text;
    if (const std::size_t end = text.find_first_not_of("#%/ ");
        row.comment && end != std::string_view::npos && text[end - 1] == ' ') {
      text.remove_prefix(end);  // "# t,y" may be a header, and in "%time" the mark is of the name
    }
    const auto cells = splitter.split(text);
    row.filled = filled_width(cells);
    if (!is_empty_row(text, cells)) {
      row.cells.assign(cells.begin(), cells.end());
      std::transform(cells.begin(), cells.end(), std::back_inserter(row.kinds), cell_kind);
      rows.push_back(std::move(row));
    }
  }
  return rows;
}

std::vector<const SampleRow*> typical_rows(std::span<const SampleRow> rows) {
  std::vector<const SampleRow*> typical;
  for (const SampleRow& row : rows) {
    if (!row.comment && row.has_value() && (row.line->ended || typical.empty())) {
      typical.push_back(&row);
    }
  }
  const std::size_t skipped = typical.size() < 6 ? 0 : typical.size() / 2;
  typical.erase(typical.begin(), typical.begin() + static_cast<std::ptrdiff_t>(skipped));
  return typical;
}

std::vector<CellKind> column_kinds(std::span<const SampleRow* const> rows) {
  std::vector<std::array<std::size_t, 6>> counts;
  for (const SampleRow* row : rows) {
    counts.resize(std::max(counts.size(), row->filled));
    for (std::size_t i = 0; i < row->filled; ++i) {
      counts[i].at(static_cast<std::size_t>(row->kinds[i])) +=
          row->kinds[i] == CellKind::missing ? 0 : 1;
    }
  }
  std::vector<CellKind> kinds;
  for (const auto& count : counts) {
    const auto most = std::max_element(count.rbegin(), count.rend());  // a value wins a tie
    kinds.push_back(*most == 0 ? CellKind::missing
                               : static_cast<CellKind>(count.rend() - most - 1));
  }
  return kinds;
}

Separator detect_separator(std::span<const SampleLine> lines) {
  constexpr std::size_t judged_lines = 100;
  lines = lines.last(std::min(lines.size(), judged_lines));
  Separator best = Separator::none;
  std::size_t best_score = 0;
  for (const Separator separator : {Separator::tab, Separator::semicolon, Separator::bar,
                                    Separator::comma, Separator::spaces}) {
    std::size_t score = 0;
    std::size_t unsplit = 0;
    for (const SampleRow& row : sample_rows(lines, separator)) {
      for (std::size_t i = 0; i < row.cells.size() && !row.comment; ++i) {
        (row.cells.size() > 1 ? score : unsplit) +=
            is_value(row.kinds[i]) ? row.cells[i].size() : 0;
      }
    }
    // A title such as "Run 7" above one column does not make spaces the separator.
    if (score > best_score && 2 * score > unsplit) {
      best = separator;
      best_score = score;
    }
  }
  return best;
}

}  // namespace noiselens

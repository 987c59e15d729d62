#include "io/log/sample.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "base/strings.h"
#include "io/log/time_text.h"

namespace noiselens {
namespace {

/// Whether a comment's text follows its mark at once.
bool is_unspaced(std::string_view comment) {
  const std::size_t end = comment.find_first_not_of("#%/ ");
  return end != std::string_view::npos && end > 0 && comment[end - 1] != ' ';
}

/// The rows with values. If all of those start as comments do, they may start with labels.
std::vector<const SampleRow*> rows_with_values(std::span<const SampleRow> rows) {
  std::vector<const SampleRow*> plain;
  std::vector<const SampleRow*> marked;
  for (const SampleRow& row : rows) {
    if (row.has_value() && (!row.comment || is_unspaced(row.line->text))) {
      (row.comment ? marked : plain).push_back(&row);
    }
  }
  return plain.empty() ? marked : plain;
}

}  // namespace

CellKind cell_kind(std::string_view cell, const MissingWords& missing) {
  if (parse_number(cell, DecimalMark::point) || parse_number(cell, DecimalMark::comma)) {
    return CellKind::number;
  }
  switch (time_shape(cell)) {
    case TimeShape::date:
      return CellKind::date;
    case TimeShape::clock:
      return CellKind::clock;
    case TimeShape::date_and_clock:
    case TimeShape::duration:
      return CellKind::date_and_clock;
    default:
      return missing.has_word(cell) ? CellKind::missing : CellKind::text;
  }
}

bool SampleRow::has_value() const { return std::any_of(kinds.begin(), kinds.end(), is_value); }

std::vector<SampleRow> sample_rows(std::span<const SampleLine> lines, Separator separator,
                                   const MissingWords& missing) {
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
      for (const std::string_view cell : cells) {
        row.kinds.push_back(cell_kind(cell, missing));
      }
      rows.push_back(std::move(row));
    }
  }
  return rows;
}

bool is_full_row(const SampleRow& row, std::span<const CellKind> kinds) {
  bool has_value = false;
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    if (i > 0 && is_value(kinds[i]) && (i >= row.cells.size() || row.kind(i) == CellKind::text)) {
      return false;
    }
    const std::string_view cell = row.cell(i);
    const std::string_view unmarked =
        cell.substr(std::min(cell.find_first_not_of("#%/"), cell.size()));
    has_value = has_value || (is_value(kinds[i]) && is_value(cell_kind(unmarked)));
  }
  return has_value && row.filled <= kinds.size();
}

bool starts_with_label(const SampleRow& row, std::span<const CellKind> kinds) {
  return kinds.size() > 1 && kinds[0] == CellKind::text && is_unspaced(row.line->text);
}

std::vector<const SampleRow*> typical_rows(std::span<const SampleRow> rows) {
  std::vector<const SampleRow*> typical = rows_with_values(rows);
  if (typical.size() > 1 && !typical.back()->line->ended) {
    typical.pop_back();
  }
  if (!typical.empty() && typical.back()->kind(0) != CellKind::text) {
    // Lines of a key and its values may outnumber the rows of a short log.
    std::set<std::string_view> keys;
    for (auto row = typical.begin(); (*row)->kind(0) == CellKind::text; ++row) {
      keys.insert((*row)->cell(0));
    }
    std::erase_if(typical, [&](const SampleRow* row) { return keys.contains(row->cell(0)); });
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

std::vector<Separator> likely_separators(std::span<const SampleLine> lines) {
  constexpr std::size_t judged_lines = 100;
  lines = lines.last(std::min(lines.size(), judged_lines));
  const bool has_plain_numbers = std::any_of(
      lines.begin() + (lines.size() > 1 ? 1 : 0), lines.end(), [](const SampleLine& line) {
        return !is_comment(line.text) && std::ranges::any_of(line.text, is_digit);
      });
  std::multimap<std::size_t, Separator, std::greater<>> by_score;
  for (const Separator separator : {Separator::tab, Separator::semicolon, Separator::bar,
                                    Separator::comma, Separator::spaces}) {
    std::size_t score = 0;
    std::size_t unsplit = 0;
    for (const SampleRow& row : sample_rows(lines, separator, MissingWords())) {
      for (std::size_t i = 0; i < row.cells.size() && !(row.comment && has_plain_numbers); ++i) {
        (row.cells.size() > 1 ? score : unsplit) +=
            is_value(row.kinds[i]) ? row.cells[i].size() : 0;
      }
    }
    // A title such as "Run 7" above one column does not make spaces the separator.
    if (2 * score > unsplit) {
      by_score.emplace(score, separator);
    }
  }
  std::vector<Separator> separators;
  for (const auto& [score, separator] : by_score) {
    separators.push_back(separator);
  }
  return separators;
}

}  // namespace noiselens

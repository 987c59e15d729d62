#include "io/table.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "base/strings.h"
#include "base/text.h"

namespace noiselens {
namespace {

using Line = std::vector<std::string>;

bool is_count(double value) { return std::abs(value) < 1e15 && value == std::trunc(value); }

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char letter : printable(text)) {
    if (std::string_view("\\`*_[]<>|&~$").find(letter) != std::string_view::npos) {
      escaped += '\\';
    }
    escaped += letter;
  }
  return escaped;
}

std::string latex_text(std::string_view text) {
  static constexpr std::array<std::pair<char, std::string_view>, 9> spelled{
      {{'\\', "\\textbackslash{}"},
       {'~', "\\textasciitilde{}"},
       {'^', "\\textasciicircum{}"},
       {'<', "\\textless{}"},
       {'>', "\\textgreater{}"},
       {'|', "\\textbar{}"},
       {'[', "{[}"},  // after \\, a bracket or a star would be read as its argument
       {']', "{]}"},
       {'*', "{*}"}}};
  std::string escaped;
  for (const char letter : printable(text)) {
    const auto* special = std::find_if(spelled.begin(), spelled.end(),
                                       [&](const auto& each) { return each.first == letter; });
    if (special != spelled.end()) {
      escaped += special->second;
      continue;
    }
    if (std::string_view("&%$#_{}").find(letter) != std::string_view::npos) {
      escaped += '\\';
    }
    escaped += letter;
  }
  // pdfLaTeX does not know most of these as letters.
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 10> symbols{
      {{"±", "$\\pm$"},
       {"−", "$-$"},
       {"×", "$\\times$"},
       {"µ", "$\\mu$"},
       {"Δ", "$\\Delta$"},
       {"≠", "$\\neq$"},
       {"∞", "$\\infty$"},
       {"·", "$\\cdot$"},
       {"–", "--"},
       {"\u202f", "\\,"}}};
  for (const auto& [symbol, command] : symbols) {
    escaped = replaced(std::move(escaped), symbol, command);
  }
  return escaped;
}

std::string cell_text(const Cell& cell, TableFormat format) {
  if (const auto* value = std::get_if<double>(&cell)) {
    if (format == TableFormat::csv || std::isnan(*value) || is_count(*value)) {
      std::array<char, longest_csv_number> digits{};
      return {digits.data(), write_csv_number(digits.data(), *value)};
    }
    const bool large = std::abs(*value) >= 1e3 && std::abs(*value) < 1e9;
    return large ? number_text(std::round(*value)) : number_text(*value, 4);
  }
  const auto& text = std::get<std::string>(cell);
  switch (format) {
    case TableFormat::csv:
      return csv_text(text);
    case TableFormat::markdown:
      return markdown_text(text);
    case TableFormat::latex:
      return latex_text(text);
    default:
      return printable(text);
  }
}

template <class Cells>
Line line_of(const Cells& cells, std::size_t width, TableFormat format) {
  Line line(width);
  for (std::size_t i = 0; i < std::min(width, cells.size()); ++i) {
    line[i] = cell_text(cells[i], format);
  }
  return line;
}

std::size_t characters(const std::string& text) {
  return text.size() - std::count_if(text.begin(), text.end(), continues_character);
}

/// Pads each column to one width, and returns 'r' for each that holds numbers, else 'l'.
std::string align(std::vector<Line>& lines, const Table& table) {
  std::string sides;
  for (std::size_t i = 0; i < table.header.size(); ++i) {
    const bool right = (i < table.numeric.size() && table.numeric[i]) ||
                       std::any_of(table.rows.begin(), table.rows.end(), [&](const auto& row) {
                         return i < row.size() && std::holds_alternative<double>(row[i]);
                       });
    sides += right ? 'r' : 'l';
    std::size_t width = 3;  // the least that Markdown's rule takes
    for (const Line& line : lines) {
      width = std::max(width, characters(line[i]));
    }
    for (Line& line : lines) {
      line[i].insert(right ? 0 : line[i].size(), width - characters(line[i]), ' ');
    }
  }
  return sides;
}

std::string joined_lines(std::span<const Line> lines, std::string_view start,
                         std::string_view between, std::string_view end) {
  std::string text;
  for (const Line& line : lines) {
    text.append(start).append(join(line, between)).append(end);
    if (between == "  ") {
      text.erase(text.find_last_not_of(' ') + 1);
    }
    text += '\n';
  }
  return text;
}

}  // namespace

std::string format_table(const Table& table, TableFormat format) {
  const std::size_t width = table.header.size();
  std::vector<Line> lines{line_of(table.header, width, format)};
  for (const auto& row : table.rows) {
    lines.push_back(line_of(row, width, format));
  }
  if (format == TableFormat::csv) {
    return joined_lines(lines, "", ",", "");
  }
  const std::string sides = align(lines, table);
  if (format == TableFormat::markdown) {
    Line rule;
    for (std::size_t i = 0; i < width; ++i) {
      rule.emplace_back(characters(lines[0][i]), '-').back() = sides[i] == 'r' ? ':' : '-';
    }
    lines.insert(lines.begin() + 1, rule);
    return joined_lines(lines, "| ", " | ", " |");
  }
  if (format == TableFormat::latex) {
    const auto rows = [](std::span<const Line> part) {
      return joined_lines(part, "", " & ", " \\\\") + "\\hline\n";
    };
    return "\\begin{tabular}{" + sides + "}\n\\hline\n" + rows(std::span(lines).first(1)) +
           rows(std::span(lines).subspan(1)) + "\\end{tabular}\n";
  }
  return joined_lines(lines, "", "  ", "");
}

std::string csv_text(std::string_view text) {
  // A spreadsheet shows a cell as text if it starts with an apostrophe.
  const bool formula = trimmed(text).find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
  std::string cell = std::string(formula ? "'" : "").append(text);
  if (cell.find_first_of(",;\"\t\r\n") == std::string::npos) {
    return cell;
  }
  return '"' + replaced(std::move(cell), "\"", "\"\"") + '"';
}

char* write_csv_number(char* out, double value) {
  if (std::isnan(value)) {
    return out;
  }
  // The shortest form of a count such as 100000 would be 1e+05.
  if (std::abs(value) < 1e15 && static_cast<double>(static_cast<std::int64_t>(value)) == value) {
    return std::to_chars(out, out + longest_csv_number, static_cast<std::int64_t>(value)).ptr;
  }
  return std::to_chars(out, out + longest_csv_number, value).ptr;
}

void append_csv_row(std::string& text, std::span<const double> values) {
  std::array<char, longest_csv_number + 1> cell{};
  for (const double value : values) {
    char* end = write_csv_number(cell.data(), value);
    *end++ = ',';
    text.append(cell.data(), end);
  }
  if (!values.empty()) {
    text.back() = '\n';
  }
}

}  // namespace noiselens

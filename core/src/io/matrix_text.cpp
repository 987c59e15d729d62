#include "io/matrix_text.h"

#include <algorithm>
#include <cmath>

#include "base/limits.h"
#include "base/strings.h"
#include "io/log/cells.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

/// Without comments, MATLAB's continuation dots, and a name in front.
std::string matrix_body(std::string_view pasted) {
  std::string text;
  for (const std::string& line : split(replaced(std::string(pasted), "\r", "\n"), '\n')) {
    const std::string_view code =
        trimmed(std::string_view(line).substr(0, line.find_first_of("%#")));
    // NumPy, too, prints "...", where it leaves entries out; that must stay an error.
    const bool continued = code.ends_with("...") && code.size() > 3;
    text.append(code.substr(0, code.size() - (continued ? 3 : 0))) += continued ? ' ' : '\n';
  }
  const std::size_t open = text.find('[');
  const std::size_t equals = text.substr(0, open).find('=');
  text.erase(0, equals == std::string::npos ? 0 : equals + 1);
  if (open == std::string::npos) {
    return text;
  }
  if (std::count(text.begin(), text.end(), '[') != std::count(text.begin(), text.end(), ']')) {
    throw InputError("the matrix must have a ] for each [");
  }
  const std::size_t start = text.find('[');
  const std::size_t end = text.rfind(']') + 1;
  const std::string_view before = trimmed(std::string_view(text).substr(0, start));
  const std::string_view after = trimmed(std::string_view(text).substr(end));
  const bool wrapped = before.ends_with("array(") || before.ends_with("matrix(");
  const bool closed = wrapped ? after.ends_with(')') && after.find(')') + 1 == after.size()
                              : after.empty() || after == ";" || after == ",";
  const bool bare_call = before.find_first_of("*/+- (") + 1 == before.size();
  if (end <= start || !closed || !(before.empty() || (wrapped && bare_call))) {
    throw InputError(in_quotes(trimmed(text)) +
                     " is an expression, but a matrix must be written out, as in [1 0; 0 1]");
  }
  text = text.substr(start + 1, end - start - 2);
  if (text.find('[') != std::string::npos) {  // each row has brackets, and may span lines
    text = replaced(replaced(replaced(text, "\n", " "), "[", " "), "]", "\n");
  }
  return text;
}

/// Takes the factor of MATLAB's display, as in "1.0e+03 *", off the front.
double take_common_factor(std::string& text) {
  const std::size_t star = text.find("*\n");
  const auto factor = parse_number(trimmed(text.substr(0, star)), DecimalMark::point);
  if (star == std::string::npos || !factor) {
    return 1;
  }
  text.erase(0, star + 1);
  return *factor;
}

List matrix_row(const std::string& line, std::size_t number, bool from_spreadsheet) {
  const std::string spaced = from_spreadsheet ? line : replaced(line, ",", " ");
  CellSplitter splitter(from_spreadsheet ? Separator::tab : Separator::spaces);
  List row;
  if (trimmed(spaced).empty()) {
    return row;
  }
  for (const std::string_view entry : splitter.split(spaced)) {
    const std::string place =
        "row " + std::to_string(number) + ", entry " + std::to_string(row.size() + 1) + ": ";
    const MarkEvidence evidence = mark_evidence(entry);
    if (evidence == MarkEvidence::no_number || evidence == MarkEvidence::comma_or_group) {
      throw InputError(
          place + in_quotes(entry) +
          (evidence == MarkEvidence::no_number
               ? " must be a finite number"
               : " is ambiguous; write it with a decimal point, or without the comma"));
    }
    row.push_back(*parse_number(
        entry, evidence == MarkEvidence::comma ? DecimalMark::comma : DecimalMark::point));
  }
  return row;
}

}  // namespace

Rows parse_matrix(std::string_view text) {
  const bool from_spreadsheet = trimmed(text).find('\t') != std::string_view::npos &&
                                text.find_first_of("[;=") == std::string_view::npos &&
                                text.find(",\t") == std::string_view::npos;
  std::string body = matrix_body(text);
  const double factor = take_common_factor(body);
  Rows rows;
  for (const std::string& line : split(replaced(body, ";", "\n"), '\n')) {
    List row = matrix_row(line, rows.size() + 1, from_spreadsheet);
    if (row.empty()) {
      continue;
    }
    if (!rows.empty() && row.size() != rows[0].size()) {
      throw InputError("row " + std::to_string(rows.size() + 1) + " has " +
                       counted(row.size(), "number") + ", but row 1 has " +
                       std::to_string(rows[0].size()));
    }
    if (std::max(row.size(), rows.size() + 1) > limits::states) {
      throw InputError("a matrix may have at most " + std::to_string(limits::states) +
                       " rows and columns");
    }
    std::transform(row.begin(), row.end(), row.begin(),
                   [&](double entry) { return entry * factor; });
    rows.push_back(std::move(row));
  }
  if (rows.empty()) {
    throw InputError("there are no numbers; a matrix looks like [1 0; 0 1] or [[1, 0], [0, 1]]");
  }
  return rows;
}

}  // namespace noiselens

#include "io/log/cells.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/strings.h"
#include "io/log/missing.h"

namespace noiselens {
namespace {

constexpr std::size_t longest_number = 400;

bool is_blank(char letter) { return letter == ' ' || letter == '\t'; }

char separator_letter(Separator separator) {
  constexpr std::array letters{',', ';', '\t', '|', ' ', '\n'};
  return letters.at(static_cast<std::size_t>(separator));
}

/// Whether the rest of the line starts with the AM or PM of a clock.
bool is_half_of_day(std::string_view clock, std::string_view rest) {
  return (rest.starts_with(" AM") || rest.starts_with(" PM")) &&
         (rest.size() == 3 || is_blank(rest[3])) && clock.find(':') != std::string_view::npos;
}

std::optional<double> whole_text_as_number(std::string_view text) {
  double value = 0;
  const char* end = text.data() + text.size();
  const auto read = std::from_chars(text.data(), end, value);
  if (read.ec != std::errc{} || read.ptr != end || !std::isfinite(value)) {
    return std::nullopt;
  }
  return value;
}

/// With the minus signs and the spaces of typography as those of ASCII.
std::string in_ascii(std::string_view cell) {
  std::string text(cell);
  if (std::any_of(cell.begin(), cell.end(), continues_character)) {
    text = replaced(replaced(std::move(text), "\u2212", "-"), "\u2019", "'");
    for (const std::string_view space : {"\u00A0", "\u2009", "\u202F"}) {
      text = replaced(std::move(text), space, " ");
    }
  }
  return text;
}

/// Whether `mark` stands between the thousands of `digits`, as in 12,345,678.
bool is_grouped(std::string_view digits, char mark) {
  const std::size_t first = digits.find(mark);
  if (first == 0 || first > 3 || digits.front() == '0' || (digits.size() - first) % 4 != 0) {
    return false;
  }
  for (std::size_t i = first; i < digits.size(); ++i) {
    if ((i - first) % 4 == 0 ? digits[i] != mark : !is_digit(digits[i])) {
      return false;
    }
  }
  return true;
}

}  // namespace

CellSplitter::CellSplitter(Separator separator)
    : separator_(separator), letter_(separator_letter(separator)) {}

std::span<const std::string_view> CellSplitter::split(std::string_view line) {
  cells_.clear();
  unquoted_.clear();
  const bool runs = separator_ == Separator::spaces;
  line = runs ? trimmed(line) : line;
  for (std::size_t at = 0; at <= line.size() && cells_.size() <= limits::log_columns; ++at) {
    while (at < line.size() && is_blank(line[at]) && (runs || line[at] != letter_)) {
      ++at;
    }
    if (at < line.size() && line[at] == '"') {
      at = take_quoted(line, at);
    } else {
      std::size_t end = find_separator(line, at);
      if (runs && is_half_of_day(line.substr(at, end - at), line.substr(end))) {
        end += std::string_view(" AM").size();
      }
      cells_.push_back(trimmed(line.substr(at, end - at)));
      at = end;
    }
  }
  return cells_;
}

std::size_t CellSplitter::find_separator(std::string_view line, std::size_t from) const {
  if (separator_ != Separator::spaces) {
    return std::max(from, std::min(line.find(letter_, from), line.size()));
  }
  while (from < line.size() && !is_blank(line[from])) {
    ++from;
  }
  return from;
}

std::size_t CellSplitter::take_quoted(std::string_view line, std::size_t opening) {
  unquoted_.reserve(line.size());  // so that the views of earlier cells stay valid
  const std::size_t start = unquoted_.size();
  std::size_t at = opening + 1;
  for (; at < line.size() && (line[at] != '"' || line.substr(++at).starts_with('"')); ++at) {
    unquoted_ += line[at];
  }
  const std::size_t end = find_separator(line, at);
  const bool closed = at > opening + 1 && line[at - 1] == '"';
  const bool whole_cell = closed && trimmed(line.substr(at, end - at)).empty();
  cells_.push_back(trimmed(whole_cell ? std::string_view(unquoted_).substr(start)
                                      : line.substr(opening, end - opening)));
  return end;
}

std::size_t filled_width(std::span<const std::string_view> cells) {
  std::size_t width = cells.size();
  while (width > 0 && cells[width - 1].empty()) {
    --width;
  }
  return width;
}

bool is_empty_row(std::string_view line, std::span<const std::string_view> cells) {
  if (cells.size() == 1) {
    return trimmed(line).find_first_not_of(",;\t") == std::string_view::npos;
  }
  return filled_width(cells) == 0;
}

bool is_comment(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
  if (line.starts_with('#')) {
    return !is_spreadsheet_error(line.substr(0, line.find_first_of(",;\t| ")));
  }
  return line.starts_with('%') || line.starts_with("//");
}

bool meets(std::span<const std::string_view> cells, std::span<const CellCondition> conditions) {
  const auto without_zero_fraction = [](std::string_view text) {
    const std::size_t last = text.find_last_not_of('0');
    return last < text.size() - 1 && text[last] == '.' ? text.substr(0, last) : text;
  };
  return std::ranges::all_of(conditions, [&](const CellCondition& condition) {
    return without_zero_fraction(cell_at(cells, condition.column)) ==
           without_zero_fraction(condition.value);
  });
}

std::optional<double> parse_number(std::string_view cell, DecimalMark mark) {
  if (mark == DecimalMark::point || cell.find('.') == std::string_view::npos) {
    if (const auto value = whole_text_as_number(cell)) {
      return value;
    }
  }
  if (cell.size() > longest_number || std::none_of(cell.begin(), cell.end(), is_digit)) {
    return std::nullopt;
  }
  return whole_text_as_number(plain_number(cell, mark));
}

std::string plain_number(std::string_view cell, DecimalMark mark) {
  const char point = mark == DecimalMark::point ? '.' : ',';
  const char group = mark == DecimalMark::point ? ',' : '.';
  std::string text = in_ascii(cell);
  text.erase(0, text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
  const std::size_t start = text.starts_with('-') ? 1 : 0;
  const std::size_t end = std::min(text.find(point), text.size());
  const std::string_view whole = std::string_view(text).substr(start, end - start);
  for (const char between : {group, ' ', '\''}) {
    if (is_grouped(whole, between)) {
      text.erase(
          std::remove(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(end), between),
          text.begin() + static_cast<std::ptrdiff_t>(end));
      break;
    }
  }
  if (text.find(group) != std::string::npos) {
    return {};
  }
  for (char& letter : text) {
    letter = letter == point ? '.' : (letter == 'D' || letter == 'd' ? 'e' : letter);  // Fortran
  }
  return text;
}

MarkEvidence mark_evidence(std::string_view cell) {
  const auto with_point = parse_number(cell, DecimalMark::point);
  const auto with_comma = parse_number(cell, DecimalMark::comma);
  if (!with_point || !with_comma) {
    return with_point ? MarkEvidence::point
                      : (with_comma ? MarkEvidence::comma : MarkEvidence::no_number);
  }
  if (cell.find('.') != std::string_view::npos) {
    return MarkEvidence::point_or_group;
  }
  return cell.find(',') == std::string_view::npos ? MarkEvidence::none
                                                  : MarkEvidence::comma_or_group;
}

std::string ambiguous_number_text(std::string_view cell) {
  return in_quotes(cell) + " is ambiguous: it is " + plain_number(cell, DecimalMark::comma) +
         " with --decimal comma, and " + plain_number(cell, DecimalMark::point) +
         " with --decimal point";
}

}  // namespace noiselens

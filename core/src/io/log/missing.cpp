#include "io/log/missing.h"

#include <algorithm>
#include <array>

#include "base/strings.h"
#include "base/text.h"
#include "io/log/cells.h"

namespace noiselens {

bool is_plainly_missing(std::string_view cell) {
  static constexpr auto words =
      std::to_array<std::string_view>({"", "nan", "-nan", "+nan", "-nan(ind)", "na", "n/a", "n.a.",
                                       "#n/a", "#na", "<na>", "null", "none"});
  return cell.size() < 10 && std::ranges::count(words, lower_case(cell)) > 0;
}

bool is_spreadsheet_error(std::string_view cell) {
  const bool shouted =
      (cell.ends_with('!') || cell.ends_with('?')) &&
      std::ranges::none_of(cell, [](char letter) { return letter >= 'a' && letter <= 'z'; });
  return cell.starts_with("Err:5") ||
         (cell.starts_with('#') &&
          (shouted || is_plainly_missing(cell) || cell == "#NV" || cell == "#N/D"));
}

MissingWords::MissingWords(std::span<const std::string> further) {
  for (const std::string& word : further) {
    if (const auto code = parse_number(word, DecimalMark::point)) {
      codes_.push_back(*code);
    } else {
      words_.push_back(lower_case(word));
    }
  }
}

bool MissingWords::has_word(std::string_view cell) const {
  static constexpr auto common = std::to_array<std::string_view>(
      {"unavailable", "unknown",  "undefined", "missing", "invalid", "offline", "no data",
       "nodata",      "nil",      "n/d",       "n.d.",    "\\n",     "(null)",  "nat",
       "ovf",         "overflow", "1.#qnan",   "-1.#ind", "\u2013",  "\u2014",  "\u2212"});
  const std::string word = lower_case(cell);
  const bool only_marks = cell.find_first_not_of("-?*#._") == std::string_view::npos;
  return only_marks || cell == "MM" ||  // of weather stations, where "mm" is a unit
         is_plainly_missing(cell) || is_spreadsheet_error(cell) ||
         std::ranges::count(common, word) > 0 || std::ranges::count(words_, word) > 0;
}

bool MissingWords::has_code(double value) const {
  return std::ranges::find(codes_, value) != codes_.end();
}

void MissingCount::add(std::string_view cell, std::size_t line) {
  constexpr std::size_t most_examples = 5;
  if (count_++ == 0) {
    first_line_ = line;
  }
  if (examples_.size() < most_examples && std::ranges::count(examples_, in_quotes(cell)) == 0) {
    examples_.push_back(in_quotes(cell));
  }
}

std::string MissingCount::warning(const std::string& source) const {
  if (count_ == 0) {
    return {};
  }
  return source + ": " + counted(count_, "cell") + " with " + join(examples_, " or ") +
         (count_ == 1 ? " counts as missing, on line " : " count as missing, the first on line ") +
         std::to_string(first_line_);
}

}  // namespace noiselens

#include "base/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <vector>

namespace noiselens {
namespace {

char folded(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// Levenshtein distance, with letter case free.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (folded(letter) == folded(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string number_text(double value) {
  std::array<char, 32> buffer{};
  // The shortest form of a count such as 100000 would be 1e+05.
  const bool whole = std::abs(value) < 1e15 && value == std::trunc(value);
  const auto end =
      whole ? std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::fixed)
            : std::to_chars(buffer.begin(), buffer.end(), value);
  return {buffer.data(), end.ptr};
}

std::string number_text(double value, int digits) {
  std::array<char, 32> buffer{};
  const auto end = std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::general,
                                 std::min(digits, 17));
  return {buffer.data(), end.ptr};
}

double rounded(double value, int digits) {
  const std::string text = number_text(value, digits);
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

std::string join(std::span<const std::string> words, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    text.append(i == 0 ? "" : separator).append(words[i]);
  }
  return text;
}

const std::string& nearest_name(std::string_view name, std::span<const std::string> known) {
  return *std::ranges::min_element(
      known, {}, [&](const std::string& each) { return edit_distance(name, each); });
}

std::string unknown_name_message(std::string_view what, std::string_view name,
                                 std::span<const std::string> known, std::string_view prefix) {
  constexpr std::size_t longest_shown = 80;
  name = name.substr(0, longest_shown);
  std::string message = "unknown ";
  message.append(what).append(" \"").append(prefix).append(name).append("\"");
  if (known.empty()) {
    return message + "; there are none here";
  }
  const std::string& nearest = nearest_name(name, known);
  if (what != "key" && edit_distance(name, nearest) > (name.size() + 1) / 2) {
    return message + ". Allowed: " + join(known);
  }
  return message + "; did you mean \"" + nearest + "\"? Allowed: " + join(known);
}

}  // namespace noiselens

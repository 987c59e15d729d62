#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

// The ways in which a log says "no reading".
namespace noiselens {

/// Whether the cell is empty, or a word such as NaN or N/A that can mean nothing else.
bool is_plainly_missing(std::string_view cell);

/// Such as #N/A and #DIV/0!, in any language.
bool is_spreadsheet_error(std::string_view cell);

/// The common words and marks, and the user's own words and codes.
class MissingWords {
 public:
  explicit MissingWords(std::span<const std::string> further = {});

  [[nodiscard]] bool has_word(std::string_view cell) const;
  [[nodiscard]] bool has_code(double value) const;

 private:
  std::vector<std::string> words_;  ///< in lower case
  std::vector<double> codes_;
};

/// Counts the cells that were taken as missing though they held something.
class MissingCount {
 public:
  void add(std::string_view cell, std::size_t line);

  /// Empty if there were none.
  [[nodiscard]] std::string warning(const std::string& source) const;

 private:
  std::size_t count_ = 0;
  std::size_t first_line_ = 0;
  std::vector<std::string> examples_;
};

}  // namespace noiselens

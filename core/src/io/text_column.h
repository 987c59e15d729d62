#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace noiselens {

/// A text for each row, in far less memory than a string for each would take.
class TextColumn {
 public:
  void push_back(std::string_view text) {
    letters_ += text;
    ends_.push_back(letters_.size());
  }

  void clear() {
    letters_.clear();
    ends_.clear();
  }

  [[nodiscard]] std::string_view operator[](std::size_t row) const {
    const std::size_t start = row == 0 ? 0 : ends_[row - 1];
    return std::string_view(letters_).substr(start, ends_[row] - start);
  }

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] std::size_t bytes() const { return letters_.size(); }

 private:
  std::string letters_;
  std::vector<std::size_t> ends_;
};

}  // namespace noiselens

#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/log_format.h"

namespace noiselens {

/// Numbers the values of a column, such as the ids of sensors, in the order in which they appear.
class Labels {
 public:
  /// Empty for a new value past `limits::log_labels`.
  std::optional<int> number_of(std::string_view name) {
    if (const auto found = numbers_.find(name); found != numbers_.end()) {
      return found->second;
    }
    if (names_.size() == limits::log_labels) {
      return std::nullopt;
    }
    names_.emplace_back(name);
    return numbers_[names_.back()] = static_cast<int>(names_.size()) - 1;
  }

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

 private:
  std::map<std::string, int, std::less<>> numbers_;
  std::vector<std::string> names_;
};

}  // namespace noiselens

#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>

// What the commands say besides their results. All but the help goes to standard error.
namespace noiselens {

/// Ends the text with a line feed if it has none.
void tell(std::string_view text);

void warn(const std::string& warning);

bool tells_a_terminal();

/// The label, and beside it the text from column `indent` on, wrapped to 80 columns.
std::string help_entry(std::string_view label, std::string_view text, std::size_t indent);

/// One line that shows how far long work has come, on a terminal only. It is gone afterwards.
class ProgressLine {
 public:
  explicit ProgressLine(std::string label);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// From any thread, but one at a time.
  void show(double share);

 private:
  std::string label_;
  bool enabled_;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace noiselens

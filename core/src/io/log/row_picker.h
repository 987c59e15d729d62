#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "io/log/detection.h"
#include "io/log/remarks.h"

namespace noiselens {

/// Tells the rows of data that are wanted from all other lines.
class RowPicker {
 public:
  /// All three must outlive it.
  RowPicker(const Detection& found, const LogOptions& options, Remarks& remarks);

  /// The cells of such a row, valid until the next call, or else none. Throws `InputError`.
  std::span<const std::string_view> pick(const LogLine& line);

  /// Whether the last row of `LogOptions::rows` has passed.
  [[nodiscard]] bool done() const { return count_ >= options_.rows.last; }

  /// Of the rows so far that meet the conditions.
  [[nodiscard]] std::size_t count() const { return count_; }

 private:
  bool is_data(const LogLine& line, std::span<const std::string_view> cells);
  bool is_marked_row(const LogLine& line);
  bool is_step_without_readings(const LogLine& line, std::size_t cells);

  const Detection& found_;
  const LogOptions& options_;
  Remarks& remarks_;
  CellSplitter splitter_;
  std::size_t count_ = 0;
};

}  // namespace noiselens

#pragma once

#include <functional>
#include <vector>

#include "io/log/row_picker.h"
#include "io/log/timeline.h"
#include "io/text_column.h"

namespace noiselens {

/// Throws an `InputError` if so many rows, or so much of their text, may not be held in memory.
void check_held(const std::string& source, std::size_t rows, std::size_t most_rows,
                std::size_t bytes);

/// From the lines of a log whose form is known to its rows, in the order of their times.
/// A log that must be reordered is held in memory, and any other passes row by row.
class RowStream {
 public:
  /// Gives null at the end.
  using Lines = std::function<const LogLine*()>;

  /// `found` and `options` must outlive it.
  RowStream(const Detection& found, const LogOptions& options, const std::string& source,
            Lines lines, Remarks::Warn warn);

  /// Valid until the next call; null at the end. Throws `InputError`.
  const ParsedRow* next();

  [[nodiscard]] const RowPicker& picker() const { return picker_; }
  [[nodiscard]] const RowParser& parser() const { return parser_; }
  [[nodiscard]] const Timeline& timeline() const { return timeline_; }

 private:
  ParsedRow* next_in_file();
  ParsedRow* next_held();
  void hold_all();

  const Detection& found_;
  const LogOptions& options_;
  Lines lines_;
  Remarks remarks_;
  RowPicker picker_;
  RowParser parser_;
  Timeline timeline_;
  bool ended_ = false;  ///< the lines have

  TextColumn held_text_;
  std::vector<std::size_t> held_lines_;
  std::vector<std::size_t> due_;  ///< the held rows that are still to come, the next one last
  CellSplitter splitter_;
};

}  // namespace noiselens

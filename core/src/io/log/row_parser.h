#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/log/cells.h"
#include "io/log/detection.h"
#include "io/log/labels.h"
#include "io/log/time_text.h"
#include "track/tracker.h"

namespace noiselens {

/// Turns the lines of a log whose format is known into rows.
class RowParser {
 public:
  RowParser(const Detection& found, std::string source,
            std::function<void(const std::string&)> warn);

  /// Valid until the next call; null for a line that is no row. Throws `InputError`.
  const LogRow* parse(const LogLine& line);

  [[nodiscard]] const LogFormat& format() const { return format_; }

  /// Of the last row, and valid as long as its line.
  [[nodiscard]] std::string_view time_text() const { return time_text_; }
  [[nodiscard]] std::size_t line() const { return row_line_; }

  [[nodiscard]] const std::vector<std::string>& source_names() const { return sources_.names(); }

 private:
  void read_row(const LogLine& line);
  void check_width(const LogLine& line);
  void read_time();
  void check_companions();
  void read_numbers(std::span<const std::size_t> columns, std::vector<double>& values);
  double number_in(std::size_t column);
  void learn_decimal(std::size_t column);
  [[nodiscard]] std::string_view cell(std::size_t column) const;
  [[noreturn]] void refuse(std::size_t column, const std::string& problem) const;
  void warn_once(bool& warned, const std::string& problem) const;

  LogFormat format_;
  bool knows_decimal_;
  std::string header_text_;
  std::string source_;
  std::function<void(const std::string&)> warn_;
  CellSplitter splitter_;

  std::span<const std::string_view> cells_;
  std::size_t line_ = 0;
  std::size_t row_line_ = 0;  ///< 0 before the first row
  std::size_t last_filled_ = 0;
  bool warned_of_short_row_ = false;
  bool warned_of_header_ = false;
  bool warned_of_midnight_ = false;

  std::optional<Instant> origin_;
  Instant last_instant_;
  std::int64_t midnights_ = 0;
  std::string time_buffer_;
  std::string_view time_text_;

  std::vector<double> readings_;
  std::vector<double> truth_;
  std::vector<double> inputs_;
  std::vector<double> scales_;
  std::vector<double> anchor_;
  std::vector<double> variables_;
  Labels sources_;
  LogRow row_;
};

}  // namespace noiselens

#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/log/detection.h"
#include "io/log/labels.h"
#include "io/log/remarks.h"
#include "io/log/time_columns.h"
#include "io/log/time_text.h"
#include "track/tracker.h"

namespace noiselens {

struct ParsedRow {
  LogRow values;  ///< its time is left to the `Timeline`
  std::span<const std::string_view> cells;
  LogLine line;
  Instant instant;
  std::string_view time_text;  ///< as written, but with a decimal point
  int group = 0;
};

/// Turns the cells of a row into numbers.
class RowParser {
 public:
  /// `remarks` must outlive it.
  RowParser(const Detection& found, const LogOptions& options, Remarks& remarks);

  /// Valid as long as the cells, until the next call. Null for a last line that is half-written.
  /// Throws `InputError`.
  ParsedRow* parse(const LogLine& line, std::span<const std::string_view> cells);

  /// Warns of what was counted in all rows.
  void finish() const;

  /// So that rows which are read again, in another order, number their labels anew.
  void forget_labels() { sources_ = groups_ = {}; }

  /// With the decimal mark that the rows so far have shown.
  [[nodiscard]] const LogFormat& format() const { return format_; }
  [[nodiscard]] const std::vector<std::string>& source_names() const { return sources_.names(); }
  [[nodiscard]] const std::vector<std::string>& group_names() const { return groups_.names(); }

 private:
  void read_row();
  void check_width();
  void check_companions();
  void read_time();
  std::span<const double> read_numbers(const Columns& columns, std::vector<double>& values);
  void drop_codes(const Columns& columns, std::vector<double>& values);
  double number_in(std::size_t column);
  int label_in(std::size_t column, Labels& labels) const;
  void learn_decimal(std::size_t column);
  [[nodiscard]] std::string_view cell(std::size_t column) const;
  [[noreturn]] void refuse(std::size_t column, const std::string& problem) const;

  LogFormat format_;
  bool knows_decimal_;
  Remarks& remarks_;
  MissingWords missing_;
  MissingCount missing_count_;
  TimeJoiner time_joiner_;
  Labels sources_;
  Labels groups_;
  bool has_read_a_row_ = false;
  std::size_t last_filled_ = 0;

  std::string plain_time_;
  std::vector<double> readings_;
  std::vector<double> truth_;
  std::vector<double> inputs_;
  std::vector<double> scales_;
  std::vector<double> anchor_;
  std::vector<double> variables_;
  ParsedRow row_;
};

}  // namespace noiselens

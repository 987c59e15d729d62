#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/log_format.h"
#include "model/catalog.h"

namespace noiselens {

/// The column t of one run: the log's times as written, or the rows' numbers where it has none, and
/// then the times of a forecast.
class RowTimes {
 public:
  explicit RowTimes(const LogFormat& format)
      : has_time_(format.has_time()), time_format_(format.time_format) {}

  /// Takes the next row's time, also in seconds from the first. The result lasts until the next.
  std::string_view add(std::string_view text, double seconds);

  /// So many steps after the last row: of `dt`, or of the log's mean step in a system without time.
  [[nodiscard]] std::string ahead(std::size_t steps, const SystemShape& system) const;

  [[nodiscard]] std::size_t rows() const { return rows_; }

 private:
  bool has_time_;
  TimeFormat time_format_;
  std::size_t rows_ = 0;
  std::string last_;
  double seconds_ = 0;
};

}  // namespace noiselens

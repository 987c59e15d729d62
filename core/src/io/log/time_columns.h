#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/log/layout.h"

// Where a log has its time: in one column, in several, or as a step in its header.
namespace noiselens {

/// The columns that could be the time, of those that are not taken. More than one is a doubt.
std::vector<std::vector<std::size_t>> time_candidates(const Layout& layout,
                                                      const std::vector<bool>& taken);

/// Makes one text of a row's time: a date, or its parts from the year down; a clock, or its hour,
/// minute and second; and a part of a second, if the last column has such a unit for its name.
class TimeJoiner {
 public:
  TimeJoiner(std::vector<std::size_t> columns, const Layout& layout);

  /// Valid as long as the cells, until the next call.
  std::string_view text(std::span<const std::string_view> cells);

  /// That of each row of the sample.
  std::vector<std::string> texts(const Layout& layout);

  [[nodiscard]] bool has_year_column() const { return date_columns_ > 1; }
  [[nodiscard]] bool has_fraction_column() const { return fraction_digits_ > 0; }

 private:
  std::vector<std::size_t> columns_;
  std::size_t fraction_digits_ = 0;
  std::size_t date_columns_ = 1;
  bool counts_days_ = false;  ///< the second column is the day of the year
  std::string joined_;
};

struct StatedStep {
  double seconds = 0;
  const SampleLine* line = nullptr;
};

/// From a line above the data such as "Delta_X 0.001" or "# Sample rate: 50 Hz".
std::optional<StatedStep> stated_step(std::span<const SampleLine> lines, const LogFormat& format);

}  // namespace noiselens

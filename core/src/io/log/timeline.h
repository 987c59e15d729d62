#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/log/row_parser.h"

// The order of a log's rows in time.
namespace noiselens {

/// Seconds from the first. A clock that leaps by more than 12 hours has passed midnight.
std::vector<double> seconds_from_first(std::span<const Instant> instants, TimeFormat format);

struct StepCounts {
  std::size_t rises = 0;
  std::size_t repeats = 0;
  std::size_t falls = 0;
};

/// Of the steps from each row to the next of its group. Groups are numbered from 0.
StepCounts count_steps(std::span<const double> seconds, std::span<const int> groups);

/// Gives each row its seconds from the first of its group, and refuses a time that falls.
class Timeline {
 public:
  /// A fall where one of `sensor_columns` changes is blamed on that. `remarks` must outlive it.
  Timeline(LogFormat format, Columns sensor_columns, Remarks& remarks);

  /// False for a last line that is half-written. Throws `InputError`.
  bool place(ParsedRow& row);

  [[nodiscard]] const StepRange& steps() const { return steps_; }

  /// The first row's seconds since 1970, if it tells them.
  [[nodiscard]] std::optional<double> start() const;

 private:
  struct Group {
    std::size_t rows = 0;
    Instant first;
    Instant last;
    double seconds = 0;
    std::size_t line = 0;
    std::int64_t midnights = 0;
  };

  [[noreturn]] void refuse_fall(const ParsedRow& row, double step, std::size_t last_line) const;

  LogFormat format_;
  Columns sensor_columns_;
  std::vector<std::string> last_sensors_;  ///< the last row's cells in those
  Remarks& remarks_;
  std::vector<Group> groups_;
  StepRange steps_;
  std::string stepped_time_;
};

}  // namespace noiselens

#pragma once

#include <stop_token>
#include <string>
#include <vector>

#include "ui/pages/data/log_source.h"

// What the page guesses of a log, beyond what the reader detects. The commands guess none of it,
// since they cannot show a guess and have it corrected. Both functions throw only `Cancelled`.
namespace noiselens {

/// Ranges, anchors, sources and accuracies by their names, and the first of several sensors.
LogOptions suggested_options(const LogSource& source, const std::stop_token& stop);

/// A column that tells sensors, or kinds of record, apart.
struct SensorColumn {
  std::string column;  ///< as in a `RowCondition`
  std::string name;
  std::vector<std::string> values;
  bool names_columns = false;  ///< its values are kinds of record, each with columns of its own

  bool operator==(const SensorColumn&) const = default;
};

/// One for each condition of `options`, and one more if the rows that are left seem to be mixed.
/// `format` is what those options give.
std::vector<SensorColumn> sensor_columns(const LogSource& source, const LogOptions& options,
                                         const LogFormat& format, const std::stop_token& stop);

}  // namespace noiselens

#pragma once

#include <string>
#include <vector>

#include "io/byte_source.h"
#include "io/log/layout.h"
#include "io/log/sample.h"
#include "io/log_format.h"

namespace noiselens {

/// All that is found out about a log before its rows are read.
struct Detection {
  std::vector<SampleLine> sample;
  Layout layout;  ///< points into `sample`
  LogFormat format;
  std::vector<CellCondition> conditions;  ///< those of `LogOptions::where`
  bool knows_decimal = false;             ///< false while every number so far is whole
  bool must_be_held = false;              ///< to put the rows in the order of their times
  Columns sensor_columns;                 ///< that may tell sensors apart, the likeliest first
  std::vector<std::string> warnings;
};

/// Finds the table, without asking what its columns are for: the layout and the conditions.
/// Throws `InputError` or `Cancelled`.
void detect_table(LineReader& lines, const ByteSource& source, const LogOptions& options,
                  Detection& found);

/// Reads the start of the source, and further while that leaves dates or numbers ambiguous.
/// Throws `InputError` or `Cancelled`, and leaves in `found` what was clear until then.
void detect_format(ByteSource& source, const LogOptions& options, Detection& found);

}  // namespace noiselens

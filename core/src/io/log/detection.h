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
  bool knows_decimal = false;  ///< false while every number so far is whole
  std::vector<std::string> warnings;
};

/// Reads the start of the source, and further while that leaves dates or numbers ambiguous.
/// Throws `InputError` or `Cancelled`, and leaves in `found` what was clear until then.
void detect_format(ByteSource& source, const LogOptions& options, Detection& found);

}  // namespace noiselens

#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/log/sample.h"
#include "io/log_format.h"

namespace noiselens {

/// Where a log's table stands among titles, comments and units, and what its columns hold.
struct Layout {
  Separator separator = Separator::comma;
  std::size_t header_line = 0;  ///< 0 for none
  std::string header_text{};
  std::vector<std::string> names{};  ///< one for each column; empty where it has none
  std::vector<std::string> units{};  ///< likewise
  std::vector<CellKind> kinds{};     ///< likewise
  std::vector<SampleRow> data{};     ///< empty if the sample has no data
  std::vector<std::string> warnings{};
};

/// The rows point into `lines`. `source` names the log in warnings.
Layout detect_layout(std::span<const SampleLine> lines, const LogOptions& options,
                     const std::string& source);

}  // namespace noiselens

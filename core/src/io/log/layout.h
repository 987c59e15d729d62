#pragma once

#include <set>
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
  /// The first cells of the lines above the data, where no row starts with text.
  std::set<std::string, std::less<>> header_keys{};
  /// The first cell of the header, if it is that of its rows too, as in "# Fix,Latitude".
  std::string record_tag{};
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

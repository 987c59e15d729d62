#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "app/command.h"
#include "io/output_file.h"
#include "noiselens/estimate.h"

// The two ways in which `filter` takes DATA. Both write a row for each of its rows, in its order,
// and then each group's forecast. They stop at a divergence.
namespace noiselens {

struct FilterJob {
  Scenario scenario;
  std::string filter{};
  std::size_t forecast = 0;
};

struct GroupSummary {
  std::string group;  ///< as in `tag "0A"`; empty without --by
  RunSummary summary;
  std::size_t forecast = 0;  ///< the rows of it that are finite
};

/// Writes each row as it arrives.
std::vector<GroupSummary> stream_rows(const FilterJob& job, const Arguments& arguments,
                                      OutputFile& out);

std::vector<GroupSummary> smooth_rows(const FilterJob& job, const Arguments& arguments,
                                      OutputFile& out);

}  // namespace noiselens

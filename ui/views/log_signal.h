#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "ui/views/log_result.h"

// The charts of a cleaned log. They take time in proportion to the rows, so build them in a job.
namespace noiselens {

/// The result's name in a legend.
inline constexpr const char* cleaned_name = "cleaned";

/// One channel's readings, before there is a result.
Chart readings_chart(const OpenLog& log, std::size_t channel);

/// One column of the result with its 95% band and its forecast, the filters that it is compared
/// with, and the truth. A channel also has its readings, with the outliers marked.
Chart result_chart(const LogResult& result, std::size_t column);

/// The path of a position among its anchors.
Chart result_map(const LogResult& result);

/// What the readings come from: the log's sources, or the columns of ranges to fixed anchors. It is
/// empty if they are neither.
std::vector<std::string> source_names(const LogResult& result);

/// Each source's residuals over time, as a rolling median so that a lasting error stands out.
Chart sources_chart(const LogResult& result);

/// One source's residuals, one by one.
Chart source_chart(const LogResult& result, std::size_t source);

}  // namespace noiselens

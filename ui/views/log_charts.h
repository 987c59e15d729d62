#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/log_format.h"
#include "ui/views/time_chart.h"

namespace noiselens {

/// How a log's charts are labelled. The names are the user's text.
struct LogAxes {
  Values time{};  ///< in the unit that `time_title` names
  std::string time_title{};
  std::vector<std::string> readings{};
  std::vector<std::string> truth{};
  double seconds = 1;             ///< in one unit of `time`
  std::optional<double> epoch{};  ///< as in `Axis`
  bool counts_rows = false;       ///< the log has no time

  [[nodiscard]] Axis time_axis() const;
};

/// With the file's column names. With the `start` of `LoadedLog` the axis shows dates, and else
/// clock times get a unit that suits the log's length.
LogAxes log_axes(const Log& log, const LogFormat& format, std::optional<double> start = {});

/// For a log whose file is not known.
LogAxes log_axes(const Log& log);

/// One column of readings as it was read, before any model.
Chart log_chart(const Log& log, const LogAxes& axes, std::size_t output, const Values& readings);

/// `time_chart`, with the smoother of the filter `choice.band` on top unless `smoothed` is null.
Chart cleaned_chart(Run run, const Estimates* smoothed, const TimeChoice& choice,
                    const LogAxes& axes);

/// The smoother's name in that chart's legend.
inline constexpr const char* smoother_name = "smoothed";

}  // namespace noiselens

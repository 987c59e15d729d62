#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/log_reader.h"
#include "noiselens/clean.h"
#include "ui/views/log_charts.h"
#include "ui/views/log_scores.h"
#include "ui/views/run.h"

namespace noiselens {

/// A whole log, ready to show.
struct OpenLog {
  OpenLog(LoadedLog read, LogAxes labels) : loaded(std::move(read)), axes(std::move(labels)) {
    for (std::size_t output = 0; output < loaded.log.readings.width; ++output) {
      readings.emplace_back(loaded.log.readings.column(output));
    }
  }

  LoadedLog loaded;
  LogAxes axes;
  std::vector<Values> readings;  ///< by column, for every chart to share
};

/// One way to get the signal from the readings, and how well it does.
struct Method {
  std::string title;
  std::string filter{};  ///< empty for a baseline
  Score score{};
  std::optional<RunSummary> summary{};  ///< of a filter's predictions
  std::string failure{};                ///< why it has no result
  Values line{};                        ///< of a filter that is compared with the result
};

/// What is known of one column of `Cleaned::mean`: a channel, or a coordinate.
struct ColumnReview {
  std::vector<Method> methods{};  ///< the result, the filters that were added, and the baselines
  std::optional<Layer> forecast{};
};

/// A cleaned log, and what has been found out about it since. It is cheap to copy.
struct LogResult {
  std::shared_ptr<const OpenLog> log{};
  std::shared_ptr<const Cleaned> cleaned{};  ///< what is exported; null if there is no result
  bool smoothed = true;

  /// Both are empty until the result has been reviewed. There is a run for each finding, whose
  /// estimates hold only the residuals, their variances and the summary. It is null for a finding
  /// without a scenario, whose column has no methods either.
  std::vector<std::shared_ptr<const Run>> runs{};
  std::vector<ColumnReview> columns{};
};

/// A column without any reading has a finding, but no scenario.
inline bool has_scenario(const Finding& finding) { return !finding.scenario.noise.empty(); }

/// Where a column of readings is among so many findings.
struct ChannelPlace {
  std::size_t finding = 0;
  std::size_t output = 0;
};

constexpr ChannelPlace place_of(std::size_t channel, std::size_t findings) {
  return findings > 1 ? ChannelPlace{channel, 0} : ChannelPlace{0, channel};
}

}  // namespace noiselens

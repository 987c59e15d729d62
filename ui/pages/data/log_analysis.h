#pragma once

#include <functional>
#include <memory>
#include <stop_token>
#include <string>

#include "filter/catalog.h"
#include "ui/views/run.h"

namespace noiselens {

/// The filters over a log, as far as they have run. It is cheap to copy.
struct LogAnalysis {
  std::shared_ptr<const Run> run{};
  std::string filter{default_filter};           ///< the one that is smoothed and exported
  std::shared_ptr<const Estimates> smoothed{};  ///< by that filter

  /// That filter's estimates. Null if it has not run, or does not apply.
  [[nodiscard]] std::shared_ptr<const Estimates> filtered() const;
};

struct AnalysisOptions {
  std::stop_token stop;
  std::function<void(double share, const std::string& filter)> progress;
  /// On a long log it is called early too, with all that an export needs.
  std::function<void(const LogAnalysis&)> deliver;
};

/// A run that has no filters yet, over these times.
std::shared_ptr<const Run> empty_run(Scenario scenario, std::shared_ptr<const Log> log,
                                     Values time);

/// Adds what `analysis` lacks: its own filter with the smoother, and as many others as fit in
/// memory. Its run must not be null. Throws `InputError` or `Cancelled`.
void complete_analysis(LogAnalysis analysis, const AnalysisOptions& options);

/// A kinematic model with an axis for each column of readings. Any other is left as it is.
SystemSpec with_axes_for(SystemSpec system, const Log& log);

/// For simulations that resemble the log: a kinematic model takes the log's median step.
Scenario scenario_to_study(Scenario fitted, const Log& log, const std::string& log_name);

}  // namespace noiselens

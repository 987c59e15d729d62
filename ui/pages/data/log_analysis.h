#pragma once

#include <functional>
#include <memory>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "ui/pages/data/log_setup.h"
#include "ui/views/log_result.h"

// From a log and the user's choices to a result. The work throws an `Error`, or `Cancelled`.
namespace noiselens {

struct Pacing {
  std::stop_token stop{};
  std::function<void(double share)> progress{};
};

/// The keys of `FitChoices::known` that mean something for this log.
std::vector<std::string> knowable_keys(const Log& log);

/// What `noiselens clean` gives with these choices, which must ask for a fit.
Cleaned fitted(const Log& log, const FitChoices& choices, const Pacing& pacing);

/// The findings' scenarios over the log, without a new fit. An empty `filter` is each one's own.
Cleaned refiltered(const std::shared_ptr<const OpenLog>& log, std::vector<Finding> findings,
                   const std::string& filter, bool smooth, const std::stop_token& stop);

/// The part of the log that one of the findings is about, as its filter is to see it.
std::shared_ptr<const Log> log_of_finding(const std::shared_ptr<const OpenLog>& log,
                                          std::span<const Finding> findings, std::size_t index);

/// For simulations and forecasts that resemble the log: a step is the log's median step.
Scenario with_usual_step(Scenario scenario, const Log& log);

/// The same for a study, which has no log: the first anchors of the rows become the scenario's.
Scenario scenario_to_study(const Scenario& fitted, const Log& log);

}  // namespace noiselens

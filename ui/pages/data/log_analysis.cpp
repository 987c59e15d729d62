#include "ui/pages/data/log_analysis.h"

#include <algorithm>

#include "base/text.h"
#include "track/log_rows.h"

namespace noiselens {
namespace {

/// Most wanted first.
std::vector<std::string> filters_to_run(const Run& run, const std::string& chosen) {
  constexpr std::size_t affordable_numbers = 100'000'000;
  std::vector<std::string> wanted{chosen, std::string(default_filter), "kf"};
  if (run.rows() * numbers_in_estimate_row(run.shape) * filter_kinds().size() <=
      affordable_numbers) {
    for (const Description& kind : filter_kinds()) {
      wanted.push_back(kind.name);
    }
  }
  std::vector<std::string> missing;
  for (const std::string& filter : wanted) {
    if (run.find(filter) == nullptr && std::count(missing.begin(), missing.end(), filter) == 0) {
      missing.push_back(filter);
    }
  }
  return missing;
}

std::shared_ptr<const Run> with_filters(const std::shared_ptr<const Run>& start,
                                        std::span<const std::string> filters,
                                        const std::function<void(const std::string&)>& starting,
                                        const std::stop_token& stop) {
  if (filters.empty()) {
    return start;
  }
  Run run = *start;
  Scenario alone = run.scenario;
  for (const std::string& filter : filters) {
    starting(filter);
    alone.study.filters = {filter};
    run.filters.push_back(std::move(make_run(alone, run.log, stop).filters.front()));
  }
  std::sort(run.filters.begin(), run.filters.end(), [](const auto& a, const auto& b) {
    return &filter_kind(a.filter) < &filter_kind(b.filter);
  });
  return std::make_shared<const Run>(std::move(run));
}

}  // namespace

std::shared_ptr<const Estimates> LogAnalysis::filtered() const {
  const FilterRun* found = run ? run->find(filter) : nullptr;
  if (found == nullptr || !found->estimates) {
    return nullptr;
  }
  return {run, &*found->estimates};
}

std::shared_ptr<const Run> empty_run(Scenario scenario, std::shared_ptr<const Log> log,
                                     Values time) {
  scenario.study.smooth = false;
  SystemShape shape = system_shape(scenario.system);
  return std::make_shared<const Run>(
      Run{std::move(scenario), std::move(shape), std::move(log), std::move(time)});
}

void complete_analysis(LogAnalysis analysis, const AnalysisOptions& options) {
  constexpr std::size_t long_log = 20'000;
  const std::vector<std::string> missing = filters_to_run(*analysis.run, analysis.filter);
  double started = 0;
  const auto starting = [&](const std::string& filter) {
    options.progress(started++ / static_cast<double>(missing.size() + 1), filter);
  };
  const auto urgent = static_cast<std::size_t>(std::count_if(
      missing.begin(), missing.end(),
      [&](const std::string& name) { return name == analysis.filter || name == default_filter; }));

  analysis.run =
      with_filters(analysis.run, std::span(missing).first(urgent), starting, options.stop);
  if (!analysis.smoothed && analysis.filtered()) {
    starting(analysis.filter);
    analysis.smoothed = std::make_shared<const Estimates>(
        estimate(analysis.run->scenario, analysis.filter, *analysis.run->log,
                 {.smooth = true, .stop = options.stop}));
  }
  if (analysis.run->rows() > long_log && urgent < missing.size()) {
    options.deliver(analysis);
  }
  analysis.run =
      with_filters(analysis.run, std::span(missing).subspan(urgent), starting, options.stop);
  options.deliver(analysis);
}

SystemSpec with_axes_for(SystemSpec system, const Log& log) {
  const Parameter* axes = system_model(system.model).find("axes");
  const auto columns = static_cast<double>(log.readings.width);
  if (axes == nullptr || columns > axes->range.upper) {
    return system;
  }
  const auto present = static_cast<double>(system_shape(system).outputs);
  if (present != columns) {
    // These have an entry for each state or axis, so they cannot outlive a change of the axes.
    for (const char* key : {"x0", "P0", "drift", "B", "q_scales"}) {
      system.parameters.erase(key);
    }
    system.parameters["axes"] = columns;
  }
  return system;
}

Scenario scenario_to_study(Scenario fitted, const Log& log, const std::string& log_name) {
  fitted.title = std::string("Fitted to ").append(log_name);
  std::vector<double> steps;
  const std::size_t stride = 1 + log.time.size() / 10'000;
  for (std::size_t row = 1; row < log.time.size(); row += stride) {
    if (log.time[row] - log.time[row - 1] > 0) {
      steps.push_back(log.time[row] - log.time[row - 1]);
    }
  }
  if (!steps.empty() && system_shape(fitted.system).kinematic) {
    const auto median = steps.begin() + std::ssize(steps) / 2;
    std::nth_element(steps.begin(), median, steps.end());
    fitted.system.parameters["dt"] = rounded(*median, 3);
  }
  return fitted;
}

}  // namespace noiselens

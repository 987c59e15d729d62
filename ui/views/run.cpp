#include "ui/views/run.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "filter/catalog.h"
#include "noiselens/error.h"
#include "noiselens/study.h"
#include "scenario/parts.h"
#include "ui/views/time_chart.h"

namespace noiselens {

const FilterRun* Run::find(std::string_view filter) const {
  const auto found = std::find_if(filters.begin(), filters.end(),
                                  [&](const FilterRun& run) { return run.filter == filter; });
  return found == filters.end() ? nullptr : &*found;
}

const FilterRun* Run::reference() const {
  const auto rank = [](const FilterRun& run) {
    return std::pair(run.estimates ? run.estimates->summary.rows : 0, run.filter == default_filter);
  };
  const auto best = std::max_element(filters.begin(), filters.end(),
                                     [&](auto& a, auto& b) { return rank(a) < rank(b); });
  return best == filters.end() || !best->estimates ? nullptr : &*best;
}

bool Run::has_band(const FilterRun& filter, const std::string& band) const {
  return band.empty() ? &filter == reference()
                      : band == TimeChoice::every_band || band == filter.filter;
}

std::vector<Remark> Run::remarks() const {
  std::vector<Remark> result;
  for (const FilterRun& run : filters) {
    if (!run.estimates) {
      result.push_back({filter_title(run.filter), "n/a", run.reason});
    } else if (run.estimates->summary.diverged) {
      result.push_back({filter_title(run.filter), "diverged",
                        "At step " + std::to_string(run.estimates->summary.rows + 1) +
                            " its estimate was not finite, or its variance not positive."});
    }
  }
  return result;
}

std::size_t numbers_in_estimate_row(const SystemShape& shape) {
  return shape.states * (shape.states + 3) / 2 + 4 * shape.outputs;
}

Run make_run(const Scenario& scenario, std::shared_ptr<const Log> log,
             const std::stop_token& stop) {
  std::vector<double> time = log->time;
  if (time.empty()) {
    time.resize(log->readings.rows());
    std::iota(time.begin(), time.end(), 1.0);
  }
  Run run{scenario, system_shape(scenario.system), std::move(log), std::move(time)};
  for (const std::string& filter : chosen_filters(scenario)) {
    FilterRun& added = run.filters.emplace_back(FilterRun{filter});
    try {
      added.estimates = estimate(scenario, filter, *run.log, {.stop = stop});
      if (scenario.study.smooth) {
        added.smoothed = estimate(scenario, filter, *run.log, {.smooth = true, .stop = stop});
      }
    } catch (const NotApplicable& error) {
      added.reason = error.what();
    }
  }
  return run;
}

Run simulated_run(const Scenario& scenario, std::int64_t trial, const std::stop_token& stop) {
  const SystemShape shape = system_shape(scenario.system);
  const auto numbers_in_row = static_cast<std::int64_t>(numbers_in_estimate_row(shape));
  constexpr std::int64_t numbers_for_each_filter = 10'000'000;
  Scenario shortened = scenario;
  shortened.study.steps = std::min(scenario.study.steps, numbers_for_each_filter / numbers_in_row);
  return make_run(scenario, std::make_shared<const Log>(simulate(shortened, trial)), stop);
}

std::optional<UpdateFocus> update_at(const Run& run, std::size_t row, std::size_t output,
                                     std::string origin) {
  const FilterRun* reference = run.reference();
  if (reference == nullptr || row >= reference->estimates->residual.rows() ||
      output >= run.shape.outputs) {
    return std::nullopt;
  }
  const double residual = reference->estimates->residual.at(row, output);
  const double variance = reference->estimates->residual_variance.at(row, output);
  if (!std::isfinite(residual) || !(variance > 0)) {
    return std::nullopt;
  }
  const Scenario& scenario = run.scenario;
  const auto& noise = scenario.assumed_noise.empty() ? scenario.noise : scenario.assumed_noise;
  return UpdateFocus{.noise = noise[std::min(output, noise.size() - 1)],
                     .prior_variance = variance,
                     .residual = residual,
                     .step = row + 1,
                     .output = output,
                     .origin = std::move(origin),
                     .scenario = scenario};
}

}  // namespace noiselens

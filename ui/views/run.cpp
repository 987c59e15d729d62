#include "ui/views/run.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "noise/catalog.h"
#include "noise/sensor.h"
#include "noiselens/error.h"
#include "noiselens/study.h"
#include "scenario/parts.h"
#include "ui/views/time_chart.h"

namespace noiselens {
namespace {

/// For a reading whose noise is `factor` v: the noise, and the Gaussians that stand in for it.
void scale_noise(UpdateFocus& focus, double factor) {
  focus.noise = transformed(focus.noise, 0, factor);
  for (auto& [filter, options] : focus.scenario.filters) {
    for (const auto& [key, power] : {std::pair("mean", 1), std::pair("variance", 2)}) {
      if (const auto value = optional_number(options, key)) {
        options[key] = *value * std::pow(factor, power);
      }
    }
  }
}

}  // namespace

const FilterRun* Run::find(std::string_view filter) const {
  const auto found = std::find_if(filters.begin(), filters.end(),
                                  [&](const FilterRun& run) { return run.filter == filter; });
  return found == filters.end() ? nullptr : &*found;
}

const FilterRun* Run::reference() const {
  const auto rank = [preferred = preferred_filter(scenario)](const FilterRun& run) {
    return std::pair(run.estimates ? run.estimates->summary.rows : 0, run.filter == preferred);
  };
  const auto best = std::max_element(filters.begin(), filters.end(),
                                     [&](auto& a, auto& b) { return rank(a) < rank(b); });
  return best == filters.end() || !best->estimates ? nullptr : &*best;
}

bool Run::has_band(const FilterRun& filter, const std::string& band) const {
  return band.empty() ? &filter == reference()
                      : band == TimeChoice::every_band || band == filter.filter;
}

Layer Run::filter_line(Layer line, const FilterRun& filter, bool stands_out) const {
  constexpr std::size_t few = 6;
  line.name = filter_title(filter.filter);
  line.ink = filter_ink(filter.filter);
  if (filters.size() > few) {
    line.weight *= stands_out ? 1.3 : 0.75;
    line.opacity = stands_out ? 1 : 0.55;
  }
  return line;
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

bool has_jumps(const Scenario& scenario) {
  return optional_number(scenario.system.parameters, "jump_rate") > 0.0;
}

std::size_t numbers_in_estimate_row(const SystemShape& shape) {
  return shape.states * (shape.states + 3) / 2 + 4 * shape.outputs;
}

Run bare_run(const Scenario& scenario, std::shared_ptr<const Log> log) {
  std::vector<double> time = log->time;
  if (time.empty()) {
    time.resize(log->readings.rows());
    std::iota(time.begin(), time.end(), 1.0);
  }
  SystemShape shape = system_shape(scenario.system);
  if (log->anchors.width > 0) {
    shape.outputs = 1;
    shape.output_matrix = {List(shape.states)};
    shape.linear = false;
    shape.anchors.clear();
  }
  return {scenario, std::move(shape), std::move(log), std::move(time)};
}

Run make_run(const Scenario& scenario, std::shared_ptr<const Log> log,
             const std::stop_token& stop) {
  Run run = bare_run(scenario, std::move(log));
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
  UpdateFocus focus{.noise = noise[std::min(output, noise.size() - 1)],
                    .prior_variance = variance,
                    .residual = residual,
                    .step = row + 1,
                    .output = output,
                    .origin = std::move(origin),
                    .scenario = scenario,
                    .log = run.log};
  const double predicted = run.log->readings.at(row, output) - residual;
  const double factor = (run.log->scales.width > 0 ? run.log->scales.at(row, output) : 1) *
                        std::pow(1 + std::abs(predicted), sensor_of(focus.noise).growth);
  if (factor != 1 && std::isnormal(factor)) {
    scale_noise(focus, factor);
  }
  return focus;
}

}  // namespace noiselens

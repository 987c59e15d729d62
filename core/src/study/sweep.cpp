#include "study/sweep.h"

#include <algorithm>
#include <cmath>

#include "base/limits.h"
#include "base/text.h"
#include "noise/catalog.h"
#include "noiselens/error.h"
#include "scenario/keys.h"

namespace noiselens {
namespace {

void hold_moments(std::vector<NoiseSpec>& changed, const std::vector<NoiseSpec>& before) {
  for (std::size_t i = 0; i < changed.size(); ++i) {
    const NoiseSpec& reference = before[std::min(i, before.size() - 1)];
    if (changed[i] != reference) {
      changed[i] = with_moments_of(changed[i], reference);
    }
  }
}

bool takes_whole_numbers(const Scenario& scenario, const std::string& key) {
  const std::vector<Parameter> keys = numeric_keys(scenario);
  return key == "study.seed" || std::any_of(keys.begin(), keys.end(), [&](const Parameter& each) {
           return each.key == key && each.kind == Kind::integer;
         });
}

void check_sweep(const Sweep& sweep) {
  check_value({.key = "", .help = "", .range = {1, limits::sweep_points}},
              static_cast<double>(sweep.points), "the number of points");
  const Parameter end{.key = "", .help = "", .range = sweep.logarithmic ? positive : Range{}};
  const std::string kind = sweep.logarithmic ? " of a logarithmic sweep" : " of the sweep";
  check_value(end, sweep.from, "the start" + kind);
  check_value(end, sweep.to, "the end" + kind);
}

}  // namespace

Scenario scenario_at(const Scenario& scenario, const Sweep& sweep, double value) {
  Scenario changed = scenario;
  set_value(changed, sweep.key, value);
  validate(changed);
  if (sweep.hold_moments) {
    hold_moments(changed.noise, scenario.noise);
    hold_moments(changed.assumed_noise,
                 scenario.assumed_noise.empty() ? scenario.noise : scenario.assumed_noise);
  }
  return changed;
}

std::vector<double> sweep_values(const Scenario& scenario, const Sweep& sweep) {
  check_sweep(sweep);
  const bool whole = takes_whole_numbers(scenario, sweep.key);
  std::vector<double> values;
  for (int i = 0; i < sweep.points; ++i) {
    const double share = sweep.points > 1 ? static_cast<double>(i) / (sweep.points - 1) : 0;
    double value = sweep.logarithmic
                       ? std::exp(std::lerp(std::log(sweep.from), std::log(sweep.to), share))
                       : std::lerp(sweep.from, sweep.to, share);
    if (!sweep.logarithmic && std::abs(value) < 1e-14 * std::abs(sweep.to - sweep.from)) {
      value = 0;
    }
    // The values that a person would type, such as 0.3, in place of 0.30000000000000004.
    value = i == 0 ? sweep.from : (i == sweep.points - 1 ? sweep.to : rounded(value, 13));
    value = whole ? std::round(value) : value;
    if (values.empty() || value != values.back()) {
      scenario_at(scenario, sweep, value);
      values.push_back(value);
    }
  }
  return values;
}

std::vector<SweepPoint> run_sweep(const Scenario& scenario, const Sweep& sweep,
                                  const SweepOptions& options) {
  std::vector<SweepPoint> points;
  for (const double value : sweep_values(scenario, sweep)) {
    StudyResult result = run_study(scenario_at(scenario, sweep, value),
                                   {.threads = options.threads, .stop = options.stop});
    if (!result.complete) {
      break;
    }
    points.push_back({value, std::move(result)});
    if (options.on_point) {
      options.on_point(points.back());
    }
  }
  return points;
}

}  // namespace noiselens

#include "ui/pages/data/log_analysis.h"

#include <algorithm>

#include "base/text.h"
#include "fit/cleaned.h"
#include "fit/log_parts.h"
#include "fit/treatment.h"

namespace noiselens {

std::vector<std::string> knowable_keys(const Log& log) {
  std::vector<std::string> keys;
  if (log.time.empty()) {
    keys.emplace_back("dt");
  }
  if (log.anchors.width != 2) {
    keys.emplace_back(log.anchors.width == 0 ? "period" : "height");
  }
  return keys;
}

Cleaned fitted(const Log& log, const FitChoices& choices, const Pacing& pacing) {
  SystemSpec system{choices.model};
  for (const std::string& key : knowable_keys(log)) {
    if (const auto value = optional_number(choices.known, key)) {
      system.parameters[key] = *value;
    }
  }
  return clean(log, {.system = choices.borrowed ? choices.borrowed->system : system,
                     .family = choices.family,
                     .jumps = choices.jumps,
                     .causal = !choices.smooth,
                     .stop = pacing.stop,
                     .progress = pacing.progress});
}

Cleaned refiltered(const std::shared_ptr<const OpenLog>& log, std::vector<Finding> findings,
                   const std::string& filter, bool smooth, const std::stop_token& stop) {
  Cleaned all;
  for (std::size_t i = 0; i < findings.size(); ++i) {
    Scenario& scenario = findings[i].scenario;
    scenario.filter = filter.empty() ? scenario.filter : filter;
    const auto part = log_of_finding(log, findings, i);
    const Series gaps{
        1, std::vector<double>(has_scenario(findings[i]) ? 0 : part->readings.rows(), NAN)};
    Cleaned one = has_scenario(findings[i])
                      ? cleaned_by(scenario, scenario.filter, *part, {smooth, stop})
                      : Cleaned{false, gaps, gaps, {}, gaps, gaps};
    complete(one, log->readings[i].all(), findings[i].treatment);
    if (findings.size() == 1) {
      all = std::move(one);
      break;
    }
    set_channel(all, i, findings.size(), one);
  }
  all.findings = std::move(findings);
  return all;
}

std::shared_ptr<const Log> log_of_finding(const std::shared_ptr<const OpenLog>& log,
                                          std::span<const Finding> findings, std::size_t index) {
  auto part = findings.size() > 1 ? std::make_shared<const Log>(channel_log(log->loaded.log, index))
                                  : std::shared_ptr<const Log>(log, &log->loaded.log);
  std::optional<Log> changed = treated(*part, findings[index].treatment);
  return changed ? std::make_shared<const Log>(std::move(*changed)) : part;
}

Scenario with_usual_step(Scenario scenario, const Log& log) {
  std::vector<double> steps;
  const std::size_t stride = 1 + log.time.size() / 10'000;
  for (std::size_t row = 1; row < log.time.size(); row += stride) {
    if (log.time[row] - log.time[row - 1] > 0) {
      steps.push_back(log.time[row] - log.time[row - 1]);
    }
  }
  if (!steps.empty() && system_shape(scenario.system).timed) {
    const auto median = steps.begin() + std::ssize(steps) / 2;
    std::nth_element(steps.begin(), median, steps.end());
    scenario.system.parameters["dt"] = rounded(*median, 6);
  }
  return scenario;
}

Scenario scenario_to_study(const Scenario& fitted, const Log& log) {
  constexpr std::size_t most_anchors = 12;
  Scenario scenario = with_usual_step(fitted, log);
  Rows anchors;
  for (std::size_t row = 0; row < log.anchors.rows() && anchors.size() < most_anchors; ++row) {
    const List place(log.anchors.row(row).begin(), log.anchors.row(row).end());
    if (std::ranges::all_of(place, [](double x) { return std::isfinite(x); }) &&
        std::ranges::count(anchors, place) == 0) {
      anchors.push_back(place);
    }
  }
  if (!anchors.empty()) {
    scenario.system.parameters["anchors"] = anchors;
  }
  return scenario;
}

}  // namespace noiselens

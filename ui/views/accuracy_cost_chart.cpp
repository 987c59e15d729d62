#include <algorithm>
#include <cmath>

#include "ui/base/strings.h"
#include "ui/views/plain_names.h"
#include "ui/views/study_views.h"
#include "ui/views/sweep_views.h"

namespace noiselens {
namespace {

bool has_accuracy_and_cost(const FilterResult& result) {
  return result.status == Status::ok && result.rmse && result.ns_per_step > 0.0;
}

/// The lowest RMSE that each budget of time can buy.
Layer frontier_layer(std::vector<FilterResult> filters) {
  std::sort(filters.begin(), filters.end(),
            [](auto& a, auto& b) { return a.ns_per_step < b.ns_per_step; });
  std::vector<double> cost;
  std::vector<double> rmse;
  for (const FilterResult& each : filters) {
    const double so_far = rmse.empty() ? each.rmse->mean : rmse.back();
    cost.insert(cost.end(), 2, *each.ns_per_step);
    rmse.insert(rmse.end(), {so_far, std::min(so_far, each.rmse->mean)});
  }
  return {.name = "",
          .ink = Ink::muted,
          .x = std::move(cost),
          .y = std::move(rmse),
          .stroke = Stroke::dotted,
          .weight = 0.7,
          .decoration = true};
}

/// Where the filter goes as its own option is swept.
void add_option_path(Chart& chart, const SweepResult& sweep, std::size_t filter) {
  std::vector<double> cost;
  std::vector<double> rmse;
  std::vector<std::string> labels;
  for (const SweepPoint& point : sweep.points) {
    const FilterResult& result = point.result.filters[filter];
    if (has_accuracy_and_cost(result)) {
      cost.push_back(*result.ns_per_step);
      rmse.push_back(result.rmse->mean);
      const bool at_end = &point == &sweep.points.front() || &point == &sweep.points.back();
      labels.push_back(at_end ? shown_number(point.value, 3).toStdString() : "");
    }
  }
  const std::string& name = sweep.points.front().result.filters[filter].filter;
  Layer path{.name = filter_title(name),
             .ink = filter_ink(name),
             .x = std::move(cost),
             .y = std::move(rmse),
             .weight = 0.8,
             .opacity = 0.7,
             .labels = std::move(labels),
             .column = filter_title(name) + " over " + key_title(sweep.scenario, sweep.sweep.key)};
  chart.layers.push_back(std::move(path));
}

}  // namespace

Chart accuracy_cost_chart(const StudyResult& study, const SweepResult& sweep) {
  Chart chart{.title = "Accuracy against cost",
              .subtitle = "95% bars",
              .caption =
                  "In this scenario. Lower left is better; the dotted steps are the best "
                  "that each budget buys.",
              .x = {.title = "time for a step (ns)", .logarithmic = true},
              .y = {rmse_title(sweep.scenario.study.metric)},
              .remarks = study_remarks(study),
              .message = "No filter came through every trial."};
  std::vector<FilterResult> filters = study.filters;
  std::erase_if(filters, [](auto& each) { return !has_accuracy_and_cost(each); });
  if (filters.empty()) {
    return chart;
  }
  chart.layers.push_back(frontier_layer(filters));
  for (const FilterResult& each : filters) {
    const Average& rmse = *each.rmse;
    chart.layers.push_back({.name = filter_title(each.filter),
                            .shape = Shape::points,
                            .ink = filter_ink(each.filter),
                            .x = {*each.ns_per_step},
                            .y = {rmse.mean},
                            .lower = {rmse.mean - rmse.ci95},
                            .upper = {rmse.mean + rmse.ci95},
                            .weight = 2,
                            .labels = {filter_title(each.filter)}});
  }
  for (std::size_t i = 0; i < study.filters.size() && !sweep.points.empty(); ++i) {
    if (sweep.sweep.key.starts_with("filters." + study.filters[i].filter + ".")) {
      add_option_path(chart, sweep, i);
    }
  }
  chart.y.logarithmic = spans_a_wide_range(chart.layers);
  return chart;
}

}  // namespace noiselens

#include "ui/views/insight_figures.h"

#include "noiselens/error.h"
#include "ui/views/named_views.h"
#include "ui/views/paper_views.h"
#include "ui/views/sweep_plan.h"
#include "ui/views/sweep_views.h"
#include "ui/views/update_charts.h"

namespace noiselens {
namespace {

SweepResult finished_sweep(const PlotRequest& request, const Sweep& sweep) {
  SweepResult result{request.scenario, sweep};
  result.points = run_sweep(request.scenario, sweep, {.threads = request.threads});
  result.planned = result.points.size();
  return result;
}

Figure lone_figure(Chart chart) {
  if (chart.layers.empty()) {
    throw NotApplicable(chart.message);
  }
  return {{std::move(chart)}};
}

Figure swept_figure_of(const PlotRequest& request, SweepQuantity quantity) {
  const Sweep sweep = request.sweep
                          ? *request.sweep
                          : suggested_sweep(request.scenario, suggested_key(request.scenario));
  return lone_figure(sweep_chart(finished_sweep(request, sweep), quantity));
}

Figure impulsive_figure(const PlotRequest& request, Metric metric) {
  const Scenario scenario =
      paper_rmse_scenario({.seed = request.scenario.study.seed, .metric = metric});
  return {{paper_rmse_chart(scenario, run_study(scenario, {.threads = request.threads}))}};
}

UpdateFocus requested_update(const PlotRequest& request) {
  const Run run = requested_run(request);
  if (run.reference() == nullptr) {
    throw NotApplicable("none of the chosen filters applies to this noise");
  }
  const std::size_t row = requested_row(request, run);
  const auto focus = update_at(run, row, requested_component(request, run.shape.outputs), "");
  if (!focus) {
    throw InputError("step " + std::to_string(row + 1) +
                     " has no update: it has no reading, its prediction is certain, or every "
                     "chosen filter has diverged; choose another with --step");
  }
  return *focus;
}

}  // namespace

Figure update_figure(const PlotRequest& request) {
  const UpdateParts parts(requested_update(request));
  Chart posterior = posterior_chart(parts);
  posterior.subtitle = "step " + std::to_string(parts.focus.step) + " · " + posterior.subtitle;
  InfluenceCharts influence = influence_charts(parts);
  return {.charts = {std::move(posterior), parabola_chart(parts), std::move(influence.shift),
                     std::move(influence.variance)},
          .columns = 2};
}

Figure hypotheses_figure(const PlotRequest& request) {
  PlotRequest alone = request;
  alone.scenario.study.filters = {"gsf"};
  const UpdateFocus focus = requested_update(alone);
  const auto filter = filter_with_hypotheses(focus);
  if (!filter) {
    throw InputError(
        "the view \"hypotheses\" follows one sensor, but this log has a source or an anchor on "
        "each row");
  }
  return {{hypotheses_chart(hypothesis_tree(focus, *filter))}};
}

Figure sweep_rmse_figure(const PlotRequest& request) {
  return swept_figure_of(request, SweepQuantity::rmse);
}

Figure sweep_gain_figure(const PlotRequest& request) {
  return swept_figure_of(request, SweepQuantity::gain);
}

Figure accuracy_cost_figure(const PlotRequest& request) {
  const SweepResult sweep =
      request.sweep ? finished_sweep(request, *request.sweep) : SweepResult{request.scenario, {}};
  return lone_figure(
      accuracy_cost_chart(run_study(request.scenario, {.threads = request.threads}), sweep));
}

Figure paper_rmse_figure(const PlotRequest& request) {
  return impulsive_figure(request, Metric::paper);
}

Figure paper_state_rmse_figure(const PlotRequest& request) {
  return impulsive_figure(request, Metric::state);
}

}  // namespace noiselens

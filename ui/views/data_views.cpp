#include "ui/views/data_views.h"

#include "filter/catalog.h"
#include "fit/cleaned.h"
#include "noiselens/error.h"
#include "noiselens/study.h"
#include "ui/views/error_charts.h"
#include "ui/views/log_charts.h"
#include "ui/views/log_signal.h"

namespace noiselens {
namespace {

LogErrors requested_errors(PlotRequest request) {
  Scenario& scenario = request.scenario;
  scenario.study.smooth = false;
  if (scenario.study.filters.empty()) {
    scenario.study.filters.emplace_back(default_filter);
  }
  const Run run = requested_run(request);
  return {run, requested_component(request, run.shape.outputs)};
}

LogAxes requested_axes(const PlotRequest& request, const Log& log) {
  return request.log_format ? log_axes(log, *request.log_format) : log_axes(log);
}

/// Without a log these charts show a simulated run, which must not pass for a recording.
Figure labelled(Chart chart, const PlotRequest& request) {
  chart.title += request.log ? "" : " (simulated)";
  return {{std::move(chart)}};
}

}  // namespace

Figure log_view(const PlotRequest& request) {
  const auto log =
      request.log ? request.log : std::make_shared<const Log>(simulate(request.scenario));
  const std::size_t output = requested_component(request, log->readings.width);
  return labelled(
      log_chart(*log, requested_axes(request, *log), output, log->readings.column(output)),
      request);
}

Figure cleaned_view(const PlotRequest& request) {
  PlotRequest unsmoothed = request;
  unsmoothed.scenario.study.smooth = false;
  Run run = requested_run(unsmoothed);
  if (run.reference() == nullptr) {
    throw NotApplicable(run.filters.front().reason);
  }
  const TimeChoice choice{TimeQuantity::reading, requested_component(request, run.shape.outputs),
                          run.reference()->filter};
  std::optional<Estimates> smoothed;
  if (request.scenario.study.smooth) {
    smoothed = estimate(run.scenario, choice.band, *run.log, {.smooth = true});
  }
  const LogAxes axes = requested_axes(request, *run.log);
  return labelled(cleaned_chart(std::move(run), smoothed ? &*smoothed : nullptr, choice, axes),
                  request);
}

Figure result_view(const PlotRequest& request) {
  Scenario scenario = request.scenario;
  if (scenario.study.filters.size() == 1) {
    scenario.filter = scenario.study.filters.front();
  }
  LoadedLog loaded{request.log ? *request.log : simulate(scenario)};
  LogAxes axes = request.log_format ? log_axes(loaded.log, *request.log_format, request.log_start)
                                    : log_axes(loaded.log);
  Cleaned cleaned = cleaned_by(scenario, scenario.filter, loaded.log, {scenario.study.smooth});
  cleaned.findings = {{scenario}};
  const LogResult result{std::make_shared<const OpenLog>(std::move(loaded), std::move(axes)),
                         std::make_shared<const Cleaned>(std::move(cleaned)),
                         scenario.study.smooth};
  return labelled(
      result.cleaned->is_position
          ? result_map(result)
          : result_chart(result, requested_component(request, result.cleaned->mean.width)),
      request);
}

Figure histogram_view(const PlotRequest& request) {
  return labelled(histogram_chart(requested_errors(request)), request);
}

Figure qq_view(const PlotRequest& request) {
  return labelled(qq_chart(requested_errors(request)), request);
}

}  // namespace noiselens

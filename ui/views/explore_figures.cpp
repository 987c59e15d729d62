#include "ui/views/explore_figures.h"

#include <algorithm>
#include <array>

#include "noiselens/error.h"
#include "ui/views/map_chart.h"
#include "ui/views/study_views.h"

namespace noiselens {

Figure noise_figure(const PlotRequest& request, NoiseCurve curve) {
  const Scenario& scenario = request.scenario;
  const std::size_t output = requested_component(request, system_shape(scenario.system).outputs);
  return {{noise_chart(scenario, output, curve)}};
}

Figure trajectory_figure(const PlotRequest& request, bool whole_path) {
  const Run run = requested_run(request);
  const std::size_t across = requested_component(request, run.shape.states);
  return {{map_or_trajectory(run, requested_row(request, run),
                             {across, (across + 1) % run.shape.states, whole_path})}};
}

Figure time_figure(const PlotRequest& request, TimeQuantity quantity) {
  constexpr std::size_t most_charts = 8;
  const Run run = requested_run(request);
  std::size_t count = quantity == TimeQuantity::reading ? run.shape.outputs : run.shape.states;
  const std::size_t first = requested_component(request, count);
  if (quantity == TimeQuantity::error) {
    count = std::max(first + 1, run.log->truth.width);
  }
  Figure figure;
  for (std::size_t index = first; index < std::min(count, first + most_charts); ++index) {
    figure.charts.push_back(time_chart(run, {quantity, index, "", request.forecast}));
  }
  figure.stacked = figure.charts.size() <= 4;
  figure.columns = figure.stacked ? 1 : 2;
  static constexpr std::array nouns{"States", "Errors", "Readings"};
  for (Chart& chart : figure.charts) {
    chart.title = figure.stacked
                      ? std::string(nouns.at(static_cast<std::size_t>(quantity))) + " over time"
                      : "";
    chart.subtitle = figure.stacked ? chart.subtitle : "";
  }
  return figure;
}

Figure rmse_figure(const PlotRequest& request) {
  if (request.log) {
    throw InputError(
        "the view \"rmse\" simulates its own trials and takes no data; for the errors "
        "on this data, use the view \"errors\"");
  }
  return {
      {rmse_chart(request.scenario, run_study(request.scenario, {.threads = request.threads}))}};
}

}  // namespace noiselens

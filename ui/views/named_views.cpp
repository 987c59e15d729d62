#include "ui/views/named_views.h"

#include <vector>

#include "noiselens/error.h"
#include "ui/views/data_views.h"
#include "ui/views/explore_figures.h"
#include "ui/views/insight_figures.h"
#include "ui/views/paper_views.h"

namespace noiselens {
namespace {

/// A maker with its second argument filled in.
template <auto make, auto choice>
Figure figure_with(const PlotRequest& request) {
  return make(request, choice);
}

std::size_t index_from(const std::string& what, std::int64_t position, std::size_t count) {
  if (position < 1 || static_cast<std::size_t>(position) > count) {
    throw InputError("the " + what + " is " + std::to_string(position) +
                     ", but must be from 1 to " + std::to_string(count));
  }
  return static_cast<std::size_t>(position - 1);
}

}  // namespace

std::span<const NamedView> named_views() {
  static const std::vector<NamedView> views{
      {"pdf", "the noise's density", figure_with<noise_figure, NoiseCurve::pdf>},
      {"log-pdf", "the density on a log scale", figure_with<noise_figure, NoiseCurve::log_pdf>},
      {"cdf", "the noise's distribution function", figure_with<noise_figure, NoiseCurve::cdf>},
      {"cost", "the noise's cost r", figure_with<noise_figure, NoiseCurve::cost>},
      {"score", "the slope of that cost", figure_with<noise_figure, NoiseCurve::score>},
      {"trajectory", "the trail of two states; with anchors, a map",
       figure_with<trajectory_figure, false>},
      {"path", "the whole path of two states", figure_with<trajectory_figure, true>},
      {"states", "the states over time", figure_with<time_figure, TimeQuantity::state>},
      {"errors", "their errors over time", figure_with<time_figure, TimeQuantity::error>},
      {"readings", "the readings over time", figure_with<time_figure, TimeQuantity::reading>},
      {"rmse", "the study's RMSE with its bands", rmse_figure},
      {"log", "a log as it was read", log_view},
      {"cleaned", "its readings, outliers and estimates", cleaned_view},
      {"result", "one result with its band, or its map, as on the Data page", result_view},
      {"histogram", "its errors under the noise's density", histogram_view},
      {"qq", "their quantiles against the noise's", qq_view},
      {"update", "one update in four charts, which are:", update_figure},
      {"update-posterior", "its prior, likelihood and posteriors", update_panel<0>},
      {"update-cost", "the parabolas that stand in for its cost", update_panel<1>},
      {"update-influence", "each filter's shift for any residual", update_panel<2>},
      {"update-variance", "the variance that each is left with", update_panel<3>},
      {"hypotheses", "what gsf holds open at one step, with weights", hypotheses_figure},
      {"sweep", "RMSE against the key of --vary", sweep_rmse_figure},
      {"sweep-gain", "the gain over kf against that key", sweep_gain_figure},
      {"accuracy-cost", "each filter's RMSE against its time", accuracy_cost_figure},
      {"paper-densities", "the paper's Fig. 1", [](auto&) { return paper_densities_figure(); }},
      {"paper-rmse", "the paper's Fig. 2", paper_rmse_figure},
      {"paper-rmse-state", "that figure in state RMSE, with moment", paper_state_rmse_figure},
  };
  return views;
}

Run requested_run(const PlotRequest& request) {
  return request.log ? make_run(request.scenario, request.log) : simulated_run(request.scenario, 0);
}

std::size_t requested_row(const PlotRequest& request, const Run& run) {
  return index_from("step", request.step.value_or(static_cast<std::int64_t>(run.rows())),
                    run.rows());
}

std::size_t requested_component(const PlotRequest& request, std::size_t count) {
  return index_from("component", static_cast<std::int64_t>(request.component), count);
}

}  // namespace noiselens

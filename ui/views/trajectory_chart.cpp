#include "ui/views/trajectory_chart.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace noiselens {
namespace {

/// About one turn of the rotation system. A path on a map seldom tangles, and may be longer.
std::size_t trail_length(const Run& run) {
  const SystemSpec& system = run.scenario.system;
  if (system.model != "rotation") {
    return run.shape.linear ? 40 : (run.shape.kinematic ? 200 : 80);
  }
  const Settings settings = system_model(system.model).resolve(system.parameters, "system.");
  return static_cast<std::size_t>(
      std::clamp(340 / std::abs(number(settings, "angle")), 8.0, 120.0));
}

/// The rows and the states of a path.
struct PathView {
  const Run& run;
  const TrajectoryChoice& choice;
  std::size_t first;
  std::size_t last;

  [[nodiscard]] bool planar() const { return run.shape.states > 1; }

  [[nodiscard]] bool covers(const Series& states) const {
    return states.width > (planar() ? std::max(choice.across, choice.up) : 0);
  }

  [[nodiscard]] Layer line(const Series& states, const std::string& name, Ink ink) const {
    std::vector<double> x;
    std::vector<double> y;
    for (std::size_t row = first; row <= last && row < states.rows(); ++row) {
      x.push_back(planar() ? states.at(row, choice.across) : run.time[row]);
      y.push_back(states.at(row, planar() ? choice.up : 0));
    }
    return {.name = name, .ink = ink, .x = std::move(x), .y = std::move(y)};
  }

  /// Whether the point is near enough to the rest of the picture not to shrink that to a dot.
  [[nodiscard]] bool is_near(const Layer& point) const {
    const Layer guide = line(
        covers(run.log->truth) ? run.log->truth : run.reference()->shown().mean, "", Ink::strong);
    const auto within = [](const Values& all, double value) {
      const double room = 2 * (all.greatest() - all.least());
      return value >= all.least() - room && value <= all.greatest() + room;
    };
    return within(guide.x, point.x[0]) && within(guide.y, point.y[0]);
  }

  /// Adds the path, with a dot at its head if it has lasted to the last row.
  void add(Chart& chart, Layer path) const {
    chart.layers.push_back(path);
    if (path.x.size() == last + 1 - first) {
      path.shape = Shape::points;
      path.x = {path.x.all().back()};
      path.y = {path.y.all().back()};
      path.weight = 1.7;
      path.opacity = 1;
      path.sets_range = path.sets_range || is_near(path);
      path.decoration = true;
      chart.layers.push_back(std::move(path));
    }
  }
};

/// The unit circle through the Cholesky factor of the two states' covariance, at the radius whose
/// square is the 95% point of chi-squared with two degrees of freedom.
Layer ellipse_layer(const FilterRun& filter, std::size_t row, const TrajectoryChoice& choice) {
  const Estimates& estimates = filter.shown();
  const double radius = std::sqrt(-2 * std::log(0.05));
  const double a = std::sqrt(estimates.covariance_at(row, choice.across, choice.across));
  const double b = a > 0 ? estimates.covariance_at(row, choice.across, choice.up) / a : 0;
  const double c =
      std::sqrt(std::max(0.0, estimates.covariance_at(row, choice.up, choice.up) - b * b));
  constexpr int sides = 48;
  std::vector<double> x;
  std::vector<double> y;
  for (int i = 0; i <= sides; ++i) {
    const double angle = 2 * std::numbers::pi * i / sides;
    x.push_back(estimates.mean.at(row, choice.across) + radius * a * std::cos(angle));
    y.push_back(estimates.mean.at(row, choice.up) +
                radius * (b * std::cos(angle) + c * std::sin(angle)));
  }
  return {.name = "95% ellipse",
          .ink = filter_ink(filter.filter),
          .x = std::move(x),
          .y = std::move(y),
          .stroke = Stroke::dashed,
          .weight = 0.8,
          .column = filter_title(filter.filter) + " 95% ellipse"};
}

/// Holds the axes still while the trail goes round: they fit the path of the steps near this one.
void frame_the_orbit(Chart& chart, const PathView& view, const Series& states) {
  constexpr std::size_t stretch = 2000;
  const std::size_t start = view.last / stretch * stretch;
  const Layer path =
      PathView{view.run, view.choice, std::min(start, view.first), start + stretch}.line(
          states, "", Ink::strong);
  const auto reach_of = [](const Layer& layer) {
    return std::max({-layer.x.least(), layer.x.greatest(), -layer.y.least(), layer.y.greatest()});
  };
  double reach = 1.2 * reach_of(path);
  for (const Layer& layer : chart.layers) {
    reach = std::max(reach, layer.sets_range ? 1.04 * reach_of(layer) : 0);
  }
  chart.x.lower = chart.y.lower = -reach;
  chart.x.upper = chart.y.upper = reach;
}

}  // namespace

Chart trajectory_chart(const Run& run, std::size_t row, const TrajectoryChoice& choice) {
  const std::size_t trail = choice.whole_path ? row : trail_length(run);
  const PathView view{run, choice, row - std::min(row, trail), row};
  const SystemShape& shape = run.shape;
  Chart chart{.title = "Trajectory",
              .subtitle = "step " + std::to_string(row + 1),
              .x = {view.planar() ? shape.state_names.at(choice.across) : "step"},
              .y = {shape.state_names.at(view.planar() ? choice.up : 0)},
              .remarks = run.remarks()};
  chart.x.whole = !view.planar();
  // A position and a velocity have different units, and so may the states of formulas.
  chart.equal_axes =
      view.planar() &&
      (shape.kinematic ? choice.across / shape.axes == choice.up / shape.axes : shape.linear);

  const bool has_truth = view.covers(run.log->truth);
  const FilterRun* reference = run.reference();
  for (const FilterRun& filter : run.filters) {
    if (!filter.estimates) {
      continue;
    }
    const Series& means = filter.shown().mean;
    Layer path = view.line(means, "", Ink::accent);
    path.weight = 0.8;
    path.opacity = 0.85;
    path.sets_range = &filter == reference;
    view.add(chart, run.filter_line(std::move(path), filter, run.has_band(filter, choice.band)));
    if (view.planar() && row < means.rows() && run.has_band(filter, choice.band)) {
      chart.layers.push_back(ellipse_layer(filter, row, choice));
    }
  }
  if (has_truth) {
    Layer path = view.line(run.log->truth, "truth", Ink::strong);
    path.weight = 1.2;
    view.add(chart, std::move(path));
  }
  if (run.scenario.system.model == "rotation" && (has_truth || reference != nullptr)) {
    frame_the_orbit(chart, view, has_truth ? run.log->truth : reference->shown().mean);
  }
  return chart;
}

}  // namespace noiselens

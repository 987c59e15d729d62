#include <QPointF>
#include <algorithm>
#include <cmath>

#include "noiselens/error.h"
#include "scenario/parts.h"
#include "ui/views/curve_grid.h"
#include "ui/views/update_charts.h"

namespace noiselens {
namespace {

struct Influence {
  Values shift;
  Values variance;
};

Influence influence_of(const std::string& filter, const UpdateParts& parts, const Values& residuals,
                       const std::stop_token& stop) {
  const Settings options = filter_options(parts.focus.scenario, filter);
  const double prior_variance = parts.focus.prior_variance;
  std::vector<double> shift;
  std::vector<double> variance;
  for (const double residual : residuals.all()) {
    if (stop.stop_requested()) {
      throw Cancelled();
    }
    const Gaussian answer = scalar_update(filter, options, parts.noise, prior_variance, residual)
                                .value_or(Gaussian{NAN, NAN});
    shift.push_back(answer.mean);
    variance.push_back(answer.variance / prior_variance);
  }
  return {std::move(shift), std::move(variance)};
}

/// The least and greatest of `y` where `x` is in view, with 0.
Interval extent_in(const Interval& view, const Values& x, const Values& y) {
  Interval extent{0, 0};
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i] >= view.lower && x[i] <= view.upper) {
      extent = {std::min(extent.lower, y[i]), std::max(extent.upper, y[i])};
    }
  }
  return extent;
}

/// The filter's line, with a dot where this update is on it.
void add_influence(Chart& chart, const std::string& filter, const Values& x, const Values& y,
                   QPointF now) {
  const Layer line{.name = filter_title(filter), .ink = filter_ink(filter), .x = x, .y = y};
  chart.layers.push_back(line);
  chart.layers.push_back({.name = line.name,
                          .shape = Shape::points,
                          .ink = line.ink,
                          .x = {now.x()},
                          .y = {now.y()},
                          .weight = 1.5,
                          .decoration = true});
}

}  // namespace

InfluenceCharts influence_charts(const UpdateParts& parts, const std::stop_token& stop) {
  const Interval& view = parts.residuals;
  const double residual = parts.focus.residual;
  const Values x = CurveGrid(view, 120).values();
  const Influence exact = influence_of("moment", parts, x, stop);

  Chart shift{.title = "Influence",
              .caption =
                  "How far a reading moves each estimate. A straight line trusts every "
                  "reading; a curve that falls back to 0 rejects outliers.",
              .x = {"residual: reading − prediction", view.lower, view.upper},
              .markers = {parts.reading_marker(view), {.at = 0, .horizontal = true}},
              .shades = shades_outside(parts.noise.support(), "outside the support"),
              .handle = reading_handle};
  Chart variance = shift;
  variance.title = "Variance left";
  variance.caption =
      "How sure a reading leaves each filter. At 1 it has learnt nothing, and near 0 it claims to "
      "know the measured quantity exactly.";
  variance.markers.back().at = 1;

  // The exact curve sets the scale, so that a filter that runs wild cannot flatten the others.
  const Interval moved = extent_in(view, x, exact.shift);
  const double margin = 0.35 * (moved.upper - moved.lower);
  const Interval shown = round_interval(moved.lower - margin, moved.upper + margin);
  shift.y = {"shift of the estimate", shown.lower, shown.upper};
  variance.y = {"posterior / prior variance", 0,
                rounded_outward(1.1 * std::max(1.0, extent_in(view, x, exact.variance).upper))};

  for (const UpdateAnswer& answer : parts.answers) {
    if (!answer.applies) {
      shift.remarks.push_back(answer.remark);
      continue;
    }
    const Influence own =
        answer.filter == "moment" ? exact : influence_of(answer.filter, parts, x, stop);
    const Gaussian now = answer.posterior.value_or(Gaussian{NAN, NAN});
    add_influence(shift, answer.filter, x, own.shift, {residual, now.mean});
    add_influence(variance, answer.filter, x, own.variance,
                  {residual, now.variance / parts.focus.prior_variance});
  }
  variance.remarks = shift.remarks;
  return {std::move(shift), std::move(variance)};
}

}  // namespace noiselens

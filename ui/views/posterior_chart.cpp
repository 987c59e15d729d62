#include <algorithm>
#include <cmath>
#include <numbers>

#include "ui/base/strings.h"
#include "ui/views/curve_grid.h"
#include "ui/views/update_charts.h"

namespace noiselens {
namespace {

double log_gaussian(const Gaussian& gaussian, double at) {
  const double distance = at - gaussian.mean;
  return -(distance * distance / gaussian.variance +
           std::log(2 * std::numbers::pi * gaussian.variance)) /
         2;
}

double gaussian_peak(const Gaussian& gaussian) {
  return std::exp(log_gaussian(gaussian, gaussian.mean));
}

Interval posterior_view(const UpdateParts& parts) {
  const double reach = 4 * std::sqrt(parts.exact.variance);
  double lower = std::min(-4 * parts.prior_sd, parts.exact.mean - reach);
  double upper = std::max(4 * parts.prior_sd, parts.exact.mean + reach);
  // Noise that is far wider than the prior, or far from 0, must not squeeze it out of sight.
  const double room = 3 * (upper - lower);
  lower = std::clamp(parts.residuals.lower, lower - room, lower);
  upper = std::clamp(parts.residuals.upper, upper, upper + room);
  return round_interval(lower, upper);
}

/// The x at which the line is highest within the view.
double highest_at(const Layer& layer, const Interval& view) {
  std::size_t best = layer.x.nearest(view.lower);
  for (std::size_t i = best; i < layer.x.size() && layer.x[i] <= view.upper; ++i) {
    best = layer.y[i] > layer.y[best] ? i : best;
  }
  return layer.x[best];
}

Layer answer_layer(const std::string& filter, const Gaussian& answer) {
  std::vector<double> points;
  for (int i = -32; i <= 32; ++i) {
    points.push_back(answer.mean + std::sqrt(answer.variance) * i / 8);
  }
  const Values x = std::move(points);
  return {.name = filter_title(filter),
          .ink = filter_ink(filter),
          .x = x,
          .y = curve_over(x, [&](double d) { return std::exp(log_gaussian(answer, d)); }),
          .weight = 0.9};
}

}  // namespace

Chart posterior_chart(const UpdateParts& parts) {
  const double residual = parts.focus.residual;
  const Gaussian prior{0, parts.focus.prior_variance};
  const Interval view = posterior_view(parts);
  CurveGrid grid(view, 150);
  grid.add_peak(0, parts.prior_sd);
  grid.add_peak(parts.exact.mean, std::sqrt(parts.exact.variance));
  grid.add_noise(parts.noise, residual, -1);
  const Values x = grid.values();
  const double evidence = log_evidence(parts.noise, prior.variance, residual);
  const auto log_prior = [&](double d) { return log_gaussian(prior, d); };
  const auto log_likelihood = [&](double d) { return -parts.noise.cost(residual - d).r; };
  const auto log_exact = [&](double d) { return log_prior(d) + log_likelihood(d) - evidence; };
  const auto density = [&](const char* name, Ink ink, Stroke stroke, const auto& logarithm) {
    return Layer{.name = name,
                 .shape = Shape::area,
                 .ink = ink,
                 .x = x,
                 .y = curve_over(x, [&](double d) { return std::exp(logarithm(d)); }),
                 .stroke = stroke};
  };
  Layer before = density("Prior", Ink::muted, Stroke::dashed, log_prior);
  Layer likelihood = density("Likelihood", Ink::accent, Stroke::dotted, log_likelihood);
  Layer exact = density("Exact posterior", Ink::strong, Stroke::solid, log_exact);
  exact.weight = 2.2;

  // A pole, or a filter whose variance has collapsed, runs off the top.
  const double tallest = std::min(exact.y.greatest(), 2.5 * gaussian_peak(parts.exact));
  const double top = rounded_outward(
      1.15 * std::max({tallest, gaussian_peak(parts.exact), 1.3 * gaussian_peak(prior)}));
  const double away = parts.exact.mean > 0 ? -1 : 1;
  label_curve(before, away * 1.5 * parts.prior_sd, "prior");
  label_curve(likelihood, highest_at(likelihood, view), "likelihood");
  label_curve(exact, highest_at(exact, view), "exact posterior");

  Chart chart{
      .title = "Prior to posterior",
      .subtitle = "residual " + shown_number(residual, 3).toStdString() + " · prior s.d. " +
                  shown_number(parts.prior_sd, 3).toStdString(),
      .caption =
          "Prior times likelihood is the exact posterior. Each filter answers with a "
          "Gaussian.",
      .x = {"measured quantity − prediction", view.lower, view.upper},
      .y = {"density", 0, top},
      .layers = {std::move(before), std::move(likelihood), std::move(exact)},
      .markers = {parts.reading_marker(view),
                  {-parts.prior_sd, "prior s.d.", Ink::muted, Stroke::dotted, false, prior_handle}},
      .shades = shades_outside(parts.noise.support(), "ruled out", residual, -1),
      .remarks = parts.remarks(),
      .handle = reading_handle};
  for (const UpdateAnswer& answer : parts.answers) {
    if (answer.posterior) {
      chart.layers.push_back(answer_layer(answer.filter, *answer.posterior));
    }
  }
  return chart;
}

}  // namespace noiselens

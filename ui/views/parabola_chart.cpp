#include <algorithm>
#include <cmath>
#include <numbers>

#include "noiselens/error.h"
#include "scenario/parts.h"
#include "ui/views/curve_grid.h"
#include "ui/views/update_charts.h"

namespace noiselens {
namespace {

/// A parabola, with the constant that a filter has no use for but a picture needs.
struct PlacedParabola {
  Parabola shape;
  double floor = 0;

  double operator()(double v) const {
    return floor + shape.curvature * (v - shape.vertex) * (v - shape.vertex) / 2;
  }
};

/// The cost at a mode. At a pole it has none, and that of the nearest percentile stands in.
double cost_at_mode(const Noise& noise, double mode) {
  const double cost = noise.cost(mode).r;
  return std::isfinite(cost) ? cost : noise.cost(noise.quantile(0.01)).r;
}

class ParabolaPicture {
 public:
  explicit ParabolaPicture(const UpdateParts& parts)
      : parts_(parts),
        noise_(parts.noise),
        view_(parts.residuals),
        residual_(parts.focus.residual) {
    double least = noise_.cost(noise_.quantile(0.5)).r;
    for (const double mode : noise_.modes()) {
      least = std::min(least, cost_at_mode(noise_, mode));
    }
    const double here = noise_.cost(std::clamp(residual_, view_.lower, view_.upper)).r;
    const double height =
        rounded_outward(std::isfinite(here) ? std::max(6.0, 1.4 * (here - least)) : 6);
    chart_ = {.title = "The paper's idea",
              .x = {"noise value v", view_.lower, view_.upper},
              .y = {"cost r(v)", least - height / 6, least + height},
              .markers = {parts.reading_marker(view_)},
              .shades = shades_outside(noise_.support(), "impossible"),
              .handle = reading_handle};
  }

  Chart draw() {
    CurveGrid grid(view_, 150);
    grid.add_noise(noise_);
    x_ = grid.values();
    Layer& cost = add_curve({.name = "True cost", .ink = Ink::strong, .weight = 1.7},
                            [&](double v) { return noise_.cost(v).r; });
    label_side(cost, "true cost", 0.45);
    add_filter("kf", &ParabolaPicture::add_kalman);
    add_filter("dp", &ParabolaPicture::add_dp);
    chart_.caption = caption();
    return chart_;
  }

 private:
  Layer& add_curve(Layer layer, const std::function<double(double)>& function) {
    layer.x = x_;
    layer.y = curve_over(x_, function);
    return chart_.layers.emplace_back(std::move(layer));
  }

  void add_filter(const char* filter, void (ParabolaPicture::*add)(const Settings&)) {
    try {
      (this->*add)(filter_options(parts_.focus.scenario, filter));
    } catch (const NotApplicable& error) {
      chart_.remarks.push_back({filter_title(filter), "n/a", error.what()});
    }
  }

  void add_kalman(const Settings& options) {
    const Gaussian nominal = nominal_noise(noise_, options);
    const PlacedParabola parabola{{nominal.mean, 1 / nominal.variance},
                                  std::log(2 * std::numbers::pi * nominal.variance) / 2};
    label_side(add_curve({.name = filter_title("kf"), .ink = filter_ink("kf")}, parabola),
               "Kalman: fixed", 0.7);
  }

  void add_dp(const Settings& options) {
    const Parabola shape = dp_parabola(noise_, options, residual_);
    const Values modes = noise_.modes();
    const double mode = modes[modes.nearest(shape.vertex)];
    const PlacedParabola parabola{shape, cost_at_mode(noise_, mode)};
    const Layer style{.name = filter_title("dp"), .ink = filter_ink("dp"), .weight = 1.3};
    // Outside the support it is a needle, which the common grid would miss.
    CurveGrid grid(view_, 150);
    grid.add_peak(shape.vertex, 1 / std::sqrt(shape.curvature));
    x_ = parts_.outside_support() ? grid.values() : x_;
    label_side(add_curve(style, parabola), "DP: refitted", 0.88);
    add_dot(style, shape.vertex, parabola.floor, shape.vertex == residual_ ? "" : "mode");
    if (!parts_.outside_support()) {
      const Cost cost = noise_.cost(residual_);
      add_tangent({.name = "True cost", .ink = Ink::strong}, cost.r, cost.dr, "same slope");
      add_tangent(style, parabola(residual_), shape.curvature * (residual_ - shape.vertex), "");
    }
  }

  void add_dot(const Layer& style, double v, double cost, std::string label) {
    chart_.layers.push_back({.name = style.name,
                             .shape = Shape::points,
                             .ink = style.ink,
                             .x = {v},
                             .y = {cost},
                             .weight = 1.6,
                             .labels = {std::move(label)},
                             .decoration = true});
  }

  void add_tangent(const Layer& style, double cost, double slope, std::string label) {
    // Of one length on the screen, whatever the slope.
    const double height = *chart_.y.upper - *chart_.y.lower;
    const double half = 0.11 / std::hypot(1 / (view_.upper - view_.lower), slope / (2.5 * height));
    chart_.layers.push_back({.name = style.name,
                             .ink = style.ink,
                             .x = {residual_ - half, residual_ + half},
                             .y = {cost - slope * half, cost + slope * half},
                             .stroke = Stroke::dashed,
                             .weight = 0.8,
                             .decoration = true});
    add_dot(style, residual_, cost, std::move(label));
  }

  /// On the side away from the reading, where the line last is below this share of the height.
  void label_side(Layer& layer, std::string label, double share) const {
    const double ceiling = std::lerp(*chart_.y.lower, *chart_.y.upper, share);
    const bool left = residual_ > noise_.quantile(0.5) && !std::isfinite(noise_.support().lower);
    std::optional<double> at;
    for (std::size_t i = 0; i < layer.x.size() && !(left && at); ++i) {
      const double v = layer.x[i];
      at = v >= view_.lower && v <= view_.upper && layer.y[i] <= ceiling ? v : at;
    }
    if (at) {
      label_curve(layer, *at, std::move(label));
    }
  }

  [[nodiscard]] std::string caption() const {
    if (noise_.modes().empty()) {
      return "A Kalman update takes the cost −log p(v) for a parabola. This cost is flat, so DP "
             "has no mode at which to anchor its own.";
    }
    if (parts_.outside_support()) {
      return "Outside the support the cost has no slope. DP takes the one just inside the edge, "
             "so its parabola is a needle and its variance collapses.";
    }
    return "Kalman takes the cost −log p(v) for one fixed parabola. DP fits a new one to each "
           "reading: anchored at the mode, with the true slope at the residual.";
  }

  const UpdateParts& parts_;
  const Noise& noise_;
  Interval view_;
  double residual_;
  Values x_;
  Chart chart_;
};

}  // namespace

Chart parabola_chart(const UpdateParts& parts) { return ParabolaPicture(parts).draw(); }

}  // namespace noiselens

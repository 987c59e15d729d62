#include "ui/views/curve_grid.h"

#include <algorithm>
#include <cmath>

namespace noiselens {

CurveGrid::CurveGrid(const Interval& view, int points) {
  for (int i = 0; i <= points; ++i) {
    points_.push_back(std::lerp(view.lower, view.upper, 1.0 * i / points));
  }
  // The spacing grows evenly, out to two views' widths on each side.
  const int beyond = points / 6;
  for (int i = 1; i <= beyond; ++i) {
    const double distance = 2 * std::pow(1.0 * i / beyond, 2) * (view.upper - view.lower);
    points_.insert(points_.end(), {view.lower - distance, view.upper + distance});
  }
}

void CurveGrid::add_peak(double centre, double width) {
  for (int i = -20; i <= 20; ++i) {
    points_.push_back(centre + width * std::sinh(i / 8.0));
  }
}

void CurveGrid::add_noise(const Noise& noise, double origin, double sign) {
  const double spread = noise.spread();
  for (const double mode : noise.modes()) {
    const double bend = noise.cost(mode).d2r;
    add_peak(origin + sign * mode, std::isnormal(bend) && bend > 0 ? 1 / std::sqrt(bend) : spread);
  }
  for (const double edge : {noise.support().lower, noise.support().upper}) {
    for (int i = 0; i < 16; ++i) {
      const double distance = spread * std::exp2(-2 - i * i / 12.0);
      points_.insert(points_.end(),
                     {origin + sign * edge - distance, origin + sign * edge + distance});
    }
  }
}

Values CurveGrid::values() const {
  std::vector<double> sorted = points_;
  std::erase_if(sorted, [](double point) { return !std::isfinite(point); });
  std::sort(sorted.begin(), sorted.end());
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  return sorted;
}

Values curve_over(const Values& x, const std::function<double(double)>& function) {
  std::vector<double> y;
  y.reserve(x.size());
  for (const double at : x.all()) {
    const double value = function(at);
    y.push_back(std::isfinite(value) ? value : NAN);
  }
  return y;
}

void label_curve(Layer& layer, double at, std::string label) {
  // With an entry for every point, other labels keep off the whole line.
  layer.labels.resize(layer.x.size());
  layer.labels[layer.x.nearest(at)] = std::move(label);
}

std::vector<Shade> shades_outside(const Interval& support, const std::string& label, double origin,
                                  double sign) {
  std::vector<Shade> shades;
  for (const auto& [edge, side] : {std::pair(support.lower, -1), std::pair(support.upper, 1)}) {
    if (std::isfinite(edge)) {
      const double near = origin + sign * edge;
      const double far = sign * side * INFINITY;
      shades.push_back({std::min(near, far), std::max(near, far), label});
    }
  }
  return shades;
}

}  // namespace noiselens

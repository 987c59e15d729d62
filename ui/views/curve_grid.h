#pragma once

#include <functional>
#include <string>
#include <vector>

#include "noiselens/noise.h"
#include "ui/charts/chart.h"

namespace noiselens {

/// Where to evaluate a curve: evenly over a view, thinly beyond it for panning, and closely at
/// each feature, however narrow.
class CurveGrid {
 public:
  CurveGrid(const Interval& view, int points);

  void add_peak(double centre, double width);

  /// The modes and edges of the noise, as they lie on an axis of `origin + sign * v`.
  void add_noise(const Noise& noise, double origin = 0, double sign = 1);

  [[nodiscard]] Values values() const;

 private:
  std::vector<double> points_;
};

/// `function` at each of `x`, with a gap where it is not finite.
Values curve_over(const Values& x, const std::function<double(double)>& function);

/// Writes `label` beside the line, at its point nearest to x = `at`.
void label_curve(Layer& layer, double at, std::string label);

/// Where the noise has no support, on an axis of `origin + sign * v`.
std::vector<Shade> shades_outside(const Interval& support, const std::string& label,
                                  double origin = 0, double sign = 1);

}  // namespace noiselens

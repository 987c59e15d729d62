#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>

#include "model/model.h"
#include "model/step.h"

namespace noiselens {

/// A point that ranges are measured to, as seen from the axes that are estimated.
struct Anchor {
  Anchor() = default;

  /// `coordinates` are those of a model's or a row's anchor.
  Anchor(const Model& model, std::span<const double> coordinates) : axes(model.axes) {
    std::copy_n(coordinates.begin(), axes, point.begin());
    rise = model.height ? coordinates[2] - *model.height : 0;
  }

  [[nodiscard]] double distance(const double* position) const {
    double squared = rise * rise;
    for (std::size_t axis = 0; axis < axes; ++axis) {
      squared += (position[axis] - point[axis]) * (position[axis] - point[axis]);
    }
    return std::sqrt(squared);
  }

  bool operator==(const Anchor& other) const {
    return point[0] == other.point[0] && point[1] == other.point[1] && point[2] == other.point[2] &&
           rise == other.rise;
  }

  std::size_t axes = 0;
  std::array<double, 3> point{};
  double rise = 0;  ///< above the known height
};

/// gain times the distance from the position to an anchor
class RangeCurve final : public Curve {
 public:
  RangeCurve(const Anchor& anchor, double gain) : anchor_(anchor), gain_(gain) {}

  void add_values(const double* state, double* values) override {
    *values += gain_ * anchor_.distance(state);
  }

  void add_tangent(StateView about, double* values, double* slopes) override {
    const double distance = anchor_.distance(about.mean);
    *values += gain_ * distance;
    // On the anchor itself every direction is as good, and the range tells none.
    const double per_distance = distance > 0 ? gain_ / distance : 0;
    for (std::size_t axis = 0; axis < anchor_.axes; ++axis) {
      slopes[axis] += (about.mean[axis] - anchor_.point[axis]) * per_distance;
    }
  }

 private:
  const Anchor& anchor_;
  double gain_;
};

}  // namespace noiselens

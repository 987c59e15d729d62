#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "model/model.h"

namespace noiselens {

/// How many of the first states are angles: the positions, if the sensors read them as they are.
inline std::size_t angle_states(const Model& model) {
  const bool as_they_are =
      std::ranges::all_of(model.C, [](double entry) { return entry == 0 || std::abs(entry) == 1; });
  return model.period > 0 && model.linear() && as_they_are ? model.axes : 0;
}

/// Filters let an angle run on. This brings it back to where the readings lie: from 0 to the
/// period, or within half a period of 0.
class AngleBranch {
 public:
  explicit AngleBranch(const Model& model) : period_(model.period), states_(angle_states(model)) {}

  void see(double reading) {
    lowest_ = std::min(lowest_, reading);
    highest_ = std::max(highest_, reading);
  }

  [[nodiscard]] double wrapped(double angle) const {
    if (period_ == 0) {
      return angle;
    }
    const double first = lowest_ < 0 && highest_ < 0.6 * period_ ? -period_ / 2 : 0;
    const double within = angle - period_ * std::floor((angle - first) / period_);
    return within < first + period_ ? within : first;
  }

  void wrap(std::span<double> mean) const {
    for (double& angle : mean.first(states_)) {
      angle = wrapped(angle);
    }
  }

 private:
  double period_;
  std::size_t states_;
  double lowest_ = 0;
  double highest_ = 0;
};

}  // namespace noiselens

#pragma once

#include <functional>
#include <limits>
#include <span>
#include <stop_token>
#include <vector>

#include "noiselens/noise.h"

namespace noiselens {

/// Coordinates are logarithms or the like, so that a step of 1 is large in each of them.
using Point = std::vector<double>;

struct Minimum {
  Point point{};
  double value = std::numeric_limits<double>::infinity();
};

/// How closely a search looks.
struct Effort {
  double first_step;
  double last_step;
  int tries_per_coordinate;
};

/// A search for the least value of a function that has no derivatives, inside a box.
struct Search {
  /// A mean over rows. It may be infinite or NaN where the point is impossible.
  std::function<double(const Point&)> cost;
  std::vector<Interval> bounds;
  std::stop_token stop;

  /// From a point inside the bounds whose value is known. Throws `Cancelled`.
  [[nodiscard]] Minimum descend(const Minimum& start, const Effort& effort) const;

  /// Searches roughly from each start, and then finely from the best. Throws `Cancelled`.
  [[nodiscard]] Minimum from(std::span<const Point> starts) const;

  /// The best of the points, once they are moved inside the bounds.
  [[nodiscard]] Minimum best_of(std::span<const Point> points) const;
};

}  // namespace noiselens

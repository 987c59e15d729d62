#pragma once

#include <span>
#include <vector>

#include "noiselens/settings.h"

// What the values that repeat exactly tell of a sensor and its logger.
namespace noiselens {

/// A series as runs of equal values.
struct Runs {
  std::vector<double> values;
  std::vector<double> lengths;

  explicit Runs(std::span<const double> readings);

  /// A quantile of the distance from one value to the next.
  [[nodiscard]] double change(double probability) const;

  /// Whether the values change by so many steps that noise would hardly ever repeat one.
  [[nodiscard]] bool finely_resolved() const;
};

/// A logger that is faster than its sensor writes each reading about equally often.
std::size_t usual_hold(const Runs& runs);

/// The extremes that are far commoner than the next value, in readings that otherwise vary.
List find_rails(std::vector<double> sorted);

/// Readings that seldom change are either rounded, and then move or flicker by one step, or exact.
bool exact_levels(std::span<const double> readings, const Runs& runs);

/// The place of the last digit that any of the readings has: 0.01 for 1.5 and 2.25.
double decimal_step(std::span<const double> readings);

}  // namespace noiselens

#pragma once

#include <cstddef>
#include <vector>

#include "ui/views/run.h"

namespace noiselens {

/// A state, or what a perfect sensor would read as one output.
struct Quantity {
  std::size_t index = 0;
  bool output = false;
};

/// On each row. Empty if the truth lacks a state that it needs.
std::vector<double> true_values(const Run& run, Quantity quantity);

/// On each row of the estimates, those of a forecast included.
struct EstimatedValues {
  std::vector<double> mean;
  std::vector<double> sd;
};

/// An output that is not linear gets the s.d. of its tangent.
EstimatedValues estimated_values(const Run& run, const Estimates& estimates, Quantity quantity);

}  // namespace noiselens

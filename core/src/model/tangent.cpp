#include "model/tangent.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace noiselens {

PlainReading Tangent::of(const Reading& reading, StateView about) {
  double predicted = 0;
  for (std::size_t i = 0; i < row_.size(); ++i) {
    row_[i] = reading.c[i];
    predicted += reading.c[i] * about.mean[i];
  }
  if (reading.curve != nullptr) {
    try {
      reading.curve->add_tangent(about, &predicted, row_.data());
    } catch (const NotANumber&) {
      // A row without a reading may well lack the columns that the curve needs.
      if (!std::isnan(reading.value)) {
        throw;
      }
      predicted = row_[0] = std::numeric_limits<double>::quiet_NaN();
    }
  }
  const Comparison at_mean = compare(reading, predicted);
  if (at_mean.scale != 1) {
    for (double& entry : row_) {
      entry /= at_mean.scale;
    }
  }
  return {row_.data(), at_mean.residual / at_mean.scale, predicted, at_mean.scale};
}

// With J the curve's derivatives, curve(x) ~ J x + (curve(mean) - J mean).
const Transition& Tangent::straightened(const Transition& transition, StateView about) {
  const std::size_t n = offset_.size();
  std::ranges::fill(a_, 0.0);
  std::copy_n(transition.offset, n, offset_.begin());
  transition.curve->add_tangent(about, offset_.data(), a_.data());
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      offset_[i] -= a_[i * n + j] * about.mean[j];
      a_[i * n + j] += transition.A[i * n + j];
    }
  }
  transition_ = transition;
  transition_.A = a_.data();
  transition_.offset = offset_.data();
  transition_.curve = nullptr;
  return transition_;
}

void advance(const Transition& transition, const double* from, std::size_t states, double* to) {
  for (std::size_t i = 0; i < states; ++i) {
    to[i] =
        std::inner_product(from, from + states, transition.A + i * states, transition.offset[i]);
  }
  if (transition.curve != nullptr) {
    transition.curve->add_values(from, to);
  }
}

}  // namespace noiselens

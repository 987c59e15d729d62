#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "model/step.h"

namespace noiselens {

/// The factor on a noise that grows with the output.
inline double grown(double output, double growth) {
  return growth == 0 ? 1 : std::pow(1 + std::abs(output), growth);
}

/// A reading against one state, in the reading's own units.
struct Comparison {
  double predicted = 0;  ///< c x + curve(x)
  double residual = 0;   ///< of an angle, the shorter way round
  double scale = 1;      ///< the factor on v
};

/// The reading against this predicted output.
inline Comparison compare(const Reading& reading, double predicted) {
  const double residual = reading.value - predicted;
  return {predicted, reading.period > 0 ? std::remainder(residual, reading.period) : residual,
          reading.scale * grown(predicted, reading.growth)};
}

[[gnu::always_inline]] inline Comparison compare(const Reading& reading, const double* state,
                                                 std::size_t states) {
  double predicted = 0;
  for (std::size_t i = 0; i < states; ++i) {
    predicted += reading.c[i] * state[i];
  }
  if (reading.plain()) {
    return {predicted, reading.value - predicted, 1};
  }
  if (reading.curve != nullptr) {
    reading.curve->add_values(state, &predicted);
  }
  return compare(reading, predicted);
}

/// A reading made plain about a state: residual = c (x - mean) + v.
struct PlainReading {
  const double* c;
  double residual;
  double predicted;  ///< in the reading's own units
  double scale;      ///< what `c` and `residual` were divided by
};

/// Makes steps linear about a belief. What it returns is valid until its next call.
class Tangent {
 public:
  explicit Tangent(std::size_t states) : row_(states), a_(states * states), offset_(states) {}

  PlainReading of(const Reading& reading, StateView about);

  /// The same transition without a curve.
  const Transition& of(const Transition& transition, StateView about) {
    return transition.curve == nullptr ? transition : straightened(transition, about);
  }

 private:
  const Transition& straightened(const Transition& transition, StateView about);

  std::vector<double> row_;
  std::vector<double> a_;
  std::vector<double> offset_;
  Transition transition_;
};

/// to = A from + offset + curve(from)
void advance(const Transition& transition, const double* from, std::size_t states, double* to);

}  // namespace noiselens

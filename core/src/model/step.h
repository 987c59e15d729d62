#pragma once

#include <cstddef>
#include <span>

#include "model/state.h"
#include "noiselens/error.h"
#include "noiselens/noise.h"

// One row as a filter gets it. Models only make steps, and filters only take them. Matrices are
// stored row by row, and stay valid until the next step is made.
namespace noiselens {

/// A function of the state gave NaN or infinity.
class NotANumber : public InputError {
 public:
  using InputError::InputError;
};

/// The part of a motion or a reading that is not linear in the state.
class Curve {
 public:
  Curve() = default;
  Curve(const Curve&) = delete;
  Curve& operator=(const Curve&) = delete;
  virtual ~Curve() = default;

  /// Adds its values at `state`: one for a reading, and one for each state for a motion.
  virtual void add_values(const double* state, double* values) = 0;

  /// The same at the mean, and adds its derivatives to the rows of `slopes`. Throws `NotANumber`.
  virtual void add_tangent(StateView about, double* values, double* slopes) = 0;
};

/// The process noise if one set of jumps happens.
struct JumpCase {
  double probability = 1;
  const double* q_factor = nullptr;
};

/// The case at which the probabilities add up to `level`.
inline const JumpCase& drawn_case(std::span<const JumpCase> cases, double level) {
  for (const JumpCase& each : cases) {
    level -= each.probability;
    if (level <= 0) {
      return each;
    }
  }
  return cases.back();
}

/// x = A x + offset + curve(x) + w
struct Transition {
  const double* A = nullptr;
  const double* offset = nullptr;
  const double* q_factor = nullptr;   ///< of w, with the jumps' mean variance
  std::span<const JumpCase> cases{};  ///< w in full; the first has no jump
  Curve* curve = nullptr;
  double length = 1;
};

/// value = c x + curve(x) + scale (1 + |c x + curve(x)|)^growth v, up to whole periods.
struct Reading {
  const double* c = nullptr;
  double value = 0;  ///< NaN if it is missing
  const Noise* noise = nullptr;
  /// Which of the system's outputs this is, whose noise it then has, or their number for a reading
  /// that is none of them.
  std::size_t output = 0;
  double scale = 1;
  double growth = 0;
  double period = 0;
  Curve* curve = nullptr;

  /// Whether value = c x + v.
  [[nodiscard]] bool plain() const {
    return scale == 1 && growth == 0 && period == 0 && curve == nullptr;
  }
};

/// Never empty, and never more than the system has outputs.
using Readings = std::span<const Reading>;

struct Step {
  const Transition& transition;
  Readings readings;
  /// A promise that the motion has no curve, and that the readings are the outputs' and plain.
  bool plain = false;
};

}  // namespace noiselens

#pragma once

#include <optional>
#include <vector>

#include "noiselens/error.h"
#include "noiselens/functions.h"
#include "noiselens/matrix.h"
#include "noiselens/settings.h"

namespace noiselens {

/// Chains of integrators driven by white noise, whose A and Q follow from a step's length.
struct Kinematics {
  int order = 1;  ///< 1 for a random walk, 2 for constant velocity, 3 for constant acceleration
  int axes = 1;
  double q = 1;                    ///< spectral density of the driving noise
  double dt = 1;                   ///< the length of a step for which none is given
  std::vector<double> q_scales{};  ///< a factor on `q` for each axis, or empty for none

  /// What `make_system` derived from the above. A system's A or Q that differs from these has been
  /// edited, and stands for a step of length `dt`. Any other is derived anew.
  Matrix derived_A{};
  Matrix derived_Q{};
};

/// x = A x + drift + B u + w with w ~ N(0, Q), and y = C x + v.
/// `x0` and `P0` describe the state before the first prediction.
struct System {
  Matrix A;
  Matrix C;
  Matrix Q;
  Vector x0;       ///< with `kinematics`, empty means the first reading
  Matrix P0;       ///< with `kinematics`, empty means a wide prior
  Vector drift{};  ///< empty for none
  Matrix B{};      ///< empty for none
  std::optional<Kinematics> kinematics{};

  double jump_rate = 0;    ///< per unit of time, or per step in a system without time
  Vector jump_variance{};  ///< of one jump, for each state
  double period = 0;       ///< of readings that are angles; 0 for others

  /// With `kinematics`: a row for each output, which is then the distance to that point.
  Matrix anchors{};
  std::optional<double> height{};  ///< the third coordinate, where only two axes are estimated

  /// These take the place of A and C, and Q is then per unit of time.
  std::optional<Functions> functions{};
};

/// Builds a system such as `{"constant-velocity", {{"q", 0.1}}}`. Throws `InputError`.
System make_system(const SystemSpec& spec);

}  // namespace noiselens

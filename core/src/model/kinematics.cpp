#include <array>

#include "base/parameter.h"
#include "model/factor.h"
#include "model/model.h"
#include "noiselens/error.h"
#include "noiselens/system.h"

namespace noiselens {

std::vector<double> q_of_axes(const Kinematics& kinematics) {
  check_value({.key = "", .help = "", .range = non_negative}, kinematics.q, "system.q");
  std::vector<double> q = kinematics.q_scales;
  if (q.empty()) {
    q.assign(kinematics.axes, 1);
  }
  if (std::ssize(q) != kinematics.axes) {
    throw InputError("system.q_scales has " + std::to_string(q.size()) +
                     " entries, but must have " + std::to_string(kinematics.axes) +
                     ": one for each axis");
  }
  for (double& each : q) {
    each *= kinematics.q;
    check_value({.key = "", .help = "", .range = non_negative}, each, "system.q_scales times q");
  }
  return q;
}

// For derivatives i and j of one axis, with a = order - 1 - i and b = order - 1 - j:
// A_ij = dt^(j - i) / (j - i)!  and  Q_ij = q dt^(a + b + 1) / (a! b! (a + b + 1)).
void Model::set_step_length(double length) {
  if (order == 0 || length == dt) {
    return;
  }
  dt = length;
  const std::array<double, 3> terms{1, dt, dt * dt / 2};
  std::array<double, 9> chain{};
  for (std::size_t i = 0; i < order; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      const std::size_t a = order - 1 - i;
      const std::size_t b = order - 1 - j;
      chain[i * order + j] = dt * terms[a] * terms[b] / static_cast<double>(a + b + 1);
    }
  }
  factorize_in_place(chain.data(), order);
  for (std::size_t axis = 0; axis < outputs; ++axis) {
    for (std::size_t i = 0; i < order; ++i) {
      for (std::size_t j = 0; j < order; ++j) {
        const std::size_t entry = (i * outputs + axis) * states + j * outputs + axis;
        A[entry] = j >= i ? terms[j - i] : 0;
        q_factor[entry] = chain[i * order + j] * (i == j ? q[axis] : 1);
      }
    }
  }
}

}  // namespace noiselens

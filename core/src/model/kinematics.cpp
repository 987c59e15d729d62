#include "model/kinematics.h"

#include "base/parameter.h"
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

std::array<double, 9> Chain::q_factor(std::size_t order) const {
  const double dt = terms_[1];
  const double cube = dt * dt * dt;
  if (order == 1 || cube == 0) {
    return {order == 1 ? dt : 0};
  }
  const double rate = 1 / dt;
  if (order == 2) {
    return {cube * (1.0 / 3), 0, 0, 1.5 * rate, dt / 4};
  }
  return {cube * dt * dt * (1.0 / 20),
          0,
          0,  //
          2.5 * rate,
          cube * (1.0 / 48),
          0,  //
          rate * rate * (10.0 / 3),
          4 * rate,
          dt * (1.0 / 9)};
}

}  // namespace noiselens

#include "model/kinematics.h"

#include "base/parameter.h"
#include "model/factor.h"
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

Chain::Chain(std::size_t order, double dt) : order_(order), terms_{1, dt, dt * dt / 2} {}

// With a = pushed - i and b = pushed - j, the mean over s in (0, dt) of s^a s^b / (a! b!).
double Chain::after_push(std::size_t pushed, std::size_t i, std::size_t j) const {
  if (i > pushed || j > pushed) {
    return 0;
  }
  const std::size_t a = pushed - i;
  const std::size_t b = pushed - j;
  return terms_[a] * terms_[b] / static_cast<double>(a + b + 1);
}

std::array<double, 9> Chain::q_factor() const {
  std::array<double, 9> factor{};
  for (std::size_t i = 0; i < order_; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      factor[i * order_ + j] = terms_[1] * after_push(order_ - 1, i, j);
    }
  }
  factorize_in_place(factor.data(), order_);
  return factor;
}

}  // namespace noiselens

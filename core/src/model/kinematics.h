#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace noiselens {

struct Kinematics;

/// The spectral density of each axis. Throws `InputError`.
std::vector<double> q_of_axes(const Kinematics& kinematics);

/// One axis's chain of integrators over one step.
class Chain {
 public:
  explicit Chain(double dt) : terms_{1, dt, dt * dt / 2} {}

  [[nodiscard]] double a(std::size_t i, std::size_t j) const { return j >= i ? terms_[j - i] : 0; }

  /// Entry (i, j), with j <= i <= pushed, of the covariance that a push of variance 1 on derivative
  /// `pushed` leaves at the step's end, if it comes at a random time within the step. With
  /// a = pushed - i and b = pushed - j, that is the mean over s in (0, dt) of s^a s^b / (a! b!).
  [[nodiscard]] double after_push(std::size_t pushed, std::size_t i, std::size_t j) const {
    constexpr std::array inverses{1.0, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5};
    return terms_[pushed - i] * terms_[pushed - j] * inverses[2 * pushed - i - j];
  }

  /// The factor of Q for a spectral density of 1, in rows of 3. Q is dt times `after_push` on the
  /// last derivative.
  [[nodiscard]] std::array<double, 9> q_factor(std::size_t order) const;

 private:
  std::array<double, 3> terms_;  ///< dt^k / k!
};

}  // namespace noiselens

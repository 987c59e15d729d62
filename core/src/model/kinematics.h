#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace noiselens {

struct Kinematics;

/// The spectral density of each axis. Throws `InputError`.
std::vector<double> q_of_axes(const Kinematics& kinematics);

/// One axis's chain of integrators over one step. Its matrices are `order` x `order`.
class Chain {
 public:
  Chain(std::size_t order, double dt);

  [[nodiscard]] double a(std::size_t i, std::size_t j) const { return j >= i ? terms_[j - i] : 0; }

  /// Entry (i, j) of the covariance that a push of variance 1 on derivative `pushed` leaves at the
  /// step's end, if it comes at a random time within the step.
  [[nodiscard]] double after_push(std::size_t pushed, std::size_t i, std::size_t j) const;

  /// The factor of Q for a spectral density of 1.
  [[nodiscard]] std::array<double, 9> q_factor() const;

 private:
  std::size_t order_;
  std::array<double, 3> terms_;  ///< dt^k / k!
};

}  // namespace noiselens

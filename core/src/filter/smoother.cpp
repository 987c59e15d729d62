#include "filter/smoother.h"

#include <algorithm>

namespace noiselens {

Smoother::Smoother(std::size_t states)
    : n_(states),
      joint_rows_(2 * states, states),
      sum_rows_(states, states),
      joint_(4 * states * states),
      gain_(states * states),
      surprise_(states) {}

// The factor of the joint covariance of (next state, this state) has the blocks L11, L21 and L22.
// The gain is G = L21 L11^-1, and L22 D2 L22' is this state's covariance given the next one.
void Smoother::step_back(const Model& model, std::span<const double> inputs,
                         const double* next_mean, const double* next_factor, double* mean,
                         double* factor) {
  using Block = WeightedRows::Block;
  const std::size_t wide = 2 * n_;
  joint_rows_.set_product(Block::left, 0, model.A.data(), factor, n_);
  joint_rows_.set_product(Block::right, 0, nullptr, model.q_factor.data(), n_);
  joint_rows_.set_product(Block::left, n_, nullptr, factor, n_);
  joint_rows_.factorize(joint_.data());

  model.advance(mean, inputs, surprise_.data());
  for (std::size_t i = 0; i < n_; ++i) {
    surprise_[i] = next_mean[i] - surprise_[i];
  }
  for (std::size_t i = 0; i < n_; ++i) {
    const double* lower_row = &joint_[(n_ + i) * wide];
    double* gain_row = &gain_[i * n_];
    for (std::size_t j = n_; j-- > 0;) {
      gain_row[j] = lower_row[j];
      for (std::size_t k = j + 1; k < n_; ++k) {
        gain_row[j] -= gain_row[k] * joint_[k * wide + j];
      }
      mean[i] += gain_row[j] * surprise_[j];
    }
    std::copy_n(lower_row + n_, n_, factor + i * n_);
  }
  sum_rows_.set_product(Block::left, 0, gain_.data(), next_factor, n_);
  sum_rows_.set_product(Block::right, 0, nullptr, factor, n_);
  sum_rows_.factorize(factor);
}

}  // namespace noiselens

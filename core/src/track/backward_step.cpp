#include "track/backward_step.h"

#include <numeric>

#include "filter/belief.h"

namespace noiselens {
namespace {

// The factor of the joint covariance of (next state, this state) has the blocks L11, L21 and L22.
// The gain is G = L21 L11^-1, and L22 D2 L22' is this state's covariance given the next one.
template <std::size_t N>
class SizedBackwardStep final : public BackwardStep {
 public:
  explicit SizedBackwardStep(std::size_t states)
      : joint_rows_(2 * states, states),
        sum_rows_(states, states),
        joint_(zeros<4 * N * N>(4 * states * states)),
        gain_(zeros<N * N>(states * states)),
        surprise_(zeros<N>(states)) {}

  void take(const Transition& transition, StateView filtered, StateView next,
            StateSpan smoothed) override {
    const std::size_t n = surprise_.size();
    factorize_joint(transition, filtered.factor);
    for (std::size_t i = 0; i < n; ++i) {
      surprise_[i] = next.mean[i] - std::inner_product(filtered.mean, filtered.mean + n,
                                                       transition.A + i * n, transition.offset[i]);
    }
    for (std::size_t i = 0; i < n; ++i) {
      const double* lower_row = &joint_[(n + i) * 2 * n];
      double* gain_row = &gain_[i * n];
      double mean = filtered.mean[i];
      for (std::size_t j = n; j-- > 0;) {
        gain_row[j] = lower_row[j];
        for (std::size_t k = j + 1; k < n; ++k) {
          gain_row[j] -= gain_row[k] * joint_[k * 2 * n + j];
        }
        mean += gain_row[j] * surprise_[j];
        smoothed.factor[i * n + j] = lower_row[n + j];
      }
      smoothed.mean[i] = mean;
    }
    add_gain_times(next.factor, smoothed.factor);
  }

 private:
  using Block = WeightedRows::Block;

  /// Entry (i, j) of a factor's L.
  static double lower(const double* factor, std::size_t i, std::size_t j) {
    return i == j ? 1 : i > j ? factor[i * N + j] : 0;
  }

  /// Entry (i, j) of `matrix` L.
  static double product(const double* matrix, const double* factor, std::size_t i, std::size_t j) {
    double sum = matrix[i * N + j];
    for (std::size_t k = j + 1; k < N; ++k) {
      sum += matrix[i * N + k] * factor[k * N + j];
    }
    return sum;
  }

  /// From the rows [A L, Lq] and [L, 0].
  void factorize_joint(const Transition& transition, const double* factor) {
    if constexpr (N == any_size) {
      const std::size_t n = surprise_.size();
      joint_rows_.set_product(Block::left, 0, transition.A, factor, n);
      joint_rows_.set_factor(Block::right, 0, transition.q_factor, n);
      joint_rows_.set_factor(Block::left, n, factor, n);
      joint_rows_.factorize(joint_.data());
    } else {
      FixedRows<2 * N, 0, false> rows;
      for (std::size_t j = 0; j < N; ++j) {
        rows.weights[j] = factor[j * N + j];
        rows.weights[N + j] = transition.q_factor[j * N + j];
        for (std::size_t i = 0; i < N; ++i) {
          rows.entries[i][j] = product(transition.A, factor, i, j);
          rows.entries[i][N + j] = lower(transition.q_factor, i, j);
          rows.entries[N + i][j] = lower(factor, i, j);
          rows.entries[N + i][N + j] = 0;
        }
      }
      rows.template factorize<true>(joint_.data());
    }
  }

  /// P += G P_next G'
  void add_gain_times(const double* next, double* factor) {
    if constexpr (N == any_size) {
      sum_rows_.set_product(Block::left, 0, gain_.data(), next, surprise_.size());
      sum_rows_.set_factor(Block::right, 0, factor, surprise_.size());
      sum_rows_.factorize(factor);
    } else {
      FixedRows<N, N, true> rows;
      for (std::size_t j = 0; j < N; ++j) {
        rows.weights[j] = factor[j * N + j];
        rows.weights[N + j] = next[j * N + j];
        for (std::size_t i = 0; i < N; ++i) {
          rows.entries[i][j] = lower(factor, i, j);
          rows.entries[i][N + j] = product(gain_.data(), next, i, j);
        }
      }
      rows.template factorize<true>(factor);
    }
  }

  WeightedRows joint_rows_;  ///< these two serve `any_size`
  WeightedRows sum_rows_;
  Numbers<4 * N * N> joint_;
  Numbers<N * N> gain_;
  Numbers<N> surprise_;
};

/// With more states, vector code is faster than unrolled code.
template <std::size_t N>
using SmallBackwardStep = SizedBackwardStep<N <= 4 ? N : any_size>;

}  // namespace

std::unique_ptr<BackwardStep> make_backward_step(std::size_t states) {
  return make_sized<BackwardStep, SmallBackwardStep>(states, states);
}

}  // namespace noiselens

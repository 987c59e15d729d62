#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <type_traits>
#include <variant>
#include <vector>

#include "model/fixed_rows.h"
#include "model/model.h"
#include "model/weighted_rows.h"

namespace noiselens {

/// The number of states of a `Belief` whose size is known only at run time.
inline constexpr std::size_t any_size = 0;

/// An array of `Size` doubles, or a vector for `any_size`.
template <std::size_t Size>
using Numbers = std::conditional_t<Size == any_size, std::vector<double>, std::array<double, Size>>;

template <std::size_t Size>
Numbers<Size> zeros(std::size_t count) {
  if constexpr (Size == any_size) {
    return std::vector<double>(count);
  } else {
    return {};
  }
}

/// std::copy calls memmove, whose wide loads stall on numbers that were just stored one by one.
template <class From>
[[gnu::always_inline]] inline void copy_numbers(const From& from, double* to) {
  for (std::size_t i = 0; i < from.size(); ++i) {
    to[i] = from[i];
  }
}

/// A variance this small is none: a reading can teach nothing about what is known exactly.
inline constexpr double least_variance = 1e-290;

/// The predicted output c x: its mean, and its variance S = c P c'.
struct Projection {
  double mean = 0;
  double variance = 0;
};

/// A scalar update: mean += P c' gain, and the variance of c x is scaled by keep / (keep + learn
/// S). The Kalman update has keep = R and learn = 1. A negative `learn` widens the belief.
struct Correction {
  double gain = 0;
  double keep = 1;
  double learn = 0;

  /// The update that shifts the mean of c x, whose variance was S, and leaves it this variance.
  static Correction to_moments(double shift, double variance, double inverse_s) {
    return {shift * inverse_s, variance, 1 - variance * inverse_s};
  }
};

/// A Gaussian over the state, its covariance kept as a factor (see model/factor.h).
/// For a fixed `N` the compiler unrolls every loop.
template <std::size_t N>
class Belief {
 public:
  explicit Belief(std::size_t states)
      : mean(zeros<N>(states)),
        factor(zeros<N * N>(states * states)),
        f_(zeros<N>(states)),
        g_(zeros<N>(states)),
        k_(zeros<N>(states)),
        rows_(make_rows(states)) {}

  [[nodiscard]] std::size_t size() const { return mean.size(); }

  void assign(const double* new_mean, const double* new_factor) {
    std::copy_n(new_mean, mean.size(), mean.begin());
    std::copy_n(new_factor, factor.size(), factor.begin());
  }

  [[nodiscard]] bool valid() const {
    for (std::size_t i = 0; i < size(); ++i) {
      if (!std::isfinite(mean[i]) || !std::isfinite(diagonal(i)) || diagonal(i) < 0) {
        return false;
      }
    }
    return true;
  }

  /// An entry of the factor. GCC 12 warns wrongly of the bounds if it is reached by subscript.
  [[nodiscard]] double& at(std::size_t i, std::size_t j) {
    return *(factor.data() + i * size() + j);
  }
  [[nodiscard]] double at(std::size_t i, std::size_t j) const {
    return *(factor.data() + i * size() + j);
  }
  [[nodiscard]] double diagonal(std::size_t i) const { return at(i, i); }

  [[gnu::always_inline]] void predict(const Model& model, std::span<const double> inputs) {
    const std::size_t n = size();
    for (std::size_t i = 0; i < n; ++i) {
      k_[i] = model.drift[i] + dot(model.A.data() + i * n, mean.data());
    }
    copy_numbers(k_, mean.data());
    for (std::size_t k = 0; k < inputs.size(); ++k) {
      for (std::size_t i = 0; i < n; ++i) {
        mean[i] += model.B[i * model.inputs + k] * inputs[k];
      }
    }
    if constexpr (N == any_size) {
      rows_.set_product(WeightedRows::Block::left, 0, model.A.data(), factor.data(), n);
      rows_.set_product(WeightedRows::Block::right, 0, nullptr, model.q_factor.data(), n);
      rows_.factorize(factor.data());
    } else {
      predict_factor(model.A.data(), model.q_factor.data());
    }
  }

  /// Also readies `correct` for this output row.
  [[gnu::always_inline]] Projection project(const double* c) {
    for (std::size_t j = 0; j < size(); ++j) {
      f_[j] = times_lower(c, j);
      g_[j] = diagonal(j) * f_[j];
    }
    return {dot(c, mean.data()), dot(f_.data(), g_.data())};
  }

  /// Bierman's update along the row that was last projected. `keep` must be positive.
  [[gnu::always_inline]] void correct(const Correction& correction) {
    const std::size_t n = size();
    double before = correction.keep;
    double inverse_before = 0;  // the last column of L has no entries, and needs none
    for (std::size_t j = n; j-- > 0;) {
      const double after = before + correction.learn * (f_[j] * f_[j] * diagonal(j));
      const double inverse_after = 1 / after;
      const double pull = -correction.learn * f_[j];
      for (std::size_t i = j + 1; i < n; ++i) {
        const double entry = at(i, j);
        at(i, j) = entry + pull * k_[i] * inverse_before;
        k_[i] += g_[j] * entry;
      }
      k_[j] = g_[j];
      at(j, j) = before * inverse_after * diagonal(j);
      before = after;
      inverse_before = inverse_after;
    }
    for (std::size_t i = 0; i < n; ++i) {
      mean[i] += k_[i] * correction.gain;
    }
  }

  /// P c' as it was before the last `correct`.
  [[nodiscard]] const Numbers<N>& direction() const { return k_; }

  [[nodiscard, gnu::always_inline]] double dot(const double* a, const double* b) const {
    double sum = a[0] * b[0];
    for (std::size_t i = 1; i < size(); ++i) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /// Entry j of row * L.
  [[nodiscard, gnu::always_inline]] double times_lower(const double* row, std::size_t j) const {
    double sum = row[j];
    for (std::size_t i = j + 1; i < size(); ++i) {
      sum += row[i] * at(i, j);
    }
    return sum;
  }

  Numbers<N> mean;
  Numbers<N * N> factor;

 private:
  static auto make_rows(std::size_t states) {
    if constexpr (N == any_size) {
      return WeightedRows(states, states);
    } else {
      return std::monostate();
    }
  }

  /// Factorises [Lq, A L].
  [[gnu::always_inline]] void predict_factor(const double* a, const double* q) {
    FixedRows<N, N, true> rows;
#pragma GCC unroll 8
    for (std::size_t j = 0; j < N; ++j) {
      // Q's columns come first: they are ready early, while the others wait on the last step.
      rows.weights[j] = q[j * N + j];
      rows.weights[N + j] = diagonal(j);
#pragma GCC unroll 8
      for (std::size_t i = 0; i < N; ++i) {
        rows.entries[i][j] = i == j ? 1 : q[i * N + j];
        rows.entries[i][N + j] = times_lower(a + i * N, j);
      }
    }
    rows.factorize(factor.data());
  }

  Numbers<N> f_;  ///< L' c
  Numbers<N> g_;  ///< D L' c
  Numbers<N> k_;
  [[no_unique_address]] decltype(make_rows(0)) rows_;
};

}  // namespace noiselens

#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <type_traits>
#include <variant>
#include <vector>

#include "model/fixed_rows.h"
#include "model/tangent.h"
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

/// Wide loads stall on numbers that were just stored one by one. std::copy makes them, and so does
/// the compiler from a loop that is not unrolled first.
template <class From>
[[gnu::always_inline]] inline void copy_numbers(const From& from, double* to) {
  const std::size_t count = from.size();
#pragma GCC unroll 16
  for (std::size_t i = 0; i < count; ++i) {
    to[i] = from[i];
  }
}

template <class To>
[[gnu::always_inline]] inline void copy_numbers(const double* from, To& to) {
  for (std::size_t i = 0; i < to.size(); ++i) {
    to[i] = from[i];
  }
}

/// A variance this small is none: a reading can teach nothing about what is known exactly.
inline constexpr double least_variance = 1e-290;

/// A reading against a belief, in units of the reading's scale.
struct Innovation {
  double residual = 0;
  double variance = 0;  ///< of the predicted output: S = c P c'
  double scale = 1;
};

/// A scalar update: mean += P c' gain, and P becomes what a reading with the variance
/// `variance` / `weight` leaves. The Kalman update has R and 1; a negative weight widens the
/// belief.
struct Correction {
  double gain = 0;
  double variance = 1;
  double weight = 0;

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
        loadings_(zeros<N>(states)),
        cross_covariance_(zeros<N>(states)),
        rows_(make_rows(states)),
        tangent_(states) {}

  [[nodiscard]] std::size_t size() const { return mean.size(); }

  [[nodiscard]] StateView view() const { return {mean.data(), factor.data()}; }

  [[gnu::always_inline]] void assign(StateView state) {
    copy_numbers(state.mean, mean);
    copy_numbers(state.factor, factor);
  }

  [[gnu::always_inline]] void read(StateSpan state) const {
    copy_numbers(mean, state.mean);
    copy_numbers(factor, state.factor);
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

  [[gnu::always_inline]] void predict(const Transition& transition) {
    predict_linear(tangent_.of(transition, view()));
  }

  /// For a transition without a curve.
  [[gnu::always_inline]] void predict_linear(const Transition& transition) {
    const std::size_t n = size();
    Numbers<N>& next = cross_covariance_;  // which is free until the next update
    for (std::size_t i = 0; i < n; ++i) {
      next[i] = transition.offset[i] + dot(transition.A + i * n, mean.data());
    }
    copy_numbers(next, mean.data());
    if constexpr (N == any_size) {
      rows_.set_product(WeightedRows::Block::left, 0, transition.A, factor.data(), n);
      rows_.set_factor(WeightedRows::Block::right, 0, transition.q_factor, n);
      rows_.factorize(factor.data());
    } else {
      predict_factor(transition.A, transition.q_factor);
    }
  }

  /// The reading made plain about the mean. Valid until the next call.
  [[gnu::always_inline]] PlainReading plain(const Reading& reading, bool known_plain = false) {
    if (!known_plain && !reading.plain()) [[unlikely]] {
      return tangent_.of(reading, view());
    }
    const double predicted = dot(reading.c, mean.data());
    return {reading.c, reading.value - predicted, predicted, 1};
  }

  /// These also ready `correct` for that row.
  [[gnu::always_inline]] Innovation project(const Reading& reading, bool known_plain = false) {
    const PlainReading row = plain(reading, known_plain);
    return {row.residual, variance_along(row.c), row.scale};
  }

  [[gnu::always_inline]] double variance_along(const double* c) {
    double variance = -0.0;  // adding to which costs nothing
    for (std::size_t j = 0; j < size(); ++j) {
      loadings_[j] = times_lower(c, j);
      variance += loadings_[j] * loadings_[j] * diagonal(j);
    }
    return variance;
  }

  /// The update of Bierman (1977, chapter V) along the row that was last projected. The
  /// correction's variance must be positive.
  [[gnu::always_inline]] void correct(const Correction& correction) {
    const std::size_t n = size();
    double before = correction.variance;
    double inverse_before = 0;  // the last column of L has no entries, and needs none
    for (std::size_t j = n; j-- > 0;) {
      const double weighted_loading = diagonal(j) * loadings_[j];
      const double after = before + correction.weight * (loadings_[j] * loadings_[j] * diagonal(j));
      const double inverse_after = 1 / after;
      const double pull = -correction.weight * loadings_[j];
      for (std::size_t i = j + 1; i < n; ++i) {
        const double entry = at(i, j);
        at(i, j) = entry + pull * cross_covariance_[i] * inverse_before;
        cross_covariance_[i] += weighted_loading * entry;
      }
      cross_covariance_[j] = weighted_loading;
      at(j, j) = before * inverse_after * diagonal(j);
      before = after;
      inverse_before = inverse_after;
    }
    for (std::size_t i = 0; i < n; ++i) {
      mean[i] += cross_covariance_[i] * correction.gain;
    }
  }

  /// P c' as it was before the last `correct`.
  [[nodiscard]] const Numbers<N>& cross_covariance() const { return cross_covariance_; }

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

  Numbers<N> loadings_;          ///< L' c
  Numbers<N> cross_covariance_;  ///< P c'
  [[no_unique_address]] decltype(make_rows(0)) rows_;
  Tangent tangent_;
};

/// Fixed-size code for the common small systems: makes a `Sized<N>` from `arguments`.
template <class Base, template <std::size_t> class Sized, class... Arguments>
std::unique_ptr<Base> make_sized(std::size_t states, const Arguments&... arguments) {
  switch (states) {
    case 1:
      return std::make_unique<Sized<1>>(arguments...);
    case 2:
      return std::make_unique<Sized<2>>(arguments...);
    case 3:
      return std::make_unique<Sized<3>>(arguments...);
    case 4:
      return std::make_unique<Sized<4>>(arguments...);
    case 6:
      return std::make_unique<Sized<6>>(arguments...);
    default:
      return std::make_unique<Sized<any_size>>(arguments...);
  }
}

}  // namespace noiselens

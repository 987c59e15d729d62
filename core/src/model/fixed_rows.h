#pragma once

#include <array>
#include <cstddef>

namespace noiselens {

/// What `WeightedRows` does, unrolled for `N` rows with blocks of `Left` and `N` columns. If the
/// left block is `Triangular`, its entries above the diagonal are never read.
template <std::size_t N, std::size_t Left, bool Triangular>
struct FixedRows {
  static constexpr std::size_t columns = Left + N;

  std::array<std::array<double, columns>, N> entries;
  std::array<double, columns> weights;

  /// With `Exact`, a row that the earlier ones explain down to rounding error gets the variance 0.
  template <bool Exact = false>
  [[gnu::always_inline]] void factorize(double* factor) {
#pragma GCC unroll 8
    for (std::size_t j = 0; j < N; ++j) {
      double variance = weighted_dot(j, j);
      if constexpr (Exact) {
        double explained = 0;
        for (std::size_t k = 0; k < j; ++k) {
          explained += factor[j * N + k] * factor[j * N + k] * factor[k * N + k];
        }
        variance = variance <= 1e-28 * explained || variance < 1e-300 ? 0 : variance;
      }
      factor[j * N + j] = variance;
#pragma GCC unroll 8
      for (std::size_t i = j + 1; i < N; ++i) {
        const double share = variance > 0 ? weighted_dot(i, j) / variance : 0;
        factor[i * N + j] = share;
#pragma GCC unroll 16
        for (std::size_t k = 0; k < columns; ++k) {
          if (used(j, k)) {
            entries[i][k] -= share * entries[j][k];
          }
        }
      }
    }
  }

 private:
  static constexpr bool used(std::size_t row, std::size_t column) {
    return !Triangular || column <= row || column >= Left;
  }

  [[nodiscard, gnu::always_inline]] double weighted_dot(std::size_t i, std::size_t j) const {
    double sum = weights[0] * entries[j][0] * entries[i][0];
#pragma GCC unroll 16
    for (std::size_t k = 1; k < columns; ++k) {
      if (used(j, k)) {
        sum += weights[k] * entries[j][k] * entries[i][k];
      }
    }
    return sum;
  }
};

}  // namespace noiselens

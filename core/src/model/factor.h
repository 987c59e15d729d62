#pragma once

#include <cstddef>
#include <span>
#include <vector>

// A covariance is kept as P = L D L', with L unit lower triangular and D diagonal, so that rounding
// cannot make it indefinite. A "factor" packs both into one n x n array, row by row: D on the
// diagonal, L below it, and zeros above.
namespace noiselens {

/// Entry (i, j) of P, for i <= j.
inline double covariance_entry(const double* factor, std::size_t n, std::size_t i, std::size_t j) {
  double sum = factor[i * n + i] * (i == j ? 1 : factor[j * n + i]);
  for (std::size_t k = 0; k < i; ++k) {
    sum += factor[i * n + k] * factor[k * n + k] * factor[j * n + k];
  }
  return sum;
}

/// P's upper triangle, row by row.
void covariance_triangle(const double* factor, std::size_t n, double* triangle);

/// Turns the lower triangle of a covariance into its factor.
void factorize_in_place(double* matrix, std::size_t n);

struct Distance {
  double squared = 0;
  std::size_t dimensions = 0;
};

/// e' P^-1 e over the first `error.size()` states, leaving out the directions in which P is
/// singular. Overwrites `error`.
Distance mahalanobis(const double* factor, std::size_t n, std::span<double> error);

}  // namespace noiselens

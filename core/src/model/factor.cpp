#include "model/factor.h"

namespace noiselens {

void covariance_triangle(const double* factor, std::size_t n, double* triangle) {
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = i; j < n; ++j) {
      *triangle++ = covariance_entry(factor, n, i, j);
    }
  }
}

void factorize_in_place(double* matrix, std::size_t n) {
  for (std::size_t i = 0; i < n; ++i) {
    double* row = matrix + i * n;
    for (std::size_t j = 0; j <= i; ++j) {
      double rest = row[j];
      for (std::size_t k = 0; k < j; ++k) {
        rest -= row[k] * matrix[k * n + k] * matrix[j * n + k];
      }
      if (j == i) {
        // What is left of a variance after cancellation to this depth is rounding error.
        row[i] = rest <= 1e-13 * row[i] ? 0 : rest;
      } else {
        row[j] = matrix[j * n + j] > 0 ? rest / matrix[j * n + j] : 0;
        matrix[j * n + i] = 0;
      }
    }
  }
}

Distance mahalanobis(const double* factor, std::size_t n, std::span<double> error) {
  Distance distance;
  for (std::size_t i = 0; i < error.size(); ++i) {
    const double* row = factor + i * n;
    double marginal = row[i];
    for (std::size_t k = 0; k < i; ++k) {
      error[i] -= row[k] * error[k];
      marginal += row[k] * row[k] * factor[k * n + k];
    }
    if (row[i] > 1e-26 * marginal) {
      distance.squared += error[i] * error[i] / row[i];
      ++distance.dimensions;
    }
  }
  return distance;
}

}  // namespace noiselens

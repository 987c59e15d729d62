#include "model/matrix_checks.h"

#include "base/text.h"
#include "model/weighted_rows.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

using Eigen::Index;

std::string shape_text(Index rows, Index columns) {
  return std::to_string(rows) + " x " + std::to_string(columns);
}

constexpr double covariance_tolerance = 1e-9;

/// `bound` is the product of the two standard deviations.
void check_entry(const std::string& name, const Matrix& matrix, Index i, Index j, double bound) {
  const auto broken = [&](const std::string& rule) {
    return name + " must be " + rule + ", but entry (" + std::to_string(i + 1) + ", " +
           std::to_string(j + 1) + ") is " + number_text(matrix(i, j));
  };
  if (std::abs(matrix(i, j) - matrix(j, i)) > covariance_tolerance * bound) {
    throw InputError(broken("symmetric") + " and its mirror image " + number_text(matrix(j, i)));
  }
  if (std::abs(matrix(i, j)) > (1 + covariance_tolerance) * bound) {
    throw InputError(broken("positive semidefinite") + ", more than its two variances allow");
  }
}

}  // namespace

std::vector<double> row_by_row(const Matrix& matrix) {
  std::vector<double> entries;
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (Index j = 0; j < matrix.cols(); ++j) {
      entries.push_back(matrix(i, j));
    }
  }
  return entries;
}

void check_shape(const std::string& name, const Matrix& matrix, Index rows, Index columns,
                 const std::string& reason) {
  if (matrix.rows() != rows || matrix.cols() != columns) {
    throw InputError(name + " is " + shape_text(matrix.rows(), matrix.cols()) + ", but must be " +
                     shape_text(rows, columns) + ": " + reason);
  }
  if (!matrix.allFinite()) {
    throw InputError(name + " must hold only finite numbers");
  }
}

std::vector<double> state_vector(const std::string& name, const Vector& vector, Index states) {
  if (vector.size() != states) {
    throw InputError(name + " has length " + std::to_string(vector.size()) +
                     ", but must have one entry for each of the " + std::to_string(states) +
                     " states");
  }
  check_shape(name, vector, states, 1, "");
  return {vector.begin(), vector.end()};
}

// The test and the factor both come from the correlation matrix, so units play no part.
std::vector<double> covariance_factor(const std::string& name, const Matrix& matrix, Index n) {
  check_shape(name, matrix, n, n, "one row and column for each state");
  const std::string indefinite = name + " must be positive semidefinite, but ";
  if (matrix.diagonal().minCoeff() < 0) {
    throw InputError(indefinite + "has the negative variance " +
                     number_text(matrix.diagonal().minCoeff()));
  }
  const Vector sd = matrix.diagonal().cwiseSqrt();
  Matrix correlation = Matrix::Identity(n, n);
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < i; ++j) {
      const double bound = sd(i) * sd(j);
      check_entry(name, matrix, i, j, bound);
      correlation(i, j) = correlation(j, i) = bound > 0 ? matrix(i, j) / bound : 0;
    }
  }
  if (correlation.isIdentity(0)) {
    return row_by_row(matrix);
  }
  // Cholesky with pivoting takes out one direction at a time, until only rounding error is left.
  // Eigen's own solvers are no choice here: they hold the matrix types that matrix.h avoids.
  const auto size = static_cast<std::size_t>(n);
  Matrix directions = Matrix::Zero(n, n);
  std::vector<double> weights(size);
  for (Index k = 0; k < n; ++k) {
    Index pivot = 0;
    const double weight = correlation.diagonal().maxCoeff(&pivot);
    if (weight < 1e-15 * static_cast<double>(n) || correlation.cwiseAbs().maxCoeff() > 2 * weight) {
      break;
    }
    const Vector direction = correlation.col(pivot) / weight;
    correlation -= weight * direction.lazyProduct(direction.transpose());
    directions.col(k) = sd.cwiseProduct(direction);
    weights[k] = weight;
  }
  if (correlation.cwiseAbs().maxCoeff() > covariance_tolerance * static_cast<double>(n)) {
    throw InputError(indefinite + "has a negative eigenvalue");
  }
  WeightedRows rows(size, size);
  rows.set_columns(WeightedRows::Block::left, row_by_row(directions).data(), weights.data(), size);
  std::vector<double> factor(size * size);
  rows.factorize(factor.data());
  return factor;
}

}  // namespace noiselens

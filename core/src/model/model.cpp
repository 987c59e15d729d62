#include "model/model.h"

#include <limits>
#include <numeric>

#include "base/limits.h"
#include "base/parameter.h"
#include "base/text.h"
#include "model/weighted_rows.h"
#include "noiselens/error.h"
#include "noiselens/system.h"

namespace noiselens {
namespace {

using Eigen::Index;

std::vector<double> row_by_row(const Matrix& matrix) {
  std::vector<double> entries;
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (Index j = 0; j < matrix.cols(); ++j) {
      entries.push_back(matrix(i, j));
    }
  }
  return entries;
}

std::string shape_text(Index rows, Index columns) {
  return std::to_string(rows) + " x " + std::to_string(columns);
}

void check_shape(const std::string& name, const Matrix& matrix, Index rows, Index columns,
                 const std::string& reason) {
  if (matrix.rows() != rows || matrix.cols() != columns) {
    throw InputError("system." + name + " is " + shape_text(matrix.rows(), matrix.cols()) +
                     ", but must be " + shape_text(rows, columns) + ": " + reason);
  }
  if (!matrix.allFinite()) {
    throw InputError("system." + name + " must hold only finite numbers");
  }
}

std::vector<double> state_vector(const std::string& name, const Vector& vector, Index states) {
  if (vector.size() != states) {
    throw InputError("system." + name + " has length " + std::to_string(vector.size()) +
                     ", but must have one entry for each of the " + std::to_string(states) +
                     " states");
  }
  check_shape(name, vector, states, 1, "");
  return {vector.begin(), vector.end()};
}

constexpr double covariance_tolerance = 1e-9;

/// `bound` is the product of the two standard deviations.
void check_entry(const std::string& name, const Matrix& matrix, Index i, Index j, double bound) {
  const auto broken = [&](const std::string& rule) {
    return "system." + name + " must be " + rule + ", but entry (" + std::to_string(i + 1) + ", " +
           std::to_string(j + 1) + ") is " + number_text(matrix(i, j));
  };
  if (std::abs(matrix(i, j) - matrix(j, i)) > covariance_tolerance * bound) {
    throw InputError(broken("symmetric") + " and its mirror image " + number_text(matrix(j, i)));
  }
  if (std::abs(matrix(i, j)) > (1 + covariance_tolerance) * bound) {
    throw InputError(broken("positive semidefinite") + ", more than its two variances allow");
  }
}

// The test and the factor both come from the correlation matrix, so units play no part.
std::vector<double> covariance_factor(const std::string& name, const Matrix& matrix, Index n) {
  check_shape(name, matrix, n, n, "one row and column for each state");
  const std::string indefinite = "system." + name + " must be positive semidefinite, but ";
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

void check_count(const std::string& field, Index count, int most) {
  if (count < 1 || count > most) {
    throw InputError(field + " has " + std::to_string(count) + " rows, but must have from 1 to " +
                     std::to_string(most));
  }
}

void adopt_kinematics(const Kinematics& kinematics, Model& model) {
  if (kinematics.order < 1 || kinematics.order > 3 ||
      model.outputs != static_cast<std::size_t>(kinematics.axes) ||
      model.states != model.outputs * static_cast<std::size_t>(kinematics.order)) {
    throw InputError(
        "system.kinematics must have an order from 1 to 3, one output for each axis, and order "
        "times axes states");
  }
  check_value({.key = "", .help = "", .range = positive}, kinematics.dt, "system.dt");
  model.order = static_cast<std::size_t>(kinematics.order);
  model.q = q_of_axes(kinematics);
  model.dt = 0;
  model.set_step_length(kinematics.dt);
}

}  // namespace

void Model::advance(const double* from, std::span<const double> u, double* to) const {
  for (std::size_t i = 0; i < states; ++i) {
    to[i] = std::inner_product(from, from + states, A.data() + i * states, offset(i, u));
  }
}

Model make_model(const System& system) {
  const Index n = system.A.rows();
  check_count("system.A", n, limits::states);
  check_count("system.C", system.C.rows(), limits::outputs);
  check_shape("A", system.A, n, n, "it is square");
  check_shape("C", system.C, system.C.rows(), n, "one column for each state");
  if (system.B.size() > 0) {
    check_shape("B", system.B, n, system.B.cols(), "one row for each state");
  }
  const auto states = static_cast<std::size_t>(n);
  const std::vector<double> zero(states);
  Model model{.states = states,
              .outputs = static_cast<std::size_t>(system.C.rows()),
              .inputs = static_cast<std::size_t>(system.B.size() > 0 ? system.B.cols() : 0),
              .A = row_by_row(system.A),
              .B = row_by_row(system.B),
              .C = row_by_row(system.C),
              .drift = system.drift.size() == 0 ? zero : state_vector("drift", system.drift, n),
              .q_factor = covariance_factor("Q", system.Q, n),
              .starts_at_reading = system.kinematics && system.x0.size() == 0,
              .starts_wide = system.kinematics && system.P0.size() == 0};
  model.x0 = model.starts_at_reading ? zero : state_vector("x0", system.x0, n);
  model.p0_factor = model.starts_wide ? std::vector<double>(states * states)
                                      : covariance_factor("P0", system.P0, n);
  if (system.kinematics) {
    adopt_kinematics(*system.kinematics, model);
  }
  return model;
}

Model make_model(const SystemSpec& spec) { return make_model(make_system(spec)); }

}  // namespace noiselens

#include "textbook.h"

#include <Eigen/Cholesky>

#include "noiselens/noise.h"

namespace noiselens::test {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

MatrixXd times(const MatrixXd& a, const MatrixXd& b) { return a.lazyProduct(b); }

MatrixXd sandwich(const MatrixXd& outer, const MatrixXd& inner) {
  return times(times(outer, inner), outer.transpose());
}

MatrixXd identity_like(const MatrixXd& matrix) {
  return MatrixXd::Identity(matrix.rows(), matrix.rows());
}

MatrixXd inverse_of(const MatrixXd& covariance) {
  return covariance.llt().solve(identity_like(covariance));
}

MatrixXd gain_for(const MatrixXd& c, const MatrixXd& p, const MatrixXd& r) {
  return times(times(p, c.transpose()), inverse_of(sandwich(c, p) + r));
}

Moments joseph(const MatrixXd& c, const Moments& prior, const MatrixXd& gain,
               const VectorXd& innovation, double variance) {
  return {prior.x + times(gain, innovation),
          sandwich(identity_like(prior.p) - times(gain, c), prior.p) +
              variance * times(gain, gain.transpose())};
}

VectorXd vector_of(std::span<const double> values) {
  return VectorXd::Map(values.data(), std::ssize(values));
}

}  // namespace

TextbookUpdate kalman_update(double mean, double variance) {
  return [=](const System& system, const Moments& prior, const VectorXd& y) {
    const VectorXd innovation = (y - times(system.C, prior.x)).array() - mean;
    return joseph(system.C, prior, gain_for(system.C, prior.p, variance * identity_like(system.C)),
                  innovation, variance);
  };
}

TextbookUpdate correntropy_update(double mean, double variance, double kernel) {
  return [=](const System& system, const Moments& prior, const VectorXd& y) {
    const VectorXd innovation = (y - times(system.C, prior.x)).array() - mean;
    const MatrixXd root = prior.p.llt().matrixL();
    const MatrixXd whiten = times(root.transpose(), inverse_of(prior.p));
    const auto inflation = [kernel](const VectorXd& errors) {
      return MatrixXd(
          VectorXd((errors.array().square() / (2 * kernel * kernel)).exp()).asDiagonal());
    };
    MatrixXd gain = MatrixXd::Zero(prior.x.size(), y.size());
    for (int round = 0; round < 60; ++round) {
      const VectorXd shift = times(gain, innovation);
      gain = gain_for(
          system.C, sandwich(root, inflation(times(whiten, shift))),
          variance * inflation((innovation - times(system.C, shift)) / std::sqrt(variance)));
    }
    return joseph(system.C, prior, gain, innovation, variance);
  };
}

TextbookUpdate dp_update(const NoiseSpec& spec) {
  return [noise = Noise(spec)](const System& system, const Moments& prior, const VectorXd& y) {
    const VectorXd residual = y - times(system.C, prior.x);
    VectorXd slope(y.size());
    MatrixXd curvature = identity_like(system.C);
    for (Eigen::Index i = 0; i < y.size(); ++i) {
      slope(i) = noise.cost(residual(i)).dr;
      curvature(i, i) = slope(i) / (residual(i) - noise.modes().front());
    }
    const MatrixXd p = inverse_of(inverse_of(prior.p) + sandwich(system.C.transpose(), curvature));
    return Moments{prior.x + times(times(p, system.C.transpose()), slope), p};
  };
}

Estimates run_textbook(const SystemSpec& spec, const Log& log, const TextbookUpdate& update,
                       bool smooth) {
  const System system = make_system(spec);
  std::vector<Moments> predicted;
  std::vector<Moments> found;
  for (std::size_t row = 0; row < log.readings.rows(); ++row) {
    const Moments last = row == 0 ? Moments{system.x0, system.P0} : found.back();
    Moments next{times(system.A, last.x) + system.drift, sandwich(system.A, last.p) + system.Q};
    if (log.inputs.width > 0) {
      next.x += times(system.B, vector_of(log.inputs.row(row)));
    }
    predicted.push_back(next);
    found.push_back(update(system, next, vector_of(log.readings.row(row))));
  }
  for (std::size_t next = found.size(); smooth && next-- > 1;) {
    Moments& own = found[next - 1];
    const MatrixXd gain = times(times(own.p, system.A.transpose()), inverse_of(predicted[next].p));
    own.x += times(gain, found[next].x - predicted[next].x);
    own.p += sandwich(gain, found[next].p - predicted[next].p);
  }
  const auto n = static_cast<std::size_t>(system.A.rows());
  Estimates estimates;
  estimates.mean.width = n;
  estimates.covariance.width = n * (n + 1) / 2;
  for (const Moments& each : found) {
    estimates.mean.append({each.x.data(), n});
    for (std::size_t i = 0; i < n; ++i) {
      estimates.covariance.append({each.p.data() + i * n + i, n - i});
    }
  }
  return estimates;
}

}  // namespace noiselens::test

#include "exact_posteriors.h"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "base/parameter.h"
#include "noiselens/noise.h"
#include "noiselens/system.h"

namespace noiselens::test {
namespace {

using Eigen::Index;

double normal_density(double x, double variance) {
  return std::exp(-x * x / (2 * variance)) / std::sqrt(2 * std::numbers::pi * variance);
}

/// A step has a jump with this chance, and that has so many times the variance of one.
struct Jumps {
  explicit Jumps(double rate) : chance(1 - std::exp(-rate)), count(rate > 0 ? rate / chance : 0) {}

  double chance;
  double count;
};

/// A Gaussian over the start and the states of the rows so far.
struct History {
  double weight;
  Eigen::VectorXd x;
  Eigen::MatrixXd p;
};

using Histories = std::vector<History>;

Histories predicted(const Histories& before, const System& system) {
  const Index n = system.A.rows();
  const Jumps jumps(system.jump_rate);
  Histories after;
  for (const History& old : before) {
    const Index size = old.x.size();
    Eigen::MatrixXd map = Eigen::MatrixXd::Identity(size + n, size);
    map.bottomRightCorner(n, n) = system.A;
    const Eigen::MatrixXd half = map.lazyProduct(old.p);
    History next{old.weight * (1 - jumps.chance), map.lazyProduct(old.x),
                 half.lazyProduct(map.transpose())};
    next.x.tail(n) += system.drift;
    next.p.bottomRightCorner(n, n) += system.Q;
    after.push_back(next);
    if (jumps.chance > 0) {
      next.weight = old.weight * jumps.chance;
      next.p.diagonal().tail(n) += jumps.count * system.jump_variance;
      after.push_back(next);
    }
  }
  return after;
}

/// Adds to `below` the weight of a lower reading.
Histories updated(const Histories& before, const Eigen::VectorXd& c, const Settings& mixture,
                  double reading, double& below) {
  Histories after;
  for (const History& old : before) {
    const Eigen::VectorXd cross = old.p.rightCols(c.size()).lazyProduct(c);
    for (std::size_t k = 0; k < list(mixture, "weights").size(); ++k) {
      const double weight = old.weight * list(mixture, "weights")[k];
      const double residual = reading - c.dot(old.x.tail(c.size())) - list(mixture, "means")[k];
      const double variance = c.dot(cross.tail(c.size())) + list(mixture, "variances")[k];
      below += weight * std::erfc(-residual / std::sqrt(2 * variance)) / 2;
      after.push_back({weight * normal_density(residual, variance),
                       old.x + cross * (residual / variance),
                       old.p - cross.lazyProduct(cross.transpose()) / variance});
    }
  }
  return after;
}

void append_marginal(const Histories& histories, Index first, Index n, Estimates& estimates) {
  estimates.mean.width = n;
  estimates.covariance.width = n * (n + 1) / 2;
  const auto average = [&](const auto& of) {
    double sum = 0;
    for (const History& each : histories) {
      sum += each.weight * of(each);
    }
    return sum;
  };
  const auto mean = [&](Index i) { return average([i](const History& h) { return h.x(i); }); };
  for (Index i = first; i < first + n; ++i) {
    estimates.mean.values.push_back(mean(i));
    for (Index j = i; j < first + n; ++j) {
      estimates.covariance.values.push_back(
          average([&](const History& h) { return h.p(i, j) + h.x(i) * h.x(j); }) -
          mean(i) * mean(j));
    }
  }
}

/// Makes the weights add up to 1, and returns what they added up to.
double append_moments(const List& places, List& weights, Estimates& estimates) {
  const double total = std::reduce(weights.begin(), weights.end());
  double mean = 0;
  double square = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    weights[i] /= total;
    mean += weights[i] * places[i];
    square += weights[i] * places[i] * places[i];
  }
  estimates.mean.width = estimates.covariance.width = 1;
  estimates.mean.values.push_back(mean);
  estimates.covariance.values.push_back(square - mean * mean);
  return total;
}

List convolved(const List& values, const List& by_distance) {
  List sums(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (std::size_t j = 0; j < values.size(); ++j) {
      sums[j] += values[i] * by_distance[i > j ? i - j : j - i];
    }
  }
  return sums;
}

List times(List values, const List& factors) {
  std::ranges::transform(values, factors, values.begin(), std::multiplies());
  return values;
}

}  // namespace

ExactPosteriors by_enumeration(const Scenario& scenario, const Log& log) {
  const System system = make_system(scenario.system);
  const Index n = system.A.rows();
  const auto rows = static_cast<Index>(log.readings.rows());
  Histories histories{{1, system.x0, system.P0}};
  ExactPosteriors exact;
  exact.filtered.pit.width = 1;
  for (Index row = 0; row < rows; ++row) {
    histories = predicted(histories, system);
    double below = 0;
    for (Index output = 0; output < system.C.rows(); ++output) {
      if (const double reading = log.readings.at(row, output); !std::isnan(reading)) {
        histories = updated(histories, system.C.row(output).transpose(),
                            scenario.noise[0].parameters, reading, below);
      }
    }
    double evidence = 0;
    for (const History& each : histories) {
      evidence += each.weight;
    }
    for (History& each : histories) {
      each.weight /= evidence;
    }
    exact.filtered.loglik.push_back(std::log(evidence));
    exact.filtered.pit.values.push_back(below);
    append_marginal(histories, (row + 1) * n, n, exact.filtered);
  }
  for (Index row = 0; row < rows; ++row) {
    append_marginal(histories, (row + 1) * n, n, exact.smoothed);
  }
  return exact;
}

ExactPosteriors on_a_grid(const Scenario& scenario, const Log& log, double step) {
  const System system = make_system(scenario.system);
  const Noise noise(scenario.noise[0]);
  const Jumps jumps(system.jump_rate);
  const double q = system.Q(0, 0);
  const double reach = 4 * std::sqrt(system.P0(0, 0) + system.jump_variance(0));
  const auto [lowest, highest] = std::ranges::minmax(log.truth.values);
  List places(static_cast<std::size_t>((highest - lowest + 2 * reach) / step));
  List moves;
  List belief;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const double distance = step * static_cast<double>(i);
    places[i] = lowest - reach + distance;
    moves.push_back(step *
                    std::lerp(normal_density(distance, q),
                              normal_density(distance, q + jumps.count * system.jump_variance(0)),
                              jumps.chance));
    belief.push_back(step * normal_density(places[i] - system.x0(0), system.P0(0, 0)));
  }
  ExactPosteriors exact;
  Rows likelihoods;
  Rows beliefs;
  for (const double reading : log.readings.values) {
    List& likelihood = likelihoods.emplace_back();
    for (const double place : places) {  // the mean over a cell, which an edge may cut
      likelihood.push_back(
          (noise.cdf(reading - place + step / 2) - noise.cdf(reading - place - step / 2)) / step);
    }
    belief = times(convolved(belief, moves), likelihood);
    exact.filtered.loglik.push_back(std::log(append_moments(places, belief, exact.filtered)));
    beliefs.push_back(belief);
  }
  List later(places.size(), 1);
  for (std::size_t row = beliefs.size(); row-- > 0;) {
    beliefs[row] = times(beliefs[row], later);
    later = convolved(times(later, likelihoods[row]), moves);
  }
  for (List& smoothed : beliefs) {
    append_moments(places, smoothed, exact.smoothed);
  }
  return exact;
}

}  // namespace noiselens::test

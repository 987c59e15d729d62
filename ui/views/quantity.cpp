#include "ui/views/quantity.h"

#include <algorithm>
#include <cmath>

#include "model/stepper.h"
#include "model/tangent.h"
#include "track/log_rows.h"
#include "track/true_errors.h"

namespace noiselens {
namespace {

bool is_curved(const Run& run, Quantity quantity) { return quantity.output && !run.shape.linear; }

List state_weights(const SystemShape& shape, Quantity quantity) {
  if (quantity.output) {
    return shape.output_matrix.at(quantity.index);
  }
  List weights(shape.states);
  weights.at(quantity.index) = 1;
  return weights;
}

/// Empty if the series lacks one of the states.
std::vector<double> weighted_sums(const Series& states, const List& weights) {
  std::vector<double> sums(states.rows());
  for (std::size_t state = 0; state < weights.size(); ++state) {
    if (weights[state] != 0 && state >= states.width) {
      return {};
    }
    for (std::size_t row = 0; row < sums.size() && weights[state] != 0; ++row) {
      sums[row] += weights[state] * states.at(row, state);
    }
  }
  return sums;
}

double sd_along(const double* weights, const Estimates& estimates, std::size_t row) {
  double variance = 0;
  for (std::size_t i = 0; i < estimates.mean.width; ++i) {
    for (std::size_t j = 0; j < estimates.mean.width && weights[i] != 0; ++j) {
      variance +=
          weights[j] == 0 ? 0 : weights[i] * weights[j] * estimates.covariance_at(row, i, j);
    }
  }
  return std::sqrt(std::max(variance, 0.0));
}

EstimatedValues curved_values(const Run& run, const Estimates& estimates, std::size_t output) {
  Stepper stepper(make_model(run.scenario.system), {Noise("gaussian", {{"variance", 1.0}})},
                  layout_of(*run.log));
  LogRows rows(*run.log, stepper.model());
  const std::size_t n = run.shape.states;
  Tangent tangent(n);
  std::vector<double> factor(n * n);
  EstimatedValues values;
  for (std::size_t row = 0; row < estimates.mean.rows(); ++row) {
    const bool logged = row < rows.size();
    stepper.set_length(logged && !run.log->time.empty() ? rows.step_length(row) : run.shape.dt);
    if (logged) {
      stepper.set_row(rows[row]);
    }
    for (std::size_t i = 0; i < n; ++i) {
      factor[i * n + i] = estimates.covariance_at(row, i, i);  // which sizes the differences
    }
    // Without a value, a formula that fails gives a gap and no error.
    Reading reading = stepper.readings()[output];
    reading.value = NAN;
    reading.scale = 1;
    const PlainReading plain = tangent.of(reading, {estimates.mean.row(row).data(), factor.data()});
    values.mean.push_back(plain.predicted);
    values.sd.push_back(sd_along(plain.c, estimates, row));
  }
  return values;
}

}  // namespace

std::vector<double> true_values(const Run& run, Quantity quantity) {
  if (!is_curved(run, quantity)) {
    return weighted_sums(run.log->truth, state_weights(run.shape, quantity));
  }
  if (run.log->truth.width == 0) {
    return {};
  }
  std::vector<double> values = true_outputs(run.scenario.system, *run.log).column(quantity.index);
  const bool any = std::ranges::any_of(values, [](double value) { return !std::isnan(value); });
  return any ? values : std::vector<double>();
}

EstimatedValues estimated_values(const Run& run, const Estimates& estimates, Quantity quantity) {
  if (is_curved(run, quantity)) {
    return curved_values(run, estimates, quantity.index);
  }
  const List weights = state_weights(run.shape, quantity);
  EstimatedValues values{weighted_sums(estimates.mean, weights), {}};
  values.sd.resize(values.mean.size());
  for (std::size_t row = 0; row < values.sd.size(); ++row) {
    values.sd[row] = sd_along(weights.data(), estimates, row);
  }
  return values;
}

}  // namespace noiselens

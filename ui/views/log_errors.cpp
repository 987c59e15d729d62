#include "ui/views/log_errors.h"

#include <algorithm>
#include <cmath>

#include "filter/scalar_update.h"
#include "noise/random_stream.h"
#include "scenario/parts.h"
#include "track/true_errors.h"
#include "ui/views/sample_statistics.h"

namespace noiselens {
namespace {

Noise believed_noise_of(const Scenario& scenario, std::size_t output) {
  const std::vector<Noise> noise = filter_noise(scenario);
  return noise[std::min(output, noise.size() - 1)];
}

}  // namespace

LogErrors::LogErrors(const Run& run, std::size_t output)
    : noise_(believed_noise_of(run.scenario, output)),
      errors_(true_errors(run.scenario.system, noise_.sensor(), *run.log, output)),
      against_truth_(!errors_.empty()),
      scaled_(noise_.sensor().growth != 0 || run.log->scales.width > 0) {
  if (against_truth_ && noise_.sensor().wander > 0) {
    take_wander(run, output);
  } else if (!against_truth_ && run.reference() != nullptr) {
    take_residuals(run, output);
  }
  std::sort(errors_.begin(), errors_.end());
  std::sort(added_variances_.begin(), added_variances_.end());
}

double LogErrors::noise_factor(const Log& log, std::size_t row, std::size_t output,
                               double signal) const {
  return (log.scales.width > 0 ? log.scales.at(row, output) : 1) *
         std::pow(1 + std::abs(signal), noise_.sensor().growth);
}

void LogErrors::take_wander(const Run& run, std::size_t output) {
  const Series signal = true_outputs(run.scenario.system, *run.log);
  for (std::size_t row = 0; row < signal.rows(); ++row) {
    const double sd =
        noise_.sensor().wander / noise_factor(*run.log, row, output, signal.at(row, output));
    if (std::isfinite(sd)) {
      added_variances_.push_back(sd * sd);
    }
  }
}

// The first residuals tell of the prior, which may be as wide as you like, and not of the noise.
void LogErrors::take_residuals(const Run& run, std::size_t output) {
  const Estimates& estimates = *run.reference()->estimates;
  std::size_t readings = 0;
  for (std::size_t row = 0; row < estimates.residual.rows(); ++row) {
    const double residual = estimates.residual.at(row, output);
    const double variance = estimates.residual_variance.at(row, output);
    const double factor =
        noise_factor(*run.log, row, output, run.log->readings.at(row, output) - residual);
    if (std::isfinite((residual + variance) / factor) && ++readings > run.shape.states) {
      errors_.push_back(residual / factor);
      added_variances_.push_back(std::max(variance, 0.0) / (factor * factor));
    }
  }
}

double LogErrors::model_density(double error) const {
  if (added_variances_.empty()) {
    return noise_.pdf(error);
  }
  constexpr int nodes = 32;
  double sum = 0;
  for (int node = 0; node < nodes; ++node) {
    const double variance = sample_quantile(added_variances_, (node + 0.5) / nodes);
    sum += variance > 0 ? std::exp(log_evidence(noise_, variance, error)) : noise_.pdf(error);
  }
  return sum / nodes;
}

std::vector<double> LogErrors::model_quantiles(std::span<const double> probabilities) const {
  std::vector<double> draws;
  if (!added_variances_.empty()) {
    const std::size_t rows = added_variances_.size();
    draws = noise_.sample(rows * (1 + 200'000 / rows), 1);
    RandomStream random(2);
    for (std::size_t i = 0; i < draws.size(); ++i) {
      draws[i] += std::sqrt(added_variances_[i % rows]) * random.normal();
    }
    std::sort(draws.begin(), draws.end());
  }
  std::vector<double> quantiles;
  for (const double probability : probabilities) {
    quantiles.push_back(draws.empty() ? noise_.quantile(probability)
                                      : sample_quantile(draws, probability));
  }
  return quantiles;
}

}  // namespace noiselens

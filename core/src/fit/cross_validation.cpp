#include "fit/cross_validation.h"

#include <cmath>

#include "fit/cleaned.h"

namespace noiselens {
namespace {

/// The squared errors of the readings against results that lack them, with spikes capped.
double held_out_error(const Likelihood& likelihood, const Guess& guess) {
  constexpr std::size_t folds = 5;
  const Scenario scenario = likelihood.form().scenario(guess);
  const Noise noise(scenario.noise.front());
  const double median = noise.quantile(0.5);
  const double cap = 3 * noise.spread();
  const double period = likelihood.form().model.period;
  const Log& log = likelihood.log();
  double sum = 0;
  for (std::size_t fold = 0; fold < folds; ++fold) {
    Log rest = log;
    for (std::size_t row = fold; row < log.readings.rows(); row += folds) {
      rest.readings.values[row] = std::nan("");
    }
    const Cleaned cleaned = cleaned_by(scenario, "", rest, {true, likelihood.stop()});
    for (std::size_t row = fold; row < log.readings.rows(); row += folds) {
      const double gap = log.readings.values[row] - cleaned.mean.values[row];
      const double scale = log.scales.width > 0 ? log.scales.values[row] : 1;
      const double error = (period > 0 ? std::remainder(gap, period) : gap) / scale - median;
      sum += std::pow(std::fmin(std::abs(error), cap), 2);
    }
  }
  return sum;
}

}  // namespace

Guess smoothed_further(const Likelihood& likelihood, const Guess& guess) {
  Guess best = guess;
  double least = held_out_error(likelihood, best);
  for (int halving = 0; halving < 2; ++halving) {
    Guess next = best;
    next.drives.front() -= std::log(2.0) / 2;
    const double error = held_out_error(likelihood, next);
    if (!(error < least)) {
      break;
    }
    best = next;
    least = error;
  }
  return best;
}

}  // namespace noiselens

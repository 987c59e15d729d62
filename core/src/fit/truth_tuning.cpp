#include "fit/truth_tuning.h"

#include <cmath>

#include "fit/tuning.h"
#include "model/factor.h"
#include "noiselens/estimate.h"

namespace noiselens {
namespace {

/// Minus the log density of the truth under the filter's estimates, for each row and state.
double truth_cost(const Likelihood& likelihood, const Guess& guess) {
  const Series& truth = likelihood.log().truth;
  const Model& model = likelihood.form().model;
  std::vector<double> error(std::min(truth.width, model.order > 0 ? model.axes : model.states));
  double sum = 0;
  double count = 0;
  const auto add = [&](std::size_t row, Track& track, const Outcome& /*outcome*/) {
    const StateView belief = track.belief();
    const std::size_t size = track.stepper().size();
    double log_volume = 0;
    for (std::size_t i = 0; i < error.size(); ++i) {
      error[i] = truth.at(row, i) - belief.mean[i];
      error[i] = model.period > 0 ? std::remainder(error[i], model.period) : error[i];
      log_volume += std::log(belief.factor[i * size + i]);
    }
    if (const double own = mahalanobis(belief.factor, size, error).squared + log_volume;
        std::isfinite(own)) {
      sum += own / 2;
      count += static_cast<double>(error.size());
    }
  };
  return likelihood.run(guess, Detail::none, add) ? sum / count : std::nan("");
}

/// Widens the noise, the drive and the jumps alike, which leaves the estimates nearly as they are.
Guess widened(Guess guess, double log_factor) {
  guess.stretch = guess.stretch.value_or(0) + log_factor;
  guess.step_size += log_factor;
  guess.turn_size += log_factor;
  for (double& drive : guess.drives) {
    drive += log_factor;
  }
  return guess;
}

}  // namespace

TunedGuess tuned_on_truth(const Likelihood& likelihood, Guess guess) {
  constexpr double clear_gain = 0.15;  // nats; a smaller one is mostly overfitting
  const Objective cost = [&](const Guess& each) { return truth_cost(likelihood, each); };
  Guess free = guess;
  free.stretch = 0;
  if (likelihood.form().model.anchor_width > 0) {
    free.growth = Noise(guess.known[0]).sensor().growth;
  }
  free = improved(likelihood, free, Scope::all, rough, cost);
  if (free.cost < cost(guess) - clear_gain) {
    guess = free;
  }

  const Log log = likelihood.unbroken_log();
  const auto coverage_of = [&](const Guess& each) {
    const Scenario scenario = likelihood.form().scenario(each);
    const auto share = [&](bool smooth) {
      return estimate(scenario, "", log, {smooth, likelihood.stop()}).summary.coverage.value_or(1);
    };
    return Coverage{share(false), share(true)};
  };
  const auto least = [](const Coverage& each) { return std::min(each.filtered, each.smoothed); };
  TunedGuess tuned{guess, coverage_of(guess)};
  // A true model comes down to 93% by chance, as the errors of neighbouring rows are alike.
  const double enough = least(tuned.coverage) >= 0.93 ? 0 : 0.945;
  for (int round = 0; round < 25 && least(tuned.coverage) < enough; ++round) {
    tuned.guess = widened(tuned.guess, least(tuned.coverage) < 0.85 ? 0.2 : 0.05);
    tuned.coverage = coverage_of(tuned.guess);
  }
  return tuned;
}

}  // namespace noiselens

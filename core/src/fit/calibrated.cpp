// The fit with truth: the noise from the errors, and then the motion.
#include <cmath>

#include "base/text.h"
#include "fit/fitter.h"
#include "fit/notes.h"
#include "fit/patterns.h"

namespace noiselens {
namespace {

bool truth_may_jump(const Log& log) {
  for (std::size_t state = 0; state < log.truth.width; ++state) {
    if (may_jump(log.truth.column(state))) {
      return true;
    }
  }
  return false;
}

}  // namespace

Fitted Fitter::calibrated(const Calibration& calibration, Crew& crew) {
  Fitted fitted{.channels = form_.channels, .used_truth = true};
  for (std::size_t i = 0; i < noises_.size(); ++i) {
    Candidate& candidate = fitted.ranking.emplace_back(Candidate{noises_[i].label()});
    for (const std::vector<Calibrated>& fits : calibration.channels) {
      candidate.noise.push_back(fits[i].noise);
      candidate.loglik += fits[i].loglik;
      candidate.parameters += fits[i].parameters;
    }
    candidate.bic = candidate.parameters * std::log(calibration.readings) - 2 * candidate.loglik;
  }
  rank(fitted.ranking);
  Guess start = pilot_guess(form_, field_.orders.front());
  const Likelihood excerpt = likelihood(start, crew);
  start.shapes.clear();
  start.known = fitted.ranking.front().noise;
  if (!field_.jumps.has_value() && !truth_may_jump(log_)) {
    field_.jumps = false;
  }
  const std::vector<Guess> motions = motion_round(excerpt, start, field_, crew);
  const TunedGuess tuned = tuned_on_truth(
      excerpt, final_round(excerpt, motions.front(), motions, crew), calibration.white, crew);
  fitted.dynamics = tuned.guess.dynamics;
  fitted.scenario = finished(form_.scenario(tuned.guess));
  for (Candidate& candidate : fitted.ranking) {
    start.known = candidate.noise;
    candidate.noise = finished(form_.scenario(start)).noise;
    candidate.system = fitted.scenario.system;
  }
  fitted.notes = calibrated_notes(calibration, tuned.coverage);
  if (tuned.coverage.least() < 0.85) {
    fitted.warnings.emplace_back(
        "The band is too narrow: no width of this model holds the truth often enough.");
  }
  for (const NoiseSpec& noise : fitted.scenario.noise) {
    if (const double gain = Noise(noise).sensor().gain; std::abs(std::log(gain)) > std::log(2.5)) {
      fitted.warnings.push_back(
          "The readings are " + number_text(gain, 3) +
          " times the truth. Check that the truth is of the same quantity, in the same unit.");
    }
  }
  return fitted;
}

}  // namespace noiselens

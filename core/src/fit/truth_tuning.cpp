#include "fit/truth_tuning.h"

#include <cmath>
#include <utility>

#include "fit/tuning.h"
#include "model/factor.h"
#include "noise/special.h"

namespace noiselens {
namespace {

constexpr double clear_gain = 0.15;  // nats; a smaller one is mostly overfitting

/// A guess's estimates against the truth, filtered and smoothed.
struct Judged {
  /// Minus the log density of the truth, for each row and state. It is that of a Student's t, so
  /// that one lost stretch does not set the width of all.
  double cost = 0;
  Coverage coverage;
  double squared_error = 0;  ///< the mean over both
};

/// Sums over the rows of one of the two passes.
class TruthTally {
 public:
  TruthTally(const Model& model, std::size_t truths)
      : period_(model.period),
        error_(std::min(truths, model.order > 0 ? model.axes : model.states)) {}

  void add(std::span<const double> truth, StateView belief, std::size_t size) {
    constexpr double dof = 8;
    double log_volume = 0;
    double squares = 0;
    for (std::size_t i = 0; i < error_.size(); ++i) {
      error_[i] = truth[i] - belief.mean[i];
      error_[i] = period_ > 0 ? std::remainder(error_[i], period_) : error_[i];
      squares += error_[i] * error_[i];
      log_volume += belief.factor[i * size + i] > 0 ? std::log(belief.factor[i * size + i]) : 0;
    }
    const auto [squared, dimensions] = mahalanobis(belief.factor, size, error_);
    if (std::isfinite(squared) && dimensions > 0) {
      const auto states = static_cast<double>(dimensions);
      cost_ += ((dof + states) * std::log1p(squared / dof) + log_volume) / (2 * states);
      if (std::exchange(dimensions_, dimensions) != dimensions) {
        edge_ = special::chi_squared_quantile(states, 0.95);
      }
      inside_ += squared <= edge_ ? 1 : 0;
      squares_ += squares;
      ++rows_;
    }
  }

  [[nodiscard]] double cost() const { return cost_ / rows_; }
  [[nodiscard]] double squared_error() const { return squares_ / rows_; }
  [[nodiscard]] double coverage() const { return rows_ > 0 ? inside_ / rows_ : 1; }

 private:
  double period_;
  std::vector<double> error_;
  std::size_t dimensions_ = 0;
  double edge_ = 0;  ///< of the 95% region in that many dimensions
  double cost_ = 0;
  double squares_ = 0;
  double inside_ = 0;
  double rows_ = 0;
};

Judged judged(const Likelihood& likelihood, const Guess& guess) {
  const Scenario scenario = likelihood.form().scenario(guess);
  TruthTally filtered(likelihood.form().model, likelihood.log().truth.width);
  TruthTally smoothed = filtered;
  const Pass pass{.to_smooth = true, .stop = likelihood.stop()};
  for (const Log& log : likelihood.unbroken_logs()) {
    Track track(scenario, "", layout_of(log));
    LogRows rows(log, track.model());
    track.filter(rows, pass, [&](std::size_t row, const Outcome& /*outcome*/) {
      filtered.add(log.truth.row(row), track.belief(), track.stepper().size());
      return !track.estimator().diverged();
    });
    if (track.estimator().diverged()) {
      return {HUGE_VAL, {}};
    }
    track.smooth(rows, pass, [&](std::size_t row, StateView belief) {
      smoothed.add(log.truth.row(row), belief, track.stepper().size());
    });
  }
  return {(filtered.cost() + smoothed.cost()) / 2,
          {filtered.coverage(), smoothed.coverage()},
          (filtered.squared_error() + smoothed.squared_error()) / 2};
}

/// Widens the noise, the drive and the jumps alike, which leaves the estimates nearly as they are.
Guess widened(Guess guess, double log_factor) {
  guess.stretch = guess.stretch.value_or(0) + log_factor;
  if (guess.wander) {
    *guess.wander += log_factor;
  }
  guess.step_size += log_factor;
  guess.turn_size += log_factor;
  for (double& drive : guess.drives) {
    drive += log_factor;
  }
  return guess;
}

/// With the noise's place, width, growth and wander free, as well as the motion.
Guess sharpened(const Likelihood& likelihood, Guess guess, const Objective& cost) {
  guess.stretch = guess.bias = 0;
  if (likelihood.form().model.anchor_width > 0) {
    guess.growth = Noise(guess.known[0]).sensor().growth;
  }
  Guess quick = guess;
  quick.hypotheses = guess.dynamics.jumps() ? guess.hypotheses : 1;
  quick = improved(likelihood, quick, Scope::all, {0.7, 0.05, 20}, cost);
  Guess full = quick;
  full.hypotheses = guess.hypotheses;
  full.cost = cost(full);
  return full.cost < quick.cost ? full : quick;
}

/// A Gaussian wander that must span long bursts drowns the good readings. This leaves the bursts to
/// the tails of a white noise, whose whole shape is tuned, and then adds a little wander or more.
Guess reshaped(const Likelihood& likelihood, Guess white, const Guess& wandering,
               const Objective& cost) {
  const bool ranges = likelihood.form().model.anchor_width > 0;
  white = scanned(likelihood, with_motion(white, wandering));
  // Hypotheses find a mirror image wherever the noise favours it. So they are the harder test of a
  // noise, and one Gaussian, which only slides there, is the safer filter where it does as well.
  white.hypotheses = ranges ? final_hypotheses : white.hypotheses;
  Guess next = improved(likelihood, white, Scope::all, {0.5, 0.04, 25}, cost);
  next.wander_time =
      std::log(Noise(wandering.known[0]).sensor().wander_time / likelihood.form().model.dt);
  Guess best;
  for (const double wander : {-3.0, -2.25, -1.5, -0.75, 0.0}) {
    next.wander = wander;
    next.cost = cost(next);
    best = next.cost < best.cost || !best.wander ? next : best;
  }
  next = best;
  next.hypotheses = 1;
  return ranges && cost(next) < best.cost + clear_gain ? next : best;
}

/// How far two coverages are from 95%. Too little is twice as bad as too much.
double miss(const Coverage& coverage) {
  const auto own = [](double share) { return std::max(share - 0.95, 2 * (0.95 - share)); };
  return std::max(own(coverage.filtered), own(coverage.smoothed));
}

TunedGuess with_honest_band(const Likelihood& likelihood, const Guess& guess) {
  const Judged first = judged(likelihood, guess);
  TunedGuess best{guess, first.coverage};
  // A true model misses by this much by chance, as the errors of neighbouring rows are alike.
  if (miss(best.coverage) < 0.025) {
    return best;
  }
  double at = 0;
  for (const double step : {0.64, 0.32, 0.16, 0.08, 0.04}) {
    const bool narrow = 2 * best.coverage.least() + best.coverage.most() < 3 * 0.95;
    const double place = at + (narrow ? step : -step);
    const Guess next = widened(guess, place);
    const Judged result = judged(likelihood, next);
    // A skewed noise that is made wider also moves the estimates.
    if (miss(result.coverage) < miss(best.coverage) &&
        result.squared_error < 1.15 * first.squared_error) {
      best = {next, result.coverage};
      at = place;
    }
  }
  return best;
}

}  // namespace

TunedGuess tuned_on_truth(const Likelihood& likelihood, std::span<const Guess> finalists,
                          const std::optional<Guess>& white, Crew& crew) {
  const Objective cost = [&](const Guess& each) { return judged(likelihood, each).cost; };
  Guess guess = finalists.front();
  for (const Guess& rival : finalists.subspan(1)) {
    guess = cost(rival) < cost(guess) - clear_gain / 3 ? rival : guess;
  }
  std::vector<Guess> rivals(white ? 2 : 1);
  crew.each(rivals.size(), 0.2, [&](std::size_t i) {
    rivals[i] =
        i == 0 ? sharpened(likelihood, guess, cost) : reshaped(likelihood, *white, guess, cost);
  });
  // The density alone would trade the estimates' accuracy for an honest band.
  const auto score = [&](const Guess& each) {
    const Judged result = judged(likelihood, each);
    return result.cost + std::log(result.squared_error) / 2;
  };
  double lowest = score(guess) - clear_gain;
  for (const Guess& rival : rivals) {
    if (const double own = score(rival); own < lowest) {
      lowest = own;
      guess = rival;
    }
  }
  return with_honest_band(likelihood, guess);
}

}  // namespace noiselens

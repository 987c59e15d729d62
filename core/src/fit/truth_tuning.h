#pragma once

#include <algorithm>

#include "fit/crew.h"
#include "fit/likelihood.h"

namespace noiselens {

/// The shares of the rows on which the 95% region holds the truth.
struct Coverage {
  double filtered = 0;
  double smoothed = 0;

  [[nodiscard]] double least() const { return std::min(filtered, smoothed); }
  [[nodiscard]] double most() const { return std::max(filtered, smoothed); }
};

struct TunedGuess {
  Guess guess;
  Coverage coverage;
};

/// Where the model is a poor fit, the most likely motion and sizes do not give the best estimates
/// or an honest band. This takes the first guess, and departs from it where the truth clearly asks.
/// `white` is a rival noise without a wander.
TunedGuess tuned_on_truth(const Likelihood& likelihood, std::span<const Guess> finalists,
                          const std::optional<Guess>& white, Crew& crew);

}  // namespace noiselens

#pragma once

#include "fit/likelihood.h"

namespace noiselens {

/// The shares of the rows on which the 95% region holds the truth.
struct Coverage {
  double filtered = 0;
  double smoothed = 0;
};

struct TunedGuess {
  Guess guess;
  Coverage coverage;
};

/// Where the model is a poor fit, the most likely sizes do not give the best estimates or an honest
/// band. This moves a guess of known noise towards both, where the log's truth clearly asks for it.
TunedGuess tuned_on_truth(const Likelihood& likelihood, Guess guess);

}  // namespace noiselens

#pragma once

#include <functional>

#include "fit/likelihood.h"

// Improving one guess. Each function returns a guess whose cost is set.
namespace noiselens {

/// Enough to compare two models, and enough to answer with.
inline constexpr Effort rough{0.7, 0.08, 10};
inline constexpr Effort fine{0.25, 0.02, 16};

using Objective = std::function<double(const Guess&)>;

/// A local search. Without an objective it is on the likelihood.
Guess improved(const Likelihood& likelihood, Guess guess, Scope scope, const Effort& effort,
               const Objective& objective = {});

/// Tries a wide grid on each coordinate of the motion in turn, to find the best one's basin.
Guess scanned(const Likelihood& likelihood, Guess guess);

/// A few jumps weigh little among all the readings, so a joint search leaves their rate up to half
/// off. This tries the rates nearby.
Guess with_settled_rate(const Likelihood& likelihood, Guess guess);

}  // namespace noiselens

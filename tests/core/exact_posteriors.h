#pragma once

#include "noiselens/estimate.h"

// Posteriors by brute force, for scenarios with x0 and P0 whose states jump together. They fill the
// means, the covariances, `loglik` and, for one output, `pit`.
namespace noiselens::test {

struct ExactPosteriors {
  Estimates filtered;
  Estimates smoothed;
};

/// For mixture noise: a sum over every history of jumps and of the noise's components. Each is one
/// Gaussian over the states of all rows, so no recursion runs backwards.
ExactPosteriors by_enumeration(const Scenario& scenario, const Log& log);

/// For a random walk under any noise: the forward and backward sums over a grid of this step.
ExactPosteriors on_a_grid(const Scenario& scenario, const Log& log, double step);

}  // namespace noiselens::test

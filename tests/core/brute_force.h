#pragma once

#include "noiselens/noise.h"

namespace noiselens::test {

struct ExactUpdate {
  double mean = 0;
  double variance = 0;
  double log_evidence = 0;
};

/// The posterior of d ~ N(0, prior_variance) given residual = d + v, from thousands of small
/// panels. It uses nothing of the library but the density.
ExactUpdate brute_force_update(const Noise& noise, double prior_variance, double residual);

}  // namespace noiselens::test

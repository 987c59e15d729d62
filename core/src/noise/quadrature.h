#pragma once

#include "noise/distribution.h"

// Integrals of a Gaussian prior times a noise density, for families without closed forms.
namespace noiselens {

/// One 32-point rule where that provably holds the mass and resolves it, and adaptive otherwise.
Posterior integrate_posterior(const Distribution& noise, Prior prior);

double integrate_cdf(const Distribution& noise, Prior prior);

}  // namespace noiselens

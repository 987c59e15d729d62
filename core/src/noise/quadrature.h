#pragma once

#include "noise/distribution.h"

// Integrals of a Gaussian prior times a noise density, for families without closed forms.
namespace noiselens {

/// By the graded rule, or one panel for a density without a `LogShape`. Where that may miss mass
/// or does not resolve it, by adaptive panels.
Posterior integrate_posterior(const Distribution& noise, Prior prior);

double integrate_cdf(const Distribution& noise, Prior prior);

}  // namespace noiselens

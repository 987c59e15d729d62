#pragma once

#include <algorithm>

#include "filter/belief.h"
#include "noise/distribution.h"

namespace noiselens {

/// The correction that gives c x the mean and variance of `posterior`.
inline Correction correction_to(const Posterior& posterior, const Distribution& noise,
                                double variance) {
  const double scale = noise.facts().scale;
  // The floor keeps the factor's update from dividing 0 by 0.
  return Correction::to_moments(posterior.shift * scale,
                                std::max(posterior.variance * (scale * scale), 1e-300),
                                1 / variance);
}

/// The reading's log predictive density, in its own units.
inline double log_density(const Posterior& posterior, const Distribution& noise) {
  return std::log(posterior.mass * noise.inverse_scale()) + posterior.log_scale;
}

}  // namespace noiselens

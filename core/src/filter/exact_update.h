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

/// `noise.posterior`, which where the prediction has no variance is the density alone.
inline Posterior posterior_of(const Distribution& noise, const Innovation& innovation) {
  const Prior prior = noise.prior(innovation.residual, innovation.variance);
  return innovation.variance > least_variance
             ? noise.posterior(prior)
             : Posterior{.log_scale = -noise.cost_anywhere(prior.mean).r};
}

}  // namespace noiselens

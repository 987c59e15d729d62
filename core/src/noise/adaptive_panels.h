#pragma once

#include "noise/distribution.h"

namespace noiselens {

/// How far from its origin the prior falls as much as a Gaussian does over `distance` from its
/// mean.
inline double prior_reach(const LogPrior& prior, double distance) {
  const double lean = std::abs(prior.lean);
  return lean == 0 ? distance
                   : distance * distance / (lean + std::sqrt(lean * lean + distance * distance));
}

/// Whether the panel's own sums are good to about `roughest` squared. At an edge the density may be
/// singular, and then the error is as large as the roughness and not its square.
inline bool resolved(const Distribution& noise, const Panel& panel, double roughest) {
  const Interval& support = noise.facts().support;
  if (panel.span.lower > support.lower && panel.span.upper < support.upper) {
    return panel.roughness < roughest;
  }
  return panel.roughness < (std::isinf(noise.peak_density()) ? 1e-5 : 2e-3);
}

/// The sums over the whole support. Panels start at the scales of both the prior and the noise's
/// peaks, and each is split until it is resolved or adds nothing to the mass and the variance.
/// `tail` counts the part below the prior's mean as negative. Does not allocate.
Panel integrate_adaptively(const Distribution& noise, const LogPrior& prior, PanelMode mode);

}  // namespace noiselens

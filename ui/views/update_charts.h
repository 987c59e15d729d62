#pragma once

#include <stop_token>

#include "ui/views/update_parts.h"

namespace noiselens {

/// The prior, the likelihood, the exact posterior and each filter's Gaussian, all as densities of
/// the measured quantity's distance from its prediction.
Chart posterior_chart(const UpdateParts& parts);

/// The cost r(v), with the parabola that `dp` fits at this residual and the fixed one of `kf`.
Chart parabola_chart(const UpdateParts& parts);

/// Each filter's answer to every residual, under this update's prior.
struct InfluenceCharts {
  Chart shift;
  Chart variance;  ///< as a share of the prior's
};

/// Throws `Cancelled`.
InfluenceCharts influence_charts(const UpdateParts& parts, const std::stop_token& stop = {});

}  // namespace noiselens

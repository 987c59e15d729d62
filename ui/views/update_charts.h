#pragma once

#include <stop_token>

#include "ui/views/hypothesis_tree.h"
#include "ui/views/update_parts.h"

namespace noiselens {

/// The prior, the likelihood, the exact posterior and each filter's Gaussian, all as densities of
/// the measured quantity's distance from its prediction.
Chart posterior_chart(const UpdateParts& parts);

/// The cost r(v), with the parabola that `dp` fits at this residual and the fixed one of `kf`.
Chart parabola_chart(const UpdateParts& parts);

/// The way to each hypothesis with its weight, under a sentence on the latest doubt. The last
/// reading can be dragged.
Chart hypotheses_chart(const HypothesisTree& tree);

/// Each filter's answer to every residual, under this update's prior.
struct InfluenceCharts {
  Chart shift;
  Chart variance;  ///< as a share of the prior's
};

/// Throws `Cancelled`.
InfluenceCharts influence_charts(const UpdateParts& parts, const std::stop_token& stop = {});

}  // namespace noiselens

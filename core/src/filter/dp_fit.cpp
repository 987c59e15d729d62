#include "filter/dp_fit.h"

#include "base/parameter.h"
#include "noiselens/error.h"

namespace noiselens {

DpFit::DpFit(Noise noise, const Settings& options)
    : noise_(std::move(noise)),
      margin_(number(options, "margin")),
      edge_slope_(choice(options, "outside") == "edge") {
  const Distribution& distribution = Distribution::of(noise_);
  const Facts& facts = distribution.facts();
  if (facts.modes.empty()) {
    throw NotApplicable("this noise has no single mode at which to anchor the quadratic");
  }
  margin_ = std::min(margin_, (facts.support.upper - facts.support.lower) / 2);
  inner_ = {facts.support.lower + margin_, facts.support.upper - margin_};
  for (const double mode : facts.modes) {
    const bool interior = mode > facts.support.lower && mode < facts.support.upper;
    const double bend = interior ? distribution.cost(mode).d2r : 0;
    if (bend > 0 && std::isfinite(bend)) {
      anchors_.push_back({mode, 1e-7 / std::sqrt(bend), bend});
    } else {
      const double side = mode + margin_ < facts.support.upper ? margin_ : -margin_;
      anchors_.push_back({mode, margin_, distribution.slope(mode + side) / side});
    }
  }
}

}  // namespace noiselens

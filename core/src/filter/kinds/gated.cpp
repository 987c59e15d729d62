#include "filter/kinds/kinds.h"
#include "filter/kinds/reweighted.h"

namespace noiselens {
namespace {

/// The validation gate of tracking practice.
double gated_factor(const Surprise& surprise, double gate) {
  const bool inside =
      surprise.residual * surprise.residual <= gate * gate * (surprise.variance + 1);
  return inside ? 1 : HUGE_VAL;
}

}  // namespace

FilterKind gated_kind() {
  return rival_kind(
      {"gated",
       "Gated Kalman",
       "A Kalman filter that skips each reading outside a gate about its prediction. It is simple "
       "and common, but once it is off by more than the gate it skips the good readings too.",
       {{.key = "gate",
         .help = "The residual, in its own standard deviations, past which a reading is skipped.",
         .range = {1e-6, 1e100},
         .slider = {0.5, 10, true},
         .fallback = 3.0}}},
      [](const EngineParts& parts) {
        return make_reweighted_engine(parts, &gated_factor, number(parts.options, "gate"));
      });
}

}  // namespace noiselens

#include "filter/kinds/kinds.h"
#include "filter/kinds/reweighted.h"

namespace noiselens {
namespace {

/// The inverse multiquadric weights of Duran-Martin et al. (2024), with the threshold in standard
/// deviations of the noise.
double wolf_factor(const Surprise& surprise, double threshold) {
  return 1 + surprise.residual * surprise.residual / (threshold * threshold);
}

}  // namespace

FilterKind wolf_kind() {
  return rival_kind({"wolf",
                     "WoLF",
                     "The weighted observation likelihood filter lowers a reading's weight by its "
                     "residual, in one step. It does not allow for the prediction's own "
                     "uncertainty, so it is slow to follow a real change.",
                     {{.key = "threshold",
                       .help = "The residual, in standard deviations of the noise, at which a "
                               "reading has half its weight.",
                       .range = {1e-6, 1e100},
                       .slider = {0.2, 50, true},
                       .fallback = 4.0}}},
                    [](const EngineParts& parts) {
                      return make_reweighted_engine(parts, &wolf_factor,
                                                    number(parts.options, "threshold"));
                    });
}

}  // namespace noiselens

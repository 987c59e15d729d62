#include "filter/kinds/kinds.h"
#include "filter/kinds/reweighted.h"

namespace noiselens {
namespace {

/// Huber's M-estimate (1964), by iteratively reweighted least squares.
double huber_factor(const Surprise& surprise, double threshold) {
  return surprise.settled([threshold](const Surprise& left) {
    return std::fmax(1.0, std::abs(left.residual) / threshold);
  });
}

}  // namespace

FilterKind huber_kind() {
  return rival_kind({"huber",
                     "Huber",
                     "Huber's M-estimate limits the pull of a reading, but never ignores one. It "
                     "cannot lose the track, and every outlier still moves it a little.",
                     {{.key = "threshold",
                       .help = "The error, in standard deviations of the noise, past which a "
                               "reading's pull stops growing.",
                       .range = {1e-6, 1e100},
                       .slider = {0.1, 10, true},
                       .fallback = 1.345}}},
                    [](const EngineParts& parts) {
                      return make_reweighted_engine(parts, &huber_factor,
                                                    number(parts.options, "threshold"));
                    });
}

}  // namespace noiselens

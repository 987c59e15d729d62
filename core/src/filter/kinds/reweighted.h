#pragma once

#include <cmath>

#include "filter/kind.h"

// The robust rivals. Each is a Kalman update in which the nominal variance R is replaced.
namespace noiselens {

/// One reading, in units of the nominal noise: R is 1, and its mean is taken off.
struct Surprise {
  double residual;
  double variance;  ///< of the predicted output

  /// What is left after a Kalman update with this variance in place of R.
  [[nodiscard]] Surprise after(double noise) const {
    const double kept = noise / (variance + noise);
    return {kept * residual, kept * variance};
  }

  /// The fixed point of R = `next`(what is left after an update with R), from R = 1.
  template <class Next>
  [[nodiscard]] double settled(const Next& next) const {
    constexpr int most_rounds = 200;
    double noise = 1;
    for (int round = 0; round < most_rounds; ++round) {
      const double last = noise;
      noise = next(after(noise));
      if (std::abs(noise - last) <= 1e-6 * noise) {
        break;
      }
    }
    return noise;
  }
};

/// The factor on R, given the filter's one setting. Infinity skips the reading.
using Reweighting = double (*)(const Surprise& surprise, double setting);

std::unique_ptr<Engine> make_reweighted_engine(const EngineParts& parts, Reweighting rule,
                                               double setting);

/// `description` has the one setting, to which those of the nominal noise are added.
FilterKind rival_kind(Description description, decltype(FilterKind::make) make);

}  // namespace noiselens

#pragma once

#include <algorithm>
#include <cmath>

#include "noise/distribution.h"
#include "noiselens/settings.h"

namespace noiselens {

/// The paper's quadratic stand-in for the cost r near one residual, in the noise's own units.
struct DpQuadratic {
  double curvature = 0;  ///< M
  double slope = 0;      ///< g, at the residual
  bool outside = false;  ///< whether the residual is outside the support
};

/// Fits those quadratics to one noise.
class DpFit {
 public:
  /// Takes the resolved options of `dp`. Throws `NotApplicable` for a noise without a mode.
  DpFit(Noise noise, const Settings& options);

  [[nodiscard, gnu::always_inline]] DpQuadratic at(double residual) const {
    const Distribution& noise = Distribution::of(noise_);
    const double z = noise.standard(residual);
    const double b = std::clamp(z, inner_.lower, inner_.upper);
    const double slope = noise.slope(b);
    double curvature = 0;
    double vertex = b;
    for (const Anchor& anchor : anchors_) {
      const bool at_mode = std::abs(b - anchor.mode) < anchor.radius;
      const double own = at_mode ? anchor.curvature : slope / (b - anchor.mode);
      if (own > curvature) {
        curvature = own;
        vertex = anchor.mode;
      }
    }
    const bool from_cost = b == z ? std::abs(b - vertex) >= margin_ || curvature == 0 : edge_slope_;
    const double unit = noise.inverse_scale();
    return {curvature * (unit * unit), (from_cost ? slope : curvature * (z - vertex)) * unit,
            noise.outside(z)};
  }

 private:
  /// Within `radius` of a mode, r'(b) / (b - mode) is 0 / 0 or unbounded, and `curvature` stands
  /// in.
  struct Anchor {
    double mode;
    double radius;
    double curvature;
  };

  Noise noise_;
  double margin_;
  bool edge_slope_;
  Interval inner_;
  std::vector<Anchor> anchors_;
};

}  // namespace noiselens

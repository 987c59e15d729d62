#pragma once

#include <optional>
#include <string_view>

#include "noiselens/noise.h"
#include "noiselens/settings.h"

// One measurement update along the measured direction, for taking it apart. The prior of the
// measured quantity d is N(0, prior_variance), and the reading is `residual` = d + v.
// Each function throws `NotApplicable` where its filter does not apply to the noise.
namespace noiselens {

struct Gaussian {
  double mean = 0;
  double variance = 0;
};

/// What the filter takes for the posterior of d. Empty if it diverges.
std::optional<Gaussian> scalar_update(std::string_view filter, const Settings& options,
                                      const Noise& noise, double prior_variance, double residual);

/// The log of the integral over d of N(d; 0, prior_variance) p(residual - d).
double log_evidence(const Noise& noise, double prior_variance, double residual);

/// The Gaussian that `kf` and `mckf` put in the noise's place.
Gaussian nominal_noise(const Noise& noise, const Settings& options);

/// r(v) ~ curvature (v - vertex)^2 / 2 + a constant.
struct Parabola {
  double vertex = 0;
  double curvature = 0;
};

/// The quadratic that `dp` fits to the cost at this residual.
Parabola dp_parabola(const Noise& noise, const Settings& options, double residual);

}  // namespace noiselens

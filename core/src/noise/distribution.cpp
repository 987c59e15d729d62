#include "noise/distribution.h"

#include <algorithm>
#include <limits>

#include "noise/quadrature.h"
#include "noise/special.h"

namespace noiselens::detail {

void Distribution::set_facts(Facts facts) {
  facts_ = std::move(facts);
  inverse_scale_ = 1 / facts_.scale;
  peak_density_ = facts_.modes.empty() ? 1 / (facts_.support.upper - facts_.support.lower) : 0;
  for (const double mode : facts_.modes) {
    peak_density_ = std::max(peak_density_, std::exp(-cost_anywhere(mode).r));
  }
  // That of the Gaussian with the same height, unless a peak bends more sharply.
  peak_width_ = std::max(1.0, special::inverse_root_two_pi / peak_density_);
  for (const double mode : facts_.modes) {
    const Cost at_mode = cost_anywhere(mode);
    if (at_mode.d2r > 0 && std::isfinite(at_mode.d2r)) {
      peak_width_ = std::min(peak_width_, 1 / std::sqrt(at_mode.d2r));
    }
  }
  if (facts_.log_shape.unit > 0) {
    grading_ = grading_of(*this, facts_.log_shape);
  }
}

Cost Distribution::cost_anywhere(double z) const {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  constexpr double undefined = std::numeric_limits<double>::quiet_NaN();
  const Interval& support = facts_.support;
  if (std::isnan(z)) {
    return {undefined, undefined, undefined};
  }
  if (outside(z) || std::isinf(z)) {
    return {infinity, undefined, undefined};
  }
  if (z != support.lower) {
    return cost(z);
  }
  // At the edge take the limit. A density like z^k has r' = -k / z, which is huge unless k = 0.
  const Cost near = cost(1e-150);
  if (std::abs(near.dr) < 1e100) {
    return near;
  }
  return {-near.dr * infinity, near.dr * infinity, -near.dr * infinity};
}

double Distribution::cdf_anywhere(double z) const {
  if (z <= facts_.support.lower) {
    return 0;
  }
  return z >= facts_.support.upper ? 1 : std::clamp(cdf(z), 0.0, 1.0);
}

double Distribution::quantile(double probability) const {
  const auto excess = [&](double z) { return cdf_anywhere(z) - probability; };
  const double start = facts_.modes.empty() ? 0 : facts_.modes.front();
  const double direction = excess(start) < 0 ? 1 : -1;
  double near = start;
  for (double reach = peak_width_; std::isfinite(reach); reach *= 2) {
    const double far = start + direction * reach;
    if (direction * excess(far) >= 0) {
      return special::find_root(excess, std::min(near, far), std::max(near, far));
    }
    near = far;
  }
  return direction * std::numeric_limits<double>::infinity();
}

double Distribution::draw(RandomStream& random) const { return quantile(random.uniform()); }

Posterior Distribution::posterior(Prior prior) const { return integrate_posterior(*this, prior); }

double Distribution::convolved_cdf(Prior prior) const { return integrate_cdf(*this, prior); }

}  // namespace noiselens::detail

#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "noise/graded_rule.h"
#include "noise/random_stream.h"
#include "noiselens/noise.h"

namespace noiselens {

/// What a filter believes of the noise z before it uses the density: N(mean, variance), where the
/// mean is the residual and the variance is that of the predicted output.
struct Prior {
  double mean = 0;
  double variance = 0;
};

/// The posterior of d = prior.mean - z, the error of the predicted output.
struct Posterior {
  double shift = 0;
  double variance = 0;
  /// The evidence is mass * exp(log_scale). The two stay apart since a filter needs no logarithm.
  double mass = 1;
  double log_scale = 0;

  [[nodiscard]] double log_evidence() const { return std::log(mass) + log_scale; }
};

/// The log of a prior's density, less its value at `origin`: -u (u / 2 + lean) precision, with
/// u = z - origin. With the origin inside the support, a far residual costs no digits.
struct LogPrior {
  double origin = 0;
  double lean = 0;  ///< origin - mean
  double precision = 0;
};

enum class PanelMode {
  unscaled,  ///< faster, but the mass may underflow
  moments,
  with_tail,  ///< also `Panel::tail`
};

/// Gauss-Legendre sums of prior times density over one interval.
struct Panel {
  Interval span{};
  double log_scale = 0;
  double mass = 0;  ///< times exp(log_scale)
  double mean = 0;
  double variance = 0;
  double roughness = 0;  ///< high Legendre coefficients, relative to the mass
  double tail = 0;       ///< the mean of the Mills ratio of |z - prior.mean| / sd
};

/// Trapezoidal sums of prior times density.
struct GradedSums {
  double mass = 0;
  double mean = 0;
  double variance = 0;
  double nodes_in_use = 0;  ///< (sum of the terms)^2 / (sum of their squares)
};

/// Weighted sums of the density and its first two derivatives, up to a common factor.
struct GridSums {
  double p0 = 0;
  double p1 = 0;
  double p2 = 0;
};

struct WeightSums {
  double sum = 0;
  double squares = 0;
};

/// A family's facts. All but the first two are those of z = (v - location) / scale.
struct Facts {
  double location = 0;
  double scale = 1;
  Interval support{};  ///< a finite lower edge is at 0
  std::vector<double> modes{};
  std::optional<double> mean{};
  std::optional<double> variance{};
  LogShape log_shape{};  ///< for a fast posterior, where there is no closed form
};

/// One Gaussian of a mixture.
struct Component {
  double weight;
  double mean;
  double variance;
  double precision;
  double log_height;  ///< of weight times density, at the mean
};

namespace detail {

/// A noise family in its standard variable z, which makes every method free of units.
/// `DistributionOf` in distribution_of-inl.h derives the vector methods from one formula.
class Distribution {
 public:
  Distribution() = default;
  Distribution(const Distribution&) = delete;
  Distribution& operator=(const Distribution&) = delete;
  virtual ~Distribution() = default;

  static const Distribution& of(const Noise& noise) { return *noise.distribution_; }

  [[nodiscard]] const Facts& facts() const { return facts_; }
  [[nodiscard]] double inverse_scale() const { return inverse_scale_; }
  [[nodiscard]] double standard(double v) const { return (v - facts_.location) * inverse_scale_; }
  [[nodiscard]] bool outside(double z) const {
    return z < facts_.support.lower || z > facts_.support.upper;
  }

  /// In standard units, and held where its square cannot overflow.
  [[nodiscard]] Prior prior(double residual, double variance) const {
    constexpr double farthest = 1e100;
    const double z = standard(residual);
    return {std::abs(z) > farthest ? std::copysign(farthest, z) : z,
            variance * (inverse_scale_ * inverse_scale_)};
  }

  /// The density's largest value, infinite at a pole, and the width of its narrowest peak.
  [[nodiscard]] double peak_density() const { return peak_density_; }
  [[nodiscard]] double peak_width() const { return peak_width_; }
  [[nodiscard]] const Grading& grading() const { return grading_; }

  /// Like `cost`, but also at the edges of the support and outside it.
  [[nodiscard]] Cost cost_anywhere(double z) const;

  /// These take a z strictly inside the support, or a probability strictly inside (0, 1).
  [[nodiscard]] virtual Cost cost(double z) const = 0;
  [[nodiscard]] virtual double slope(double z) const = 0;
  [[nodiscard]] virtual double cdf(double z) const = 0;
  [[nodiscard]] virtual double quantile(double probability) const;
  [[nodiscard]] double cdf_anywhere(double z) const;

  /// The Gaussians whose sum it is, or none.
  [[nodiscard]] virtual std::vector<Component> components() const { return {}; }

  /// Must follow the parameters smoothly for a given stream.
  [[nodiscard]] virtual double draw(RandomStream& random) const;

  /// The exact posterior moments. The prior's variance must be positive.
  [[nodiscard]] virtual Posterior posterior(Prior prior) const;

  /// The probability that noise plus N(0, prior.variance) is at most prior.mean.
  [[nodiscard]] virtual double convolved_cdf(Prior prior) const;

  [[nodiscard]] virtual Panel panel(Interval span, const LogPrior& prior, PanelMode mode) const = 0;
  [[nodiscard]] virtual GradedSums graded_sums(const GradedNodes& nodes,
                                               const LogPrior& prior) const = 0;

  /// Over z = prior.mean - sd * offsets[i], with the prior's weights. NaN follows `offsets`, up to
  /// a whole vector.
  [[nodiscard]] virtual GridSums grid_sums(Prior prior, std::span<const double> offsets) const = 0;

  /// after[i] = before[i] p(z[i]) up to a common factor, where `before` adds up to `total`. The
  /// arrays are padded. The sums are 0 if no z is possible.
  virtual WeightSums reweigh(std::span<const double> z, const double* before, double total,
                             double* after) const = 0;

 protected:
  /// Each family's constructor ends with this, once its cost can be evaluated.
  void set_facts(Facts facts);

 private:
  Facts facts_;
  double inverse_scale_ = 1;
  double peak_density_ = 0;
  double peak_width_ = 1;
  Grading grading_;
};

}  // namespace detail

using detail::Distribution;

}  // namespace noiselens

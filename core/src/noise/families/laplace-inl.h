/// p(z) = exp(-|z|) / 2
class Laplace final : public DistributionOf<Laplace> {
 public:
  static Description describe() {
    return {"laplace",
            "Laplace",
            "Symmetric, with a sharp peak and exponential tails. Its cost is the absolute error, "
            "so the pull of an outlier is bounded.",
            {location_parameter("The centre of the density."),
             scale_parameter("The mean distance from the centre.")}};
  }

  explicit Laplace(const Settings& settings) {
    set_facts({.location = number(settings, "location"),
               .scale = number(settings, "scale"),
               .modes = {0},
               .mean = 0,
               .variance = 2});
  }

  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    return {abs(z) + std::numbers::ln2, select(z < T(0), T(-1), select(T(0) < z, T(1), T(0))), 0};
  }

  double cdf(double z) const override { return z < 0 ? exp(z) / 2 : 1 - exp(-z) / 2; }
  double quantile(double p) const override { return p < 0.5 ? log(2 * p) : -log(2 * (1 - p)); }

  Posterior posterior(Prior prior) const override {
    Posterior left = exponential_posterior({-prior.mean, prior.variance});
    left.shift = -left.shift;
    Posterior both = blended(left, exponential_posterior(prior));
    both.mass /= 2;
    return both;
  }
};

/// p(z) = phi(z)
class GaussianNoise final : public DistributionOf<GaussianNoise> {
 public:
  static Description describe() {
    Parameter mean = location_parameter("The average error: the sensor's bias.");
    mean.key = "mean";
    return {"gaussian",
            "Gaussian",
            "The bell curve that the Kalman filter assumes. No other filter can beat it here, so "
            "this is the baseline.",
            {mean,
             {.key = "variance",
              .help = "The mean squared error about the mean.",
              .role = Role::variance,
              .range = positive,
              .slider = variance_slider,
              .example = 3.0}}};
  }

  explicit GaussianNoise(const Settings& settings) {
    set_facts({.location = number(settings, "mean"),
               .scale = std::sqrt(number(settings, "variance")),
               .modes = {0},
               .mean = 0,
               .variance = 1});
  }

  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    return {0.5 * z * z + special::log_root_two_pi, z, 1};
  }

  std::vector<Component> components() const override {
    return {{1, 0, 1, 1, -special::log_root_two_pi}};
  }

  double cdf(double z) const override { return special::normal_cdf(z); }
  double quantile(double p) const override { return special::normal_quantile(p); }
  double draw(RandomStream& random) const override { return random.normal(); }

  Posterior posterior(Prior prior) const override { return gaussian_posterior(prior, 1); }

  double convolved_cdf(Prior prior) const override {
    return special::normal_cdf(prior.mean / std::sqrt(1 + prior.variance));
  }
};

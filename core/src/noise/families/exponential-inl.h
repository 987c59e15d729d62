/// p(z) = exp(-z) for z >= 0
class Exponential final : public DistributionOf<Exponential> {
 public:
  static Description describe() {
    return {"exponential",
            "Exponential",
            "Errors on one side only, most often tiny: waiting times and queueing delays. Its "
            "sharp edge tells a good filter a great deal.",
            {location_parameter("The smallest possible error."),
             {.key = "rate",
              .help = "One over the mean error: larger is narrower.",
              .role = Role::rate,
              .range = positive,
              .slider = {0.05, 20, true},
              .example = 1.0}}};
  }

  explicit Exponential(const Settings& settings) {
    set_facts({.location = number(settings, "location"),
               .scale = 1 / number(settings, "rate"),
               .support = {.lower = 0},
               .modes = {0},
               .mean = 1,
               .variance = 1});
  }

  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    return {z, 1, 0};
  }

  double cdf(double z) const override { return -std::expm1(-z); }
  double quantile(double p) const override { return -log1p(-p); }
  Posterior posterior(Prior prior) const override { return exponential_posterior(prior); }
};

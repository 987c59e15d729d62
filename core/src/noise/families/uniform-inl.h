/// p(z) = 1 for 0 <= z <= 1
class Uniform final : public DistributionOf<Uniform> {
 public:
  static Description describe() {
    const auto edge = [](const char* key, const char* help, double example) {
      return Parameter{.key = key,
                       .help = help,
                       .role = Role::location,
                       .slider = location_slider,
                       .example = example};
    };
    return {"uniform",
            "Uniform",
            "Every error between two bounds is as likely, as after rounding to a coarse step. It "
            "has no mode, so the paper's estimator does not apply.",
            {edge("lower", "The smallest possible error.", -3),
             edge("upper", "The largest possible error.", 3)}};
  }

  static void check(const Settings& settings, std::string_view prefix) {
    const double lower = number(settings, "lower");
    const double upper = number(settings, "upper");
    if (!(upper > lower)) {
      throw InputError(std::string(prefix) + "upper is " + number_text(upper) +
                       ", but must be greater than " + std::string(prefix) + "lower, which is " +
                       number_text(lower));
    }
  }

  explicit Uniform(const Settings& settings) {
    set_facts({.location = number(settings, "lower"),
               .scale = number(settings, "upper") - number(settings, "lower"),
               .support = {0, 1},
               .mean = 0.5,
               .variance = 1.0 / 12});
  }

  template <class T>
  HWY_INLINE Terms<T> terms(T /*z*/) const {
    return {0, 0, 0};
  }

  double cdf(double z) const override { return z; }
  double quantile(double p) const override { return p; }

  // The prior's tail beyond the near edge, less its tail beyond the far one.
  Posterior posterior(Prior prior) const override {
    const bool mirrored = prior.mean > 0.5;
    const double mean = mirrored ? 1 - prior.mean : prior.mean;
    const double sd = std::sqrt(prior.variance);
    const double width = 1 / sd;
    const double a = -mean * width;
    const double b = a + width;
    const NormalTail near = normal_tail(a);
    const NormalTail far = normal_tail(b);
    const double beyond = far.mass / near.mass * exp(a > 0 ? -width * (a + b) / 2 : -b * b / 2);
    if (beyond > 0.5) {
      // The difference would cancel, but the prior is then so flat that one panel resolves it.
      Posterior flat = integrate_posterior(*this, {mean, prior.variance});
      flat.shift *= mirrored ? -1 : 1;
      return flat;
    }
    const double gap = width + far.excess - near.excess;
    const double odds = beyond / (1 - beyond);
    const double shift = -sd * (near.mean - odds * gap);
    return {.shift = mirrored ? -shift : shift,
            .variance = prior.variance * (near.variance + odds * (near.variance - far.variance) -
                                          odds * gap * gap * (1 + odds)),
            .mass = near.mass * (1 - beyond),
            .log_scale = a > 0 ? -a * a / 2 : 0};
  }
};

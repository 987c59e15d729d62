/// p(z) = exp(-1 / (2 z)) / sqrt(2 pi z^3) for z > 0
class Levy final : public DistributionOf<Levy> {
 public:
  static Description describe() {
    return {"levy",
            "Lévy",
            "Errors on one side only, with an extremely heavy tail and no mean: the time that a "
            "random walk takes to reach a level.",
            {location_parameter("The smallest possible error."),
             scale_parameter("Stretches the density: the peak is a third of it from the edge.")}};
  }

  explicit Levy(const Settings& settings) {
    set_facts({.location = number(settings, "location"),
               .scale = number(settings, "scale"),
               .support = {.lower = 0},
               .modes = {1.0 / 3},
               .log_shape = {1, 0.5}});
  }

  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    const T inverse = 1 / z;
    return {0.5 * inverse + 1.5 * log(z) + special::log_root_two_pi,
            (1.5 - 0.5 * inverse) * inverse, (inverse - 1.5) * inverse * inverse,
            0.5 * inverse + special::log_root_two_pi, inverse * sqrt(inverse)};
  }

  double cdf(double z) const override { return 2 * special::normal_cdf(-1 / std::sqrt(z)); }

  double quantile(double p) const override {
    const double root = special::normal_quantile(p / 2);
    return 1 / (root * root);
  }
};

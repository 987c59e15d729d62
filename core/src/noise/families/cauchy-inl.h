/// p(z) = 1 / (pi (1 + z^2))
class Cauchy final : public DistributionOf<Cauchy> {
 public:
  static Description describe() {
    return {"cauchy",
            "Cauchy",
            "Symmetric, with tails so heavy that there is no mean and no variance. The Kalman "
            "filter does not apply unless it is given nominal ones.",
            {location_parameter("The centre of the density."),
             scale_parameter("Half of all errors lie within this distance of the centre.")}};
  }

  explicit Cauchy(const Settings& settings) {
    set_facts({.location = number(settings, "location"),
               .scale = number(settings, "scale"),
               .modes = {0},
               .log_shape = {1, 1, 0.8}});
  }

  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    const T q = 1 / (1 + z * z);
    return {log(std::numbers::pi) + log1p_square(z), 2 * z * q, 2 * q * (2 * q - 1), 0,
            q * std::numbers::inv_pi};
  }

  // Unlike 1/2 + atan(z) / pi and its inverse, these keep their digits in the tails.
  double cdf(double z) const override { return std::atan2(1, -z) / std::numbers::pi; }
  double quantile(double p) const override {
    return p == 0.5 ? 0 : std::copysign(1 / std::tan(std::numbers::pi * min(p, 1 - p)), p - 0.5);
  }
};

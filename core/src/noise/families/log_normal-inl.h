/// p(z) = phi(log(z) / sigma) / (sigma z) for z > 0
class LogNormal final : public DistributionOf<LogNormal> {
 public:
  static Description describe() {
    // Past this, the mode exp(-sigma^2) and the variance leave the range of a double.
    Parameter sigma = shape_parameter(
        "sigma", "The s.d. of the error's logarithm: larger is more skewed.", {0.05, 3, true}, 0.8);
    sigma.range.upper = 12;
    return {"log-normal",
            "Log-normal",
            "Errors on one side only, whose logarithm is Gaussian: the product of many small "
            "effects, as in network delays and multipath.",
            {location_parameter("The smallest possible error."),
             scale_parameter("The median error, measured from the location."), sigma}};
  }

  explicit LogNormal(const Settings& settings)
      : sigma_(number(settings, "sigma")),
        precision_(1 / (sigma_ * sigma_)),
        constant_(log(sigma_) + special::log_root_two_pi) {
    const double square = sigma_ * sigma_;
    set_facts({.location = number(settings, "location"),
               .scale = number(settings, "scale"),
               .support = {.lower = 0},
               .modes = {exp(-square)},
               .mean = exp(square / 2),
               .variance = std::expm1(square) * exp(square),
               .log_shape = {1, precision_, sigma_ <= 1 ? 1.2 * sigma_ * exp(-square) : 0}});
  }

  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    const T logarithm = log(z);
    const T pull = 1 + precision_ * logarithm;
    const T inverse = 1 / z;
    return {constant_ + logarithm * (1 + 0.5 * precision_ * logarithm), pull * inverse,
            (precision_ - pull) * inverse * inverse};
  }

  double cdf(double z) const override { return special::normal_cdf(log(z) / sigma_); }
  double quantile(double p) const override { return exp(sigma_ * special::normal_quantile(p)); }

 private:
  double sigma_;
  double precision_;
  double constant_;
};

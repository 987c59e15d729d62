/// p(z) = z^(shape - 1) exp(-z) / Gamma(shape) for z > 0
class Gamma final : public DistributionOf<Gamma> {
 public:
  static Description describe() {
    return {"gamma",
            "Gamma",
            "Errors on one side only, with an exponential tail: delays, and ranges that a detour "
            "can only lengthen.",
            {location_parameter("The smallest possible error."),
             scale_parameter("Stretches the density."),
             shape_parameter("shape",
                             "Below 1 the density has a pole at its edge; large values approach a "
                             "Gaussian.",
                             {0.2, 100, true}, 2)}};
  }

  explicit Gamma(const Settings& settings)
      : shape_(number(settings, "shape")), constant_(special::log_gamma(shape_)) {
    set_facts({.location = number(settings, "location"),
               .scale = number(settings, "scale"),
               .support = {.lower = 0},
               .modes = {max(shape_ - 1, 0.0)},
               .mean = shape_,
               .variance = shape_,
               .log_shape = {shape_, shape_,
                             smooth_edge(shape_) ? min(2.5 * std::sqrt(shape_), 5.0) : 0}});
  }

  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    const double power = shape_ - 1;
    const T inverse = 1 / z;
    return {z + constant_ - power * log(z), 1 - power * inverse, power * inverse * inverse};
  }

  HWY_INLINE Factored factored(Pack z) const { return times_power(z, shape_ - 1, z + constant_); }

  double cdf(double z) const override { return special::gamma_cdf(shape_, z); }
  double quantile(double p) const override { return special::gamma_quantile(shape_, p); }
  double draw(RandomStream& random) const override { return exp(random.log_gamma(shape_)); }

 private:
  double shape_;
  double constant_;
};

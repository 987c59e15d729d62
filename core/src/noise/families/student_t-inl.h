/// p(z) = (1 + z^2 / dof)^(-(dof + 1) / 2) / (sqrt(dof) B(dof / 2, 1 / 2))
class StudentT final : public DistributionOf<StudentT> {
 public:
  static Description describe() {
    return {"student-t",
            "Student's t",
            "Symmetric, with tails of any weight between Cauchy's and a Gaussian's: the usual "
            "first choice for a sensor with outliers. The variance needs dof above 2.",
            {location_parameter("The centre of the density."),
             scale_parameter("The width of the central peak."),
             shape_parameter("dof", "Degrees of freedom: 1 is Cauchy, and many is Gaussian.",
                             {0.3, 100, true}, 3)}};
  }

  explicit StudentT(const Settings& settings)
      : dof_(number(settings, "dof")),
        inverse_root_dof_(1 / std::sqrt(dof_)),
        constant_(log(dof_) / 2 + special::log_beta(dof_ / 2, 0.5)) {
    set_facts({.location = number(settings, "location"),
               .scale = number(settings, "scale"),
               .modes = {0},
               .mean = dof_ > 1 ? std::optional(0.0) : std::nullopt,
               .variance = dof_ > 2 ? std::optional(dof_ / (dof_ - 2)) : std::nullopt,
               .log_shape = {std::sqrt(dof_), dof_, std::sqrt(dof_ / (dof_ + 1))}});
  }

  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    const T q = 1 / (dof_ + z * z);
    return {constant_ + (dof_ + 1) / 2 * log1p_square(z * inverse_root_dof_), (dof_ + 1) * z * q,
            (dof_ + 1) * q * (2 * dof_ * q - 1)};
  }

  double cdf(double z) const override { return special::student_cdf(dof_, z); }
  double quantile(double p) const override { return special::student_quantile(dof_, p); }

  double draw(RandomStream& random) const override {
    const double normal = random.normal();
    return normal * std::sqrt(dof_ / 2) * exp(-random.log_gamma(dof_ / 2) / 2);
  }

 private:
  double dof_;
  double inverse_root_dof_;
  double constant_;
};

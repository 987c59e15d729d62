/// p(z) = z^(alpha - 1) (1 + z)^(-alpha - beta) / B(alpha, beta) for z > 0
class BetaPrime final : public DistributionOf<BetaPrime> {
 public:
  static Description describe() {
    return {"beta-prime",
            "Beta prime",
            "Errors on one side only, with a tail that falls as a power. The mean needs beta "
            "above 1, and the variance beta above 2.",
            {location_parameter("The smallest possible error."),
             scale_parameter("Stretches the density."),
             shape_parameter("alpha", "How the density rises from its edge; below 1, from a pole.",
                             {0.2, 100, true}, 2),
             shape_parameter("beta", "How fast the tail falls: smaller is heavier.",
                             {0.3, 100, true}, 3)}};
  }

  explicit BetaPrime(const Settings& settings)
      : alpha_(number(settings, "alpha")),
        beta_(number(settings, "beta")),
        constant_(special::log_beta(alpha_, beta_)) {
    Facts facts{.location = number(settings, "location"),
                .scale = number(settings, "scale"),
                .support = {.lower = 0},
                .modes = {max(alpha_ - 1, 0.0) / (beta_ + 1)},
                .log_shape = {alpha_ / beta_, alpha_ * beta_ / (alpha_ + beta_),
                              smooth_edge(alpha_) ? 2.5 * std::sqrt(alpha_) / beta_ : 0}};
    if (beta_ > 1) {
      facts.mean = alpha_ / (beta_ - 1);
    }
    if (beta_ > 2) {
      facts.variance = *facts.mean * (*facts.mean + 1) / (beta_ - 2);
    }
    set_facts(facts);
  }

  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    const double rise = alpha_ - 1;
    const double fall = alpha_ + beta_;
    const T near = 1 / z;
    const T far = 1 / (1 + z);
    return {constant_ - rise * log(z) + fall * log1p(z), fall * far - rise * near,
            rise * near * near - fall * far * far};
  }

  HWY_INLINE Factored factored(Pack z) const {
    return times_power(z, alpha_ - 1, constant_ + (alpha_ + beta_) * log1p(z));
  }

  double cdf(double z) const override { return special::beta_prime_cdf(alpha_, beta_, z); }
  double quantile(double p) const override {
    return special::beta_prime_quantile(alpha_, beta_, p);
  }

  double draw(RandomStream& random) const override {
    const double numerator = random.log_gamma(alpha_);
    return exp(numerator - random.log_gamma(beta_));
  }

 private:
  double alpha_;
  double beta_;
  double constant_;
};

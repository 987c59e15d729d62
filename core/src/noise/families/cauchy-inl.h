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
               .modes = {0}});
  }

  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    const T q = 1 / (1 + z * z);
    return {log(std::numbers::pi) + log1p_square(z), 2 * z * q, 2 * q * (2 * q - 1), 0,
            q * std::numbers::inv_pi};
  }

  // Over t = (z - mean) / sd, the trapezoidal rule errs only by the residues of the poles z = +-i,
  // which are known (Chiarella and Reichel 1968). With them, 16 nodes serve for any prior.
  Posterior posterior(Prior prior) const override {
    constexpr std::size_t count = 16;
    constexpr double step = 0.85;
    const double sd = sqrt(prior.variance);
    const std::complex pole(-prior.mean / sd, 1 / sd);
    // The poles lie midway between two nodes, where their term cannot be large.
    const double place = pole.real() / step + 0.5;
    const double first = (place - std::floor(place) - count / 2.0) * step;
    const auto node = [&](std::size_t i) HWY_ATTR {
      return first + (Pack(hn::Iota(Doubles(), 0)) + static_cast<double>(i)) * step;
    };
    alignas(64) std::array<double, count> terms;
    Pack sum;
    Pack first_moment;
    for (std::size_t i = 0; i < count; i += lanes) {
      const Pack t = node(i);
      const Pack z = prior.mean + sd * t;
      const Pack term = (step * std::numbers::inv_pi) / (1 + z * z) * exp(-0.5 * t * t);
      store(term, &terms[i]);
      sum += term;
      first_moment += term * t;
    }
    const std::complex residue = pole_term(pole, step);
    const double mass = sum_of(sum) + residue.real();
    const double mean = (sum_of(first_moment) + (residue * pole).real()) / mass;
    Pack second_moment;
    for (std::size_t i = 0; i < count; i += lanes) {
      second_moment += load(&terms[i]) * (node(i) - mean) * (node(i) - mean);
    }
    const double spread = sum_of(second_moment) + (residue * (pole - mean) * (pole - mean)).real();
    return {.shift = -sd * mean,
            .variance = prior.variance * (spread / mass),
            .mass = mass * special::inverse_root_two_pi};
  }

  // Unlike 1/2 + atan(z) / pi and its inverse, these keep their digits in the tails.
  double cdf(double z) const override { return std::atan2(1, -z) / std::numbers::pi; }
  double quantile(double p) const override {
    return p == 0.5 ? 0 : std::copysign(1 / std::tan(std::numbers::pi * min(p, 1 - p)), p - 0.5);
  }

 private:
  /// 2 b exp(-pole^2 / 2) / (1 + exp(2 pi b / step)), with b = Im pole. Farther from the axis than
  /// the rule's saddle point, or beyond the reach of the prior, a pole adds nothing.
  static std::complex<double> pole_term(std::complex<double> pole, double step) {
    const double a = pole.real();
    const double b = pole.imag();
    const double saddle = 2 * std::numbers::pi / step;
    if (b > saddle || abs(a) > 38) {
      return 0;
    }
    return std::polar(2 * b * exp((b * b - a * a) / 2) / (1 + exp(saddle * b)), -a * b);
  }
};

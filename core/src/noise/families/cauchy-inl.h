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
    constexpr double reach = 38;  // beyond which the prior's height underflows
    const double sd = sqrt(max(prior.variance, 1e-300));  // which may have underflowed
    const std::complex pole(-prior.mean / sd, 1 / sd);
    // The poles lie midway between two nodes, where their term cannot be large.
    const double place = pole.real() / step + 0.5;
    const double first = (place - std::floor(place) - count / 2.0) * step;
    // A posterior much narrower than the prior lies at the poles, so one pass about them will do.
    const bool within_reach = abs(pole.real()) < reach;
    const double origin = within_reach ? pole.real() : 0;
    Pack sum;
    Pack first_moment;
    Pack second_moment;
    for (std::size_t i = 0; i < count; i += lanes) {
      const Pack t = first + (Pack(hn::Iota(Doubles(), 0)) + static_cast<double>(i)) * step;
      const Pack z = prior.mean + sd * t;
      const Pack term = (step * std::numbers::inv_pi) / (1 + z * z) * exp(-0.5 * t * t);
      sum += term;
      first_moment += term * (t - origin);
      second_moment += term * ((t - origin) * (t - origin));
    }
    const std::complex residue = within_reach ? pole_term(pole, step) : 0;
    const double mass = sum_of(sum) + residue.real();
    const double inverse = 1 / mass;
    const double mean = (sum_of(first_moment) - residue.imag() * pole.imag()) * inverse;
    const double square =
        (sum_of(second_moment) - residue.real() * pole.imag() * pole.imag()) * inverse;
    return {.shift = -sd * (origin + mean),
            .variance = prior.variance * (square - mean * mean),
            .mass = mass * special::inverse_root_two_pi};
  }

  // Unlike 1/2 + atan(z) / pi and its inverse, these keep their digits in the tails.
  double cdf(double z) const override { return std::atan2(1, -z) / std::numbers::pi; }
  double quantile(double p) const override {
    return p == 0.5 ? 0 : std::copysign(1 / std::tan(std::numbers::pi * min(p, 1 - p)), p - 0.5);
  }

 private:
  /// 2 b exp(-pole^2 / 2) / (1 + exp(2 pi b / step)), with b = Im pole. Farther from the axis than
  /// the rule's saddle point, a pole adds nothing.
  static std::complex<double> pole_term(std::complex<double> pole, double step) {
    const double a = pole.real();
    const double b = pole.imag();
    const double saddle = 2 * std::numbers::pi / step;
    if (b > saddle) {
      return 0;
    }
    return std::polar(2 * b * exp((b * b - a * a) / 2) / (1 + exp(saddle * b)), -a * b);
  }
};

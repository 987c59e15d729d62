/// p(z) = 2 phi(z) Phi(shape z)
class SkewNormal final : public DistributionOf<SkewNormal> {
 public:
  static Description describe() {
    return {"skew-normal",
            "Skew-normal",
            "A bell curve that leans to one side, with light tails. It suits errors that are more "
            "often a little too large than too small, or the reverse.",
            {location_parameter("Shifts the whole density."),
             scale_parameter("Stretches the density."),
             {.key = "shape",
              .help = "The lean: 0 is a Gaussian, and above 0 the right tail is the longer.",
              .range = {-1e8, 1e8},
              .slider = {-20, 20},
              .example = 3.0}}};
  }

  explicit SkewNormal(const Settings& settings) : shape_(number(settings, "shape")) {
    const double mean = shape_ / std::hypot(1, shape_) * std::sqrt(2 / std::numbers::pi);
    const double mode = special::find_root([this](double z) { return slope(z); }, -1, 1);
    set_facts({.location = number(settings, "location"),
               .scale = number(settings, "scale"),
               .modes = {mode},
               .mean = mean,
               .variance = 1 - mean * mean});
  }

  // With x = shape z and h = phi(x) / Phi(x): r' = z - shape h and r'' = 1 + shape^2 h (h + x).
  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    const T x = shape_ * z;
    const T ratio = mills_ratio(abs(x));
    const T exponent = -0.5 * x * x;
    const auto light_side = x < T(0);
    const T height = special::inverse_root_two_pi * select(light_side, T(1), exp(exponent));
    const T mass = select(light_side, height * ratio, 1 - height * ratio);
    const T hazard = height / mass;
    const T excess = select(x < T(-far_tail), 1 / (hazard_remainder(-x) - x), hazard + x);
    const T level = 0.5 * z * z + (special::log_root_two_pi - std::numbers::ln2) -
                    select(light_side, exponent, T(0));
    return {level - log(mass), z - shape_ * hazard, 1 + shape_ * shape_ * hazard * excess};
  }

  // With b = 2 phi(z) phi(x): p' = shape b - z p and p'' = (z^2 - 1) p - shape b (2 z + shape x).
  HWY_INLINE Densities densities(Pack z, Pack lift) const {
    const Pack x = shape_ * z;
    const Pack level = lift - 0.5 * z * z;
    const Pack b = std::numbers::inv_pi * exp(level - 0.5 * x * x);
    const Pack tail = b * rough_mills_ratio(abs(x));
    const Pack p = select(x < Pack(0), tail, 2 * special::inverse_root_two_pi * exp(level) - tail);
    return {p, shape_ * b - z * p, (z * z - 1) * p - shape_ * b * (2 * z + shape_ * x)};
  }

  double cdf(double z) const override {
    const double direct = special::normal_cdf(z) - 2 * special::owens_t(z, shape_);
    if (direct > 1e-4 || z >= 0) {
      return direct;
    }
    // The difference cancels in the light tail, where the density falls fast enough to integrate.
    const Cost here = cost(z);
    const double reach = min(40 / abs(here.dr), 10 / std::sqrt(here.d2r));
    return gauss_rule().integrate([this](double t) { return exp(-cost(t).r); }, z - reach, z);
  }

  double draw(RandomStream& random) const override {
    const double folded = abs(random.normal());
    return (shape_ * folded + random.normal()) / std::sqrt(1 + shape_ * shape_);
  }

  // The Gaussian factor gives a Kalman update, and Phi then cuts off a correlated normal.
  Posterior posterior(Prior prior) const override {
    const Posterior normal = gaussian_posterior(prior, 1);
    const double kept = 1 / (1 + shape_ * shape_ * normal.variance);
    const double lean = shape_ * std::sqrt(kept);
    const double a = -lean * prior.mean / (1 + prior.variance);
    const NormalTail tail = normal_tail(a);
    return {.shift = normal.shift - normal.variance * lean * tail.mean,
            .variance = normal.variance * (kept + normal.variance * lean * lean * tail.variance),
            .mass = 2 * normal.mass * tail.mass,
            .log_scale = normal.log_scale - (a > 0 ? a * a / 2 : 0)};
  }

 private:
  double shape_;
};

/// p(z) = sum over k of weight_k N(z; mean_k, variance_k)
class Mixture final : public DistributionOf<Mixture> {
 public:
  static Description describe() {
    return {"mixture",
            "Gaussian mixture",
            "Each error comes from one of several Gaussians. A rare wide one models outliers; two "
            "with different means model a sensor that jumps between two biases.",
            {{.key = "weights",
              .help = "How often each Gaussian is drawn. The weights add up to 1.",
              .kind = Kind::list,
              .role = Role::weight,
              .range = {0, 1},
              .slider = {0, 1},
              .example = List{0.1, 0.9}},
             {.key = "means",
              .help = "The centre of each Gaussian.",
              .kind = Kind::list,
              .role = Role::location,
              .slider = location_slider,
              .example = List{0, 0}},
             {.key = "variances",
              .help = "The variance of each Gaussian.",
              .kind = Kind::list,
              .role = Role::variance,
              .range = positive,
              .slider = {0.01, 1000, true},
              .example = List{25, 0.5}}}};
  }

  static void check(const Settings& settings, std::string_view prefix) {
    check_mixture(settings, prefix);
  }

  explicit Mixture(const Settings& settings) {
    Facts facts;
    components_ = mixture_components(settings, facts);
    facts.modes = mixture_modes(components_, *this);
    set_facts(facts);
  }

  // With shares s_k of the density at z and slopes g_k of the components' own costs,
  // r' = E[g] and r'' = E[1 / variance] - Var[g]. Components join one at a time, each relative to
  // the largest so far, so that nothing underflows or cancels in the tails.
  template <class T>
  HWY_INLINE Terms<T> terms(T z) const {
    const Component& first = components_.front();
    T slope = (z - first.mean) * first.precision;
    T top = first.log_height - 0.5 * slope * (z - first.mean);
    T sum = 1;
    T curvature = first.precision;
    for (std::size_t k = 1; k < components_.size(); ++k) {
      const Component& next = components_[k];
      const T own_slope = (z - next.mean) * next.precision;
      const T level = next.log_height - 0.5 * own_slope * (z - next.mean);
      const T fade = exp(-abs(level - top));
      const T old_part = select(top < level, sum * fade, sum);
      const T new_part = select(top < level, T(1), fade);
      sum = old_part + new_part;
      top = max(top, level);
      const T inverse = 1 / sum;
      const T old_share = old_part * inverse;
      const T new_share = new_part * inverse;
      const T gap = own_slope - slope;
      curvature = old_share * (curvature - new_share * gap * gap) + new_share * next.precision;
      slope = old_share * slope + new_share * own_slope;
    }
    return {-top - log(sum), slope, curvature};
  }

  HWY_INLINE Densities densities(Pack z, Pack lift) const {
    Densities sum{0, 0, 0};
    for (const Component& each : components_) {
      const Pack slope = (z - each.mean) * each.precision;
      const Pack p = exp(lift + each.log_height - 0.5 * (z - each.mean) * slope);
      sum = {sum.p + p, sum.dp - slope * p, sum.d2p + (slope * slope - each.precision) * p};
    }
    return sum;
  }

  std::vector<Component> components() const override { return components_; }

  double cdf(double z) const override { return convolved_cdf({z, 0}); }

  double draw(RandomStream& random) const override {
    double rest = random.uniform();
    const Component* chosen = components_.data();
    while (chosen != &components_.back() && (rest -= chosen->weight) > 0) {
      ++chosen;
    }
    return chosen->mean + std::sqrt(chosen->variance) * random.normal();
  }

  Posterior posterior(Prior prior) const override {
    Posterior sum;
    for (const Component& each : components_) {
      Posterior own = gaussian_posterior({prior.mean - each.mean, prior.variance}, each.variance);
      own.mass *= each.weight;
      sum = &each == components_.data() ? own : blended(sum, own);
    }
    return sum;
  }

  double convolved_cdf(Prior prior) const override {
    double sum = 0;
    for (const Component& each : components_) {
      const double sd = std::sqrt(prior.variance + each.variance);
      sum += each.weight * special::normal_cdf((prior.mean - each.mean) / sd);
    }
    return sum;
  }

 private:
  std::vector<Component> components_;
};

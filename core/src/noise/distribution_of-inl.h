// The vector methods of `Distribution`, from a family's one formula.
// families.cpp includes this once for each target.

/// r, r' and r'', of one z or of a vector. The compiler drops those that a caller does not use.
template <class T>
struct Terms {
  T r;
  T dr;
  T d2r;
  /// The density is factor * exp(-level). A family that can split it so saves a logarithm.
  T level = r;
  T factor = 1;
};

/// `Family` has `template <class T> Terms<T> terms(T z) const`, valid inside the support.
template <class Family>
class DistributionOf : public Distribution {
 public:
  [[nodiscard]] Cost cost(double z) const final {
    const Terms<double> terms = family().terms(z);
    return {terms.r, terms.dr, terms.d2r};
  }

  [[nodiscard]] double slope(double z) const final { return family().terms(z).dr; }

  [[nodiscard]] Panel panel(Interval span, const LogPrior& prior, PanelMode mode) const final {
    const double half = (span.upper - span.lower) / 2;
    const auto node = [&](std::size_t i) {
      return span.lower + half * (1 + load(&rule_.nodes[i]));
    };
    const auto log_prior = [&](Pack z) {
      const Pack u = z - prior.origin;
      return (u * -0.5 - prior.lean) * (u * prior.precision);
    };

    alignas(64) GaussRule::Column values;
    double log_scale = 0;
    if (mode == PanelMode::plain) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < GaussRule::size; i += lanes) {
        const Terms<Pack> terms = family().terms(node(i));
        store(terms.factor * exp(log_prior(node(i)) - terms.level), &values[i]);
      }
    } else {
      Pack top = minus_infinity;
      for (std::size_t i = 0; i < GaussRule::size; i += lanes) {
        const Pack value = log_prior(node(i)) - family().terms(node(i)).r;
        top = max(top, value);
        store(value, &values[i]);
      }
      log_scale = max_of(top);
      for (std::size_t i = 0; i < GaussRule::size; i += lanes) {
        store(exp(load(&values[i]) - log_scale), &values[i]);
      }
    }

    Pack mass;
    Pack first;
    Pack second;
    Pack even;
    Pack odd;
    for (std::size_t i = 0; i < GaussRule::size; i += lanes) {
      const Pack value = load(&values[i]);
      const Pack x = load(&rule_.nodes[i]);
      const Pack weight = load(&rule_.weights[i]);
      mass += value * weight;
      first += value * (weight * x);
      second += value * (weight * x * x);
      even += value * load(&rule_.even_null[i]);
      odd += value * load(&rule_.odd_null[i]);
    }
    Pack tail;
    for (std::size_t i = 0; mode == PanelMode::with_tail && i < GaussRule::size; i += lanes) {
      const Pack distance = abs(node(i) - prior.origin + prior.lean) * std::sqrt(prior.precision);
      tail += load(&values[i]) * load(&rule_.weights[i]) * mills_ratio(distance);
    }
    const double total = sum_of(mass);
    const double inverse = 1 / total;
    const double centre = sum_of(first) * inverse;
    return {.span = span,
            .log_scale = log_scale,
            .mass = total * half,
            .mean = span.lower + half * (1 + centre),
            .variance = half * half * max(sum_of(second) * inverse - centre * centre, 0.0),
            .roughness = (abs(sum_of(even)) + abs(sum_of(odd))) * inverse,
            .tail = sum_of(tail) * inverse};
  }

  [[nodiscard]] GridSums grid_sums(Prior prior, std::span<const double> offsets) const final {
    const double sd = std::sqrt(prior.variance);
    // Far out in a light tail every term underflows, unless they are taken relative to the largest.
    GridSums sums{};
    double log_scale = 0;
    for (int attempt = 0; attempt < 2; ++attempt) {
      Pack top = minus_infinity;
      Pack p0;
      Pack p1;
      Pack p2;
      for (std::size_t i = 0; i < offsets.size(); i += lanes) {
        const Pack offset = load(&offsets[i]);
        const Pack z = prior.mean - sd * offset;
        const auto valid = inside(z);
        const Terms<Pack> terms = family().terms(z);
        const Pack log_p = select(valid, -0.5 * offset * offset - terms.level, minus_infinity);
        const Pack p = select(valid, terms.factor * exp(log_p - log_scale), 0);
        const auto counts = Pack(0) < p;
        top = max(top, log_p);
        p0 += p;
        p1 += select(counts, -terms.dr * p, 0);
        p2 += select(counts, (terms.dr * terms.dr - terms.d2r) * p, 0);
      }
      sums = {sum_of(p0), sum_of(p1), sum_of(p2)};
      if (sums.p0 > 1e-250) {
        break;
      }
      log_scale = max_of(top);
    }
    return sums;
  }

  double subtract_costs(std::span<const double> z, const double* before,
                        double* after) const final {
    Pack top = minus_infinity;
    for (std::size_t i = 0; i < z.size(); i += lanes) {
      const Pack at = load(&z[i]);
      const Pack value =
          select(inside(at), load(before + i) - family().terms(at).r, minus_infinity);
      top = max(top, value);
      store(value, after + i);
    }
    return max_of(top);
  }

 private:
  static constexpr double minus_infinity = -std::numeric_limits<double>::infinity();

  [[nodiscard]] HWY_INLINE const Family& family() const {
    return static_cast<const Family&>(*this);
  }

  [[nodiscard]] HWY_INLINE hn::Mask<Doubles> inside(Pack z) const {
    return hn::And(Pack(facts().support.lower) < z, z < Pack(facts().support.upper));
  }

  const GaussRule& rule_ = gauss_rule();
};

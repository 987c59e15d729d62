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

/// A density as factor * exp(-level).
struct Factored {
  Pack factor;
  Pack level;
};

/// z^exponent exp(-level), for a positive z. The smallest whole exponents need no logarithm.
HWY_INLINE Factored times_power(Pack z, double exponent, Pack level) {
  if (exponent == 1 || exponent == 2) {
    return {exponent == 1 ? z : z * z, level};
  }
  return {1, level - exponent * log(z)};
}

/// The density with its first two derivatives.
struct Densities {
  Pack p;
  Pack dp;
  Pack d2p;
};

HWY_INLINE Densities with_derivatives(Pack p, const Terms<Pack>& terms) {
  return {p, -terms.dr * p, (terms.dr * terms.dr - terms.d2r) * p};
}

HWY_INLINE Pack log_height(const LogPrior& prior, Pack z) {
  const Pack u = z - prior.origin;
  return (u * -0.5 - prior.lean) * (u * prior.precision);
}

/// `Family` has `template <class T> Terms<T> terms(T z) const`, valid inside the support.
template <class Family>
class DistributionOf : public Distribution {
 public:
  [[nodiscard]] Cost cost(double z) const final {
    const Terms<double> terms = family().terms(z);
    return {terms.r, terms.dr, terms.d2r};
  }

  [[nodiscard]] double slope(double z) const final { return family().terms(z).dr; }

  // A family that has a cheaper formula hides one of the next two.
  [[nodiscard]] HWY_INLINE Factored factored(Pack z) const {
    const Terms<Pack> terms = family().terms(z);
    return {terms.factor, terms.level};
  }

  /// Times exp(lift), and with no care for underflow: callers turn to r where the result is tiny.
  [[nodiscard]] HWY_INLINE Densities densities(Pack z, Pack lift) const {
    const Factored parts = family().factored(z);
    return with_derivatives(parts.factor * exp(lift - parts.level), family().terms(z));
  }

  [[nodiscard]] Panel panel(Interval span, const LogPrior& prior, PanelMode mode) const final {
    const double half = (span.upper - span.lower) / 2;
    const auto node = [&](std::size_t i) {
      return span.lower + half * (1 + load(&rule_.nodes[i]));
    };
    alignas(64) GaussRule::Column values;
    double log_scale = 0;
    if (mode == PanelMode::unscaled) {
      alignas(64) GaussRule::Column factors;
      for (std::size_t i = 0; i < GaussRule::size; i += lanes) {
        const Factored density = family().factored(node(i));
        store(log_height(prior, node(i)) - density.level, &values[i]);
        store(density.factor, &factors[i]);
      }
      for (std::size_t i = 0; i < GaussRule::size; i += lanes) {
        store(load(&factors[i]) * exp(load(&values[i])), &values[i]);
      }
    } else {
      Pack top = minus_infinity;
      for (std::size_t i = 0; i < GaussRule::size; i += lanes) {
        const Pack value = log_height(prior, node(i)) - family().terms(node(i)).r;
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
      const Pack weighted = value * load(&rule_.weights[i]);
      mass += weighted;
      first += weighted * x;
      second += weighted * (x * x);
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

  [[nodiscard]] GradedSums graded_sums(const GradedNodes& nodes,
                                       const LogPrior& prior) const final {
    PlacedNodes placed;
    place(nodes, placed);
    alignas(64) std::array<double, GradedNodes::most> exponents;
    for (std::size_t i = 0; i < placed.count; i += lanes) {
      const Pack z = load(&placed.z[i]);
      const Factored density = family().factored(z);
      store(log_height(prior, z) - density.level, &exponents[i]);
      store(load(&placed.weight[i]) * density.factor, &placed.weight[i]);
    }
    // A posterior that the nodes resolve is near enough to this point for one pass to do.
    const double origin = nodes.map == GradedNodes::Map::even ? nodes.first : 0;
    Pack mass;
    Pack first;
    Pack second;
    Pack squares;
    for (std::size_t i = 0; i < placed.count; i += lanes) {
      const Pack term = load(&placed.weight[i]) * exp(load(&exponents[i]));
      const Pack gap = load(&placed.z[i]) - origin;
      mass += term;
      first += term * gap;
      second += term * gap * gap;
      squares += term * term;
    }
    const double total = sum_of(mass);
    const double inverse = 1 / total;
    const double mean = sum_of(first) * inverse;
    return {total * nodes.length * nodes.step, origin + mean,
            sum_of(second) * inverse - mean * mean, total * total / sum_of(squares)};
  }

  [[nodiscard]] GridSums grid_sums(Prior prior, std::span<const double> offsets) const final {
    const double sd = std::sqrt(prior.variance);
    const auto sums_of = [&](const auto& densities_at) HWY_ATTR {
      Densities sums{0, 0, 0};
      for (std::size_t i = 0; i < offsets.size(); i += lanes) {
        const Pack offset = load(offsets.data() + i);
        const Pack z = prior.mean - sd * offset;
        const Densities own = densities_at(z, -0.5 * offset * offset);
        const auto counts = hn::And(inside(z), Pack(0) < own.p);
        sums.p += only_if(counts, own.p);
        sums.dp += only_if(counts, own.dp);
        sums.d2p += only_if(counts, own.d2p);
      }
      return GridSums{sum_of(sums.p), sum_of(sums.dp), sum_of(sums.d2p)};
    };
    const GridSums sums =
        sums_of([&](Pack z, Pack lift) HWY_ATTR { return family().densities(z, lift); });
    if (sums.p0 > 1e-250) {
      return sums;
    }
    // Far out in a light tail every term underflows, unless they are taken relative to the largest.
    Pack top = minus_infinity;
    for (std::size_t i = 0; i < offsets.size(); i += lanes) {
      const Pack offset = load(offsets.data() + i);
      const Pack z = prior.mean - sd * offset;
      top =
          max(top, select(inside(z), -0.5 * offset * offset - family().terms(z).r, minus_infinity));
    }
    return sums_of([&, log_scale = max_of(top)](Pack z, Pack lift) HWY_ATTR {
      const Terms<Pack> terms = family().terms(z);
      return with_derivatives(exp(lift - terms.r - log_scale), terms);
    });
  }

  WeightSums reweigh(std::span<const double> z, const double* before, double total,
                     double* after) const final {
    const Pack unit = 1 / total;
    for (std::size_t i = 0; in_two_passes() && i < z.size(); i += lanes) {
      store(-family().factored(load(&z[i])).level, after + i);
    }
    const WeightSums sums = store_weights(z.size(), after, [&](std::size_t i) HWY_ATTR {
      const Pack at = load(&z[i]);
      const Pack p = in_two_passes() ? family().factored(at).factor * exp(load(after + i))
                                     : family().densities(at, 0).p;
      return only_if(inside(at), load(before + i) * unit * p);
    });
    if (sums.sum > 1e-50 && sums.sum < 1e50) {
      return sums;
    }
    // Far out in a tail, or at a pole, only the logarithms of the weights are in range.
    Pack top = minus_infinity;
    for (std::size_t i = 0; i < z.size(); i += lanes) {
      const Pack at = load(&z[i]);
      const Pack old = load(before + i);
      const Pack value = select(hn::And(inside(at), Pack(0) < old), log(old) - family().terms(at).r,
                                minus_infinity);
      top = max(top, value);
      store(value, after + i);
    }
    return store_weights(z.size(), after, [&, largest = max_of(top)](std::size_t i) HWY_ATTR {
      return exp(load(after + i) - largest);
    });
  }

 private:
  static constexpr double minus_infinity = -std::numeric_limits<double>::infinity();

  /// A family's own `factored` takes logarithms. Those and the exponentials overlap better in two
  /// short loops than in one long one.
  static constexpr bool in_two_passes() {
    return !std::is_same_v<decltype(&Family::factored), decltype(&DistributionOf::factored)>;
  }

  [[nodiscard]] HWY_INLINE const Family& family() const {
    return static_cast<const Family&>(*this);
  }

  [[nodiscard]] HWY_INLINE hn::Mask<Doubles> inside(Pack z) const {
    return hn::And(Pack(facts().support.lower) < z, z < Pack(facts().support.upper));
  }

  template <class WeightAt>
  static HWY_INLINE WeightSums store_weights(std::size_t count, double* to, const WeightAt& at) {
    Pack sum;
    Pack squares;
    for (std::size_t i = 0; i < count; i += lanes) {
      const Pack raw = at(i);
      // The floor keeps the weights and their squares clear of slow subnormal arithmetic.
      const Pack weight = only_if(Pack(1e-150) < raw, raw);
      store(weight, to + i);
      sum += weight;
      squares += weight * weight;
    }
    return {sum_of(sum), sum_of(squares)};
  }

  const GaussRule& rule_ = gauss_rule();
};

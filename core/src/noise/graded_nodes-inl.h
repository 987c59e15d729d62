// The places and weights of `GradedNodes`. families.cpp includes this once for each target.

struct PlacedNodes {
  std::size_t count;  ///< of whole vectors
  alignas(64) std::array<double, GradedNodes::most> z;
  alignas(64) std::array<double, GradedNodes::most> weight;  ///< dz / du, over the length
};

/// log(1 + x) with a small relative error, which a node close to a pole needs.
HWY_INLINE Pack precise_log1p(Pack x) { return select(x < Pack(1e-5), x - 0.5 * x * x, log1p(x)); }

inline HWY_NOINLINE void place(const GradedNodes& nodes, PlacedNodes& placed) {
  // The same nodes for any length of vector, so that all CPUs agree.
  placed.count = padded(static_cast<std::size_t>(std::ceil(nodes.count)));
  const Pack steps = Pack(hn::Iota(Doubles(), 0)) * nodes.step;
  const double stride = nodes.step * lanes;
  if (nodes.map == GradedNodes::Map::even) {
    Pack z = nodes.first + nodes.length * steps;
    for (std::size_t i = 0; i < placed.count; i += lanes) {
      store(z, &placed.z[i]);
      store(1, &placed.weight[i]);
      z += nodes.length * stride;
    }
    return;
  }

  const Pack growth = exp(Pack(stride));
  Pack x = nodes.first * exp(steps);
  if (nodes.map == GradedNodes::Map::peak) {
    for (std::size_t i = 0; i < placed.count; i += lanes) {
      const Pack above = 1 + nodes.bend * x;
      const Pack below = x + nodes.bend;
      const Pack inverse = 1 / (above * below);
      store(nodes.length * log(above * above * x * inverse), &placed.z[i]);
      store(nodes.bend * (x * below + above) * inverse, &placed.weight[i]);
      x = x * growth;
    }
    return;
  }

  // The exponentials and the logarithms overlap better in two short loops than in one long one.
  for (std::size_t i = 0; i < placed.count; i += lanes) {
    const Pack crowding = nodes.bend > 0 ? nodes.bend / x : 0;
    const Pack y = nodes.bend > 0 ? x * exp(-crowding) : x;
    store(y, &placed.z[i]);
    store((1 + crowding) * y / (1 + y), &placed.weight[i]);
    x = x * growth;
  }
  for (std::size_t i = 0; i < placed.count; i += lanes) {
    store(nodes.length * precise_log1p(load(&placed.z[i])), &placed.z[i]);
  }
}

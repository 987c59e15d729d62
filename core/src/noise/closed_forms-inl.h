// Exact posteriors that several families build on. families.cpp includes this once for each target.

/// The posterior under the density N(0, variance): the Kalman update.
HWY_INLINE Posterior gaussian_posterior(Prior prior, double variance) {
  const double inverse = 1 / (prior.variance + variance);
  const double gain = prior.variance * inverse;
  return {.shift = gain * prior.mean,
          .variance = gain * variance,
          .mass = special::inverse_root_two_pi * std::sqrt(inverse),
          .log_scale = -0.5 * prior.mean * prior.mean * inverse};
}

/// The posterior under the density exp(-z) on z > 0: a normal cut off at the edge.
HWY_INLINE Posterior exponential_posterior(Prior prior) {
  const double sd = std::sqrt(prior.variance);
  const double standardised = prior.mean / sd;
  const double a = sd - standardised;
  const NormalTail tail = normal_tail(a);
  return {.shift = a > 0 ? prior.mean - sd * tail.excess : prior.variance - sd * tail.mean,
          .variance = prior.variance * tail.variance,
          .mass = tail.mass,
          .log_scale = a > 0 ? -standardised * standardised / 2 : prior.variance / 2 - prior.mean};
}

/// The posterior under the sum of two densities, from that under each.
HWY_INLINE Posterior blended(const Posterior& a, const Posterior& b) {
  const double fade = exp(-abs(a.log_scale - b.log_scale));
  const double mass_a = a.log_scale >= b.log_scale ? a.mass : a.mass * fade;
  const double mass_b = a.log_scale >= b.log_scale ? b.mass * fade : b.mass;
  const double inverse = 1 / (mass_a + mass_b);
  const double share_a = mass_a * inverse;
  const double share_b = mass_b * inverse;
  const double gap = a.shift - b.shift;
  return {.shift = share_a * a.shift + share_b * b.shift,
          .variance = share_a * a.variance + share_b * b.variance + share_a * share_b * gap * gap,
          .mass = mass_a + mass_b,
          .log_scale = max(a.log_scale, b.log_scale)};
}

#include "noise/quadrature.h"

#include <algorithm>
#include <limits>

#include "noise/adaptive_panels.h"
#include "noise/special.h"

namespace noiselens {
namespace {

/// The share of the mass that may lie outside a window.
constexpr double lost_share = 3e-6;

/// Sums that are not scaled are trusted above this.
constexpr double smallest_mass = 1e-100;

/// What a quick rule gives where it fails. An optional's wide copies would stall the step.
constexpr Posterior unresolved{.mass = 0};

/// A window's half-width towards the noise's modes, in prior s.d., and the prior's height there.
/// What lies beyond is at most that height times the noise's whole mass.
struct Reach {
  double distance;
  double height;

  static Reach of(double distance) { return {distance, std::exp(-distance * distance / 2)}; }
};

/// The part of the support to sum over, and a bound on the mass that it leaves out.
struct Window {
  Interval span;
  double lost = 0;
};

[[gnu::always_inline]] inline Window window_of(const Distribution& noise, const LogPrior& prior,
                                               double sd, Reach reach) {
  // Away from the modes both factors fall, so what lies beyond this is negligible.
  constexpr double far_distance = 5.5;
  const Facts& facts = noise.facts();
  const bool modes_below = !facts.modes.empty() && facts.modes.front() < prior.origin;
  const bool modes_above = !facts.modes.empty() && facts.modes.back() > prior.origin;
  const double below = prior_reach(prior, sd * (modes_below ? reach.distance : far_distance));
  const double above = prior_reach(prior, sd * (modes_above ? reach.distance : far_distance));
  const Interval span{std::max(facts.support.lower, prior.origin - below),
                      std::min(facts.support.upper, prior.origin + above)};
  const bool open = (modes_below && span.lower > facts.support.lower) ||
                    (modes_above && span.upper < facts.support.upper);
  return {span, open ? reach.height : 0};
}

/// From a `Panel` or `GradedSums`, whose mass is to be multiplied by exp(`log_scale`).
template <class Sums>
Posterior posterior_from(const Sums& sums, const LogPrior& log_prior, double sd,
                         double log_scale = 0) {
  return {.shift = log_prior.origin - log_prior.lean - sums.mean,
          .variance = sums.variance,
          .mass = sums.mass * special::inverse_root_two_pi / sd,
          .log_scale = log_scale - log_prior.lean * log_prior.lean * log_prior.precision / 2};
}

Posterior by_graded_rule(const Distribution& noise, const LogPrior& prior, double sd) {
  const bool has_edge = noise.facts().support.lower == 0;
  Grading grading = noise.grading();
  double spacing = 0.85 * sd;
  Reach reach = Reach::of(7.2);  // with the far side, 16 even nodes
  for (int attempt = 0; attempt < 3; ++attempt) {
    const Window window = window_of(noise, prior, sd, reach);
    const Interval span{std::max(window.span.lower, grading.bulk.lower),
                        std::min(window.span.upper, grading.bulk.upper)};
    const GradedNodes nodes =
        graded_nodes(grading, has_edge, span, spacing, prior_reach(prior, sd));
    if (!(nodes.count > 1 && nodes.count < GradedNodes::most)) {
      break;
    }
    const GradedSums sums = noise.graded_sums(nodes, prior);
    const double allowed = lost_share * sums.mass;
    const bool trimmed = span.lower > window.span.lower || span.upper < window.span.upper;
    if (!(sums.mass > smallest_mass) || (trimmed && Grading::beyond_bulk > allowed)) {
      break;
    }
    // Fewer are in use on a Gaussian peak whose s.d. is less than the spacing.
    constexpr double fewest_in_use = 3.55;
    if (window.lost > allowed) {
      reach = Reach::of(std::sqrt(-2 * std::log(allowed / 2)));
    } else if (sums.nodes_in_use < fewest_in_use) {
      grading.step /= 2;
      spacing /= 2;
    } else {
      return posterior_from(sums, prior, sd);
    }
  }
  return unresolved;
}

[[gnu::always_inline]] inline Posterior by_one_panel(const Distribution& noise,
                                                     const LogPrior& prior, double sd) {
  const auto [span, lost] = window_of(noise, prior, sd, Reach::of(6.5));
  // A peak much narrower than the nodes' spacing could hide between them.
  constexpr double most_peak_widths = 40;
  if (span.upper - span.lower > most_peak_widths * noise.peak_width() &&
      std::ranges::any_of(noise.facts().modes, [&span = span](double mode) {
        return mode >= span.lower && mode <= span.upper;
      })) {
    return unresolved;
  }
  const Panel panel = noise.panel(span, prior, PanelMode::unscaled);
  const bool whole = panel.mass > smallest_mass && lost < lost_share * panel.mass;
  return whole && resolved(noise, panel, 3e-2) ? posterior_from(panel, prior, sd) : unresolved;
}

/// Whether the prior is so narrow, and so far from the noise's landmarks, that nodes placed in z
/// would lose their digits. The cost is then a parabola over the whole posterior.
bool pinpoint(const Distribution& noise, Prior prior, double sd) {
  const Interval& support = noise.facts().support;
  const double room = std::min({std::abs(prior.mean), prior.mean - support.lower,  //
                                support.upper - prior.mean});
  return room > 1e6 * sd;
}

/// Laplace's method: Newton steps on shift = variance * r'(mean - shift).
std::optional<Posterior> laplace_posterior(const Distribution& noise, Prior prior, double sd) {
  double shift = 0;
  for (int step = 0; step < 30 && !noise.outside(prior.mean - shift); ++step) {
    const Cost cost = noise.cost(prior.mean - shift);
    const double stiffness = 1 + prior.variance * cost.d2r;
    if (!(stiffness > 0)) {
      break;
    }
    const double change = (prior.variance * cost.dr - shift) / stiffness;
    shift += change;
    if (std::abs(change) <= 1e-9 * std::max(sd, std::abs(shift))) {
      return Posterior{.shift = shift,
                       .variance = prior.variance / stiffness,
                       .mass = 1 / std::sqrt(stiffness),
                       .log_scale = -cost.r - shift * shift / (2 * prior.variance)};
    }
  }
  return std::nullopt;
}

LogPrior log_prior_of(const Distribution& noise, Prior prior) {
  const Interval& support = noise.facts().support;
  const double origin = std::clamp(prior.mean, support.lower, support.upper);
  return {origin, origin - prior.mean, 1 / prior.variance};
}

}  // namespace

Posterior integrate_posterior(const Distribution& noise, Prior prior) {
  const double sd = std::sqrt(prior.variance);
  if (pinpoint(noise, prior, sd)) {
    if (const auto posterior = laplace_posterior(noise, prior, sd)) {
      return *posterior;
    }
  }
  const LogPrior log_prior = log_prior_of(noise, prior);
  const LogShape& shape = noise.facts().log_shape;
  if (shape.unit == 0 || sd < shape.panel_sd) {
    if (const Posterior quick = by_one_panel(noise, log_prior, sd); quick.mass > 0) {
      return quick;
    }
  }
  if (shape.unit > 0) {
    if (const Posterior quick = by_graded_rule(noise, log_prior, sd); quick.mass > 0) {
      return quick;
    }
  }
  const Panel sums = integrate_adaptively(noise, log_prior, PanelMode::moments);
  return posterior_from(sums, log_prior, sd, sums.log_scale);
}

// With u = (z - mean) / sd, the integral of p(z) Phi(-u) is F(mean) plus that of
// p(z) sign(u) phi(u) Mills(|u|): the posterior's own integrand, times a bounded factor.
double integrate_cdf(const Distribution& noise, Prior prior) {
  const double sd = std::sqrt(prior.variance);
  const double below = noise.cdf_anywhere(prior.mean);
  if (!(sd > 0) || pinpoint(noise, prior, sd)) {
    return below;
  }
  const LogPrior log_prior = log_prior_of(noise, prior);
  const Panel sums = integrate_adaptively(noise, log_prior, PanelMode::with_tail);
  const double evidence =
      std::exp(posterior_from(sums, log_prior, sd, sums.log_scale).log_evidence());
  return std::clamp(below + sd * evidence * sums.tail, 0.0, 1.0);
}

}  // namespace noiselens

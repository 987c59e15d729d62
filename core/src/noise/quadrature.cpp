#include "noise/quadrature.h"

#include <algorithm>
#include <limits>

#include "noise/adaptive_panels.h"
#include "noise/special.h"

namespace noiselens {
namespace {

/// Half-widths of the first window in prior s.d., towards the noise's modes and away from them,
/// and of the second try. Beyond the last, 32 nodes no longer resolve the prior.
constexpr double near_reach = 6.0;
constexpr double far_reach = 5.25;
constexpr double widest_reach = 8.5;

/// The share of the mass that may lie outside the window.
constexpr double lost_share = 1e-5;

Posterior posterior_from(const Panel& sums, const LogPrior& log_prior, double sd) {
  return {.shift = log_prior.origin - log_prior.lean - sums.mean,
          .variance = sums.variance,
          .mass = sums.mass * special::inverse_root_two_pi / sd,
          .log_scale = sums.log_scale - log_prior.lean * log_prior.lean * log_prior.precision / 2};
}

/// The sums over the two parts of a span that one panel did not resolve, or no mass if the parts
/// are not resolved either. An edge needs the narrower part.
[[gnu::noinline]] Panel two_panels(const Distribution& noise, const LogPrior& prior,
                                   Interval span) {
  const double share = span.lower == noise.facts().support.lower ? 0.2 : 0.5;
  const double cut = span.lower + share * (span.upper - span.lower);
  const Panel a = noise.panel({span.lower, cut}, prior, PanelMode::plain);
  const Panel b = noise.panel({cut, span.upper}, prior, PanelMode::plain);
  if (!resolved(noise, a, 1e-2) || !resolved(noise, b, 1e-2)) {
    return {};
  }
  const double mass = a.mass + b.mass;
  const double share_b = b.mass / mass;
  const double gap = b.mean - a.mean;
  return {.span = span,
          .mass = mass,
          .mean = a.mean + share_b * gap,
          .variance = (1 - share_b) * (a.variance + share_b * gap * gap) + share_b * b.variance};
}

/// From a window around the prior's mean, or with no mass if that is not enough.
/// `height` is exp(-reach^2 / 2).
[[gnu::always_inline]] inline Posterior in_window(const Distribution& noise, const LogPrior& prior,
                                                  double sd, double reach, double height) {
  const Facts& facts = noise.facts();
  const bool modes_below = !facts.modes.empty() && facts.modes.front() < prior.origin;
  const bool modes_above = !facts.modes.empty() && facts.modes.back() > prior.origin;
  const Interval span{
      std::max(facts.support.lower,
               prior.origin - prior_reach(prior, sd * (modes_below ? reach : far_reach))),
      std::min(facts.support.upper,
               prior.origin + prior_reach(prior, sd * (modes_above ? reach : far_reach)))};

  // A peak much narrower than the nodes' spacing could hide between them.
  constexpr double most_peak_widths = 40;
  if (span.upper - span.lower > most_peak_widths * noise.peak_width() &&
      std::any_of(facts.modes.begin(), facts.modes.end(),
                  [&](double mode) { return mode >= span.lower && mode <= span.upper; })) {
    return {.mass = 0};
  }
  const Panel panel = noise.panel(span, prior, PanelMode::plain);

  // Away from the modes both factors fall. Towards them, what lies outside is at most the prior's
  // height there times the noise's whole mass, and at most the prior's tail times the noise's peak.
  const bool open = (modes_below && span.lower > facts.support.lower) ||
                    (modes_above && span.upper < facts.support.upper);
  const double outside = open ? height * std::min(1.0, noise.peak_density() * sd / reach) : 0;
  constexpr double smallest_mass = 1e-250;
  if (!(panel.mass > smallest_mass && outside < lost_share * panel.mass)) {
    return {.mass = 0};
  }
  if (resolved(noise, panel, 3e-2)) [[likely]] {
    return posterior_from(panel, prior, sd);
  }
  return posterior_from(two_panels(noise, prior, span), prior, sd);
}

[[gnu::noinline]] Posterior harder_posterior(const Distribution& noise, const LogPrior& prior,
                                             double sd) {
  const Posterior wider =
      in_window(noise, prior, sd, widest_reach, std::exp(-widest_reach * widest_reach / 2));
  return wider.mass > 0
             ? wider
             : posterior_from(integrate_adaptively(noise, prior, PanelMode::scaled), prior, sd);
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
  const Posterior first =
      in_window(noise, log_prior, sd, near_reach, std::exp(-near_reach * near_reach / 2));
  return first.mass > 0 ? first : harder_posterior(noise, log_prior, sd);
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
  const double evidence = std::exp(posterior_from(sums, log_prior, sd).log_evidence());
  return std::clamp(below + sd * evidence * sums.tail, 0.0, 1.0);
}

}  // namespace noiselens

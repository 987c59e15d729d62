#include "noise/graded_rule.h"

#include <algorithm>
#include <limits>

#include "noise/distribution.h"

namespace noiselens {
namespace {

/// The first z, going out from the peak in u, beyond which the mass and the variance are
/// negligible. For a tail too heavy for that, it is the end of the support.
double end_of_bulk(const Distribution& noise, LogShape shape, double direction) {
  const bool has_edge = noise.facts().support.lower == 0;
  constexpr double farthest = 300;
  for (double distance = 7 / std::sqrt(1 + shape.curvature); distance < farthest;
       distance *= 1.12) {
    const double u = direction * distance;
    const double ratio = has_edge ? std::exp(u) : std::sinh(u);
    const double z = shape.unit * ratio;
    if (std::exp(-noise.cost(z).r) * std::abs(z) * (1 + ratio * ratio) < Grading::beyond_bulk) {
      return z;
    }
  }
  return direction < 0 ? noise.facts().support.lower : noise.facts().support.upper;
}

/// At most exp(t) - 1, which is the x of the edge's map, without its bend, at z = length t.
double edge_place_below(double t) { return t * (1 + t / 2); }

/// The log of `bend` plus that x, or a little more.
double log_edge_place_above(double t, double bend) {
  return t > 2 ? t : std::log(bend + t * (1 + t * (0.5 + 0.3 * t)));
}

/// The x of the peak's map at z = length t: the root of bend x^2 - (exp(t) - 1) x - bend exp(t).
double peak_place(double t, double bend) {
  const double growth = std::exp(std::abs(t));
  const double half = (growth - 1) / (2 * bend);
  const double x = half + std::sqrt(half * half + growth);
  return t < 0 ? 1 / x : x;
}

}  // namespace

Grading grading_of(const Distribution& noise, LogShape shape) {
  // A step of 0.55 suits any power of z, and one of 0.8 s.d. a peak, or a little more if it is
  // symmetric. The finer of the two rules.
  const double sds = noise.facts().support.lower == 0 ? 0.8 : 0.92;
  return {.unit = shape.unit,
          .step = 1 / std::sqrt(std::hypot(1 / (0.55 * 0.55), shape.curvature / (sds * sds))),
          .bulk = {end_of_bulk(noise, shape, -1), end_of_bulk(noise, shape, 1)}};
}

GradedNodes graded_nodes(const Grading& grading, bool has_edge, Interval span, double spacing,
                         double prior_width) {
  // Products with these do not wait for each other, as a chain of quotients would.
  const double per_step = 1 / grading.step;
  const double per_length = grading.step / spacing;
  GradedNodes nodes{.length = spacing * per_step, .step = grading.step};
  const double lower = span.lower * per_length;
  const double upper = span.upper * per_length;
  constexpr double straight = 2;  // from here on, both maps are nearly even
  if (lower > straight || upper < -straight) {
    nodes.first = span.lower;
    nodes.count = (span.upper - span.lower) / spacing + 1;
    return nodes;
  }
  if (has_edge) {
    nodes.map = GradedNodes::Map::edge;
    nodes.first = edge_place_below(lower);
    // Below the knee both factors are nearly powers of z, and the steps can grow without harm.
    const double knee = 0.1 * std::min(grading.unit, prior_width) * per_length;
    if (nodes.first < 0.01 * knee) {
      nodes.bend = knee;
      nodes.first = knee / std::log(knee / nodes.first);
    }
    nodes.count = (log_edge_place_above(upper, nodes.bend) - std::log(nodes.first)) * per_step + 1;
  } else {
    nodes.map = GradedNodes::Map::peak;
    nodes.bend = grading.unit / (grading.unit + 2 * nodes.length);
    nodes.first = peak_place(lower, nodes.bend);
    nodes.count = std::log(peak_place(upper, nodes.bend) / nodes.first) * per_step + 1;
  }
  return nodes;
}

}  // namespace noiselens

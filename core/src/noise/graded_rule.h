#pragma once

#include <cstddef>

#include "noiselens/noise.h"

// The trapezoidal rule converges exponentially on an analytic integrand.
// Here it runs in a variable u in which both factors of a posterior are
// smooth: z grows as exp(u) near the density's edge or peak, and as u where the prior is the
// narrower. So a few dozen nodes serve for any ratio of their widths.
namespace noiselens {

namespace detail {
class Distribution;
}

/// The shape of an analytic density in u. With an edge z = unit exp(u), and otherwise
/// z = unit sinh(u). In both cases the density of u has its peak at 0.
struct LogShape {
  double unit = 0;       ///< 0 for a density that is not known to be analytic
  double curvature = 0;  ///< of the cost of u, at its peak
  /// The widest prior, as an s.d. in z, for which one Gauss-Legendre panel mostly does. It is the
  /// cheaper rule, but needs a density that is smooth at its edge.
  double panel_sd = 0;
};

/// Whether a density that rises as z^(shape - 1) lets that panel have five digits.
constexpr bool smooth_edge(double shape) { return shape == 1 || shape >= 2; }

/// What the rule needs to know of a density.
struct Grading {
  double unit = 0;
  double step = 0;  ///< in u
  Interval bulk{};  ///< beyond each end lies a share of at most `beyond_bulk`

  static constexpr double beyond_bulk = 1e-12;
};

Grading grading_of(const detail::Distribution& noise, LogShape shape);

/// Nodes z(x) at x = first exp(k step), for k = 0, 1, ... until there are at least `count`.
struct GradedNodes {
  enum class Map {
    even,  ///< z = first + k step length, far from the edge or the peak
    edge,  ///< z = length log(1 + x exp(-bend / x)); the bend crowds the nodes into a pole
    peak,  ///< z = length log((1 + bend x) / (1 + bend / x))
  };
  static constexpr std::size_t most = 256;

  Map map = Map::even;
  double length = 0;
  double bend = 0;
  double first = 0;
  double step = 0;
  double count = 0;  ///< may be more than `most`, or NaN
};

/// Nodes over `span`, at most `spacing` apart. Near an edge the prior changes over `prior_width`.
GradedNodes graded_nodes(const Grading& grading, bool has_edge, Interval span, double spacing,
                         double prior_width);

}  // namespace noiselens

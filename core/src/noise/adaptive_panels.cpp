#include "noise/adaptive_panels.h"

#include <algorithm>
#include <array>
#include <boost/container/static_vector.hpp>
#include <limits>

namespace noiselens {
namespace {

constexpr std::size_t most_panels = 256;
constexpr double most_tail_scales = 50;
constexpr double minus_infinity = -std::numeric_limits<double>::infinity();

class AdaptivePanels {
 public:
  AdaptivePanels(const Distribution& noise, const LogPrior& prior, PanelMode mode)
      : noise_(noise),
        support_(noise.facts().support),
        prior_(prior),
        mode_(mode),
        sd_(1 / std::sqrt(prior.precision)) {}

  Panel integrate() {
    const Cuts cuts = first_cuts();
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      if (cuts[i] > cuts[i - 1]) {
        pieces_.push_back(evaluate({cuts[i - 1], cuts[i]}));
      }
    }
    Panel sums = total();
    while (refine(sums)) {
      sums = total();
    }
    return sums;
  }

 private:
  struct Piece {
    Panel panel;
    double log_error;  ///< of the mass; minus infinity once the piece is final
  };
  using Cuts = boost::container::static_vector<double, most_panels / 2>;

  [[nodiscard]] double log_prior(double z) const {
    const double u = z - prior_.origin;
    return -u * (u / 2 + prior_.lean) * prior_.precision;
  }

  [[nodiscard]] Cuts first_cuts() const {
    // Past the outermost mode and the prior's mean, both factors fall.
    const auto& modes = noise_.facts().modes;
    const double reach = prior_reach(prior_, 6.5 * sd_);
    const double lower = modes.empty() ? prior_.origin : std::min(modes.front(), prior_.origin);
    const double upper = modes.empty() ? prior_.origin : std::max(modes.back(), prior_.origin);
    Cuts cuts{std::max(support_.lower, lower - reach), std::min(support_.upper, upper + reach)};
    const auto cut_at = [&cuts](double z) {
      if (z > cuts[0] && z < cuts[1] && cuts.size() < Cuts::static_capacity) {
        cuts.push_back(z);
      }
    };
    cut_at(prior_.origin - reach);
    cut_at(prior_.origin + reach);
    if (mode_ == PanelMode::with_tail) {
      cut_at(prior_.origin);
    }
    for (const double mode : modes) {
      // A kink, as Laplace noise has, must be at the end of a panel.
      if (!(noise_.cost_anywhere(mode).d2r > 0)) {
        cut_at(mode);
      }
      cut_at(mode - 5 * noise_.peak_width());
      cut_at(mode + 5 * noise_.peak_width());
    }
    std::sort(cuts.begin(), cuts.end());
    return cuts;
  }

  /// The distance from the nearest mode, which is the scale on which a power tail changes.
  [[nodiscard]] double tail_scale(double z) const {
    double nearest = std::numeric_limits<double>::infinity();
    for (const double mode : noise_.facts().modes) {
      nearest = std::min(nearest, std::abs(z - mode));
    }
    return std::max(nearest, noise_.peak_width());
  }

  /// The shoulder of a peak can hide between the end of a far wider panel and its first nodes.
  [[nodiscard]] double log_hidden_mass(Interval span) const {
    double most = minus_infinity;
    for (const double end : {span.lower, span.upper}) {
      const double scale = tail_scale(end);
      if (span.upper - span.lower > most_tail_scales * scale && end > support_.lower &&
          end < support_.upper) {
        most = std::max(most, log_prior(end) - noise_.cost(end).r + std::log(scale));
      }
    }
    return most;
  }

  [[nodiscard]] Piece evaluate(Interval span) const {
    const double width = span.upper - span.lower;
    // No rule resolves a pole, but seen from far enough, all its mass sits at one point.
    if (span.lower == support_.lower && width < 1e-6 * std::min(1.0, prior_reach(prior_, sd_)) &&
        std::isinf(noise_.peak_density())) {
      Panel point = noise_.panel(span, prior_, mode_);
      point.log_scale = log_prior(span.lower);
      point.mass = noise_.cdf(span.upper);
      return {point, minus_infinity};
    }
    const Panel panel = noise_.panel(span, prior_, mode_);
    const double resolution = 1e-13 * std::max(std::abs(span.lower), std::abs(span.upper));
    if (width < std::max(resolution, 1e-290)) {
      return {panel, minus_infinity};
    }
    const double hidden = log_hidden_mass(span);
    if (resolved(noise_, panel, 3e-3)) {
      return {panel, hidden};
    }
    if (panel.roughness < 0.1) {
      return {panel, std::max(hidden, panel.log_scale + std::log(panel.roughness * panel.mass))};
    }
    // The mass may sit between an end and the nearest node.
    double top = panel.log_scale;
    for (const double end : {span.lower, span.upper}) {
      if (end > support_.lower && end < support_.upper) {
        top = std::max(top, log_prior(end) - noise_.cost(end).r);
      }
    }
    return {panel, top + std::log(width)};
  }

  [[nodiscard]] Panel total() const {
    Panel sums{.log_scale = minus_infinity};
    for (const Piece& piece : pieces_) {
      if (piece.panel.mass > 0) {
        sums.log_scale = std::max(sums.log_scale, piece.panel.log_scale);
      }
    }
    for (const Piece& piece : pieces_) {
      const Panel& panel = piece.panel;
      const double mass = panel.mass * std::exp(panel.log_scale - sums.log_scale);
      if (mass > 0) {
        sums.mass += mass;
        const double share = mass / sums.mass;
        const double gap = panel.mean - sums.mean;
        const double side = panel.span.lower < prior_.origin ? -1 : 1;
        sums.mean += share * gap;
        sums.variance = (1 - share) * (sums.variance + share * gap * gap) + share * panel.variance;
        sums.tail += share * (side * panel.tail - sums.tail);
      }
    }
    return sums;
  }

  /// Where to split: close to a peak, an edge or the end that holds the mass, or else in the
  /// middle.
  [[nodiscard]] double cut_of(const Panel& panel) const {
    const auto [lower, upper] = panel.span;
    const double width = upper - lower;
    const double step = 0.8 * most_tail_scales;
    if (width > most_tail_scales * std::min(tail_scale(lower), tail_scale(upper))) {
      return tail_scale(lower) < tail_scale(upper) ? lower + step * tail_scale(lower)
                                                   : upper - step * tail_scale(upper);
    }
    const double place = (panel.mean - lower) / width;
    if (place > 0.92) {
      return upper - width / 12;
    }
    return lower + width / (place < 0.08 || lower == support_.lower ? 12 : 2);
  }

  /// Splits each piece whose error matters. Returns whether there was one.
  bool refine(const Panel& sums) {
    constexpr double tolerance = 2e-5;
    const std::size_t count = pieces_.size();
    for (std::size_t i = 0; i < count && pieces_.size() < most_panels; ++i) {
      if (pieces_[i].log_error == minus_infinity) {
        continue;
      }
      const auto [lower, upper] = pieces_[i].panel.span;
      const double distance = std::max(std::abs(lower - sums.mean), std::abs(upper - sums.mean));
      const double error = std::exp(pieces_[i].log_error - sums.log_scale);
      if (error * (sums.variance + distance * distance) > tolerance * sums.mass * sums.variance) {
        const double cut = cut_of(pieces_[i].panel);
        pieces_[i] = evaluate({lower, cut});
        pieces_.push_back(evaluate({cut, upper}));
      }
    }
    return pieces_.size() > count;
  }

  const Distribution& noise_;
  Interval support_;
  LogPrior prior_;
  PanelMode mode_;
  double sd_;
  boost::container::static_vector<Piece, most_panels> pieces_;
};

}  // namespace

Panel integrate_adaptively(const Distribution& noise, const LogPrior& prior, PanelMode mode) {
  return AdaptivePanels(noise, prior, mode).integrate();
}

}  // namespace noiselens

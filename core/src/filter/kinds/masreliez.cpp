#include <limits>

#include "filter/exact_update.h"
#include "filter/gaussian_engine.h"
#include "filter/kinds/kinds.h"
#include "simd/targets.h"

namespace noiselens {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

template <std::size_t N>
class MasreliezRule {
 public:
  explicit MasreliezRule(const EngineParts& parts)
      : points_(static_cast<std::size_t>(number(parts.options, "points"))) {
    const double span = number(parts.options, "span");
    offsets_.assign(padded(points_), not_a_number);
    for (std::size_t i = 0; i < points_; ++i) {
      offsets_[i] = span * (2 * static_cast<double>(i) / static_cast<double>(points_ - 1) - 1);
    }
  }

  [[gnu::always_inline]] void update(const Update<N>& update) const {
    update.in_turn([&](const Reading& reading, const Innovation& innovation) {
      const Distribution& noise = Distribution::of(*reading.noise);
      const Prior prior = noise.prior(innovation.residual, innovation.variance);
      update.events.outside_support += noise.outside(prior.mean) ? 1 : 0;
      const GridSums sums = noise.grid_sums(prior, {offsets_.data(), points_});
      const double score = sums.p1 / sums.p0;
      const double ratio = 1 + prior.variance * (sums.p2 / sums.p0 - score * score);
      // The sums ignore the support's edge, so the variance can turn negative: that is divergence.
      if (!(ratio > 0)) {
        return Correction{not_a_number, not_a_number, not_a_number};
      }
      return correction_to({-prior.variance * score, prior.variance * ratio}, noise,
                           innovation.variance);
    });
  }

 private:
  std::size_t points_;
  std::vector<double> offsets_;
};

}  // namespace

FilterKind masreliez_kind() {
  return {.description =
              {"masreliez",
               "Masreliez",
               "Masreliez's score-function filter, on an even grid. It is near the best on smooth "
               "noise, but ignores the edge of a one-sided density and then diverges.",
               {{.key = "points",
                 .help = "The number of grid points.",
                 .kind = Kind::integer,
                 .range = {2, 1e6},
                 .slider = {10, 400, true},
                 .fallback = 50.0},
                {.key = "span",
                 .help = "How far the grid reaches, in standard deviations of the prediction.",
                 .range = positive,
                 .slider = {2, 10},
                 .fallback = 5.0}}},
          .make = &make_gaussian_engine<MasreliezRule>,
          .needs_narrow_prior = true};
}

}  // namespace noiselens

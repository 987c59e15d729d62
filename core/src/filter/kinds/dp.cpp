#include "filter/dp_fit.h"
#include "filter/gaussian_engine.h"
#include "filter/kinds/kinds.h"
#include "filter/per_noise.h"
#include "model/factor.h"

namespace noiselens {
namespace {

template <std::size_t N>
class DpRule {
 public:
  explicit DpRule(const EngineParts& parts)
      : iterations_(static_cast<int>(number(parts.options, "iterations"))),
        fits_(parts.noise,
              [options = parts.options](const Noise& noise) { return DpFit(noise, options); }),
        fitted_at_(parts.noise.size()),
        prior_(parts.states),
        iterate_(zeros<N>(parts.states)) {}

  [[gnu::always_inline]] void update(const Update<N>& update) {
    if (iterations_ > 1) {
      iterate(update);
    } else {
      // The first reading meets the belief as it is, so its residual is that of its innovation.
      fit_at(update.belief.mean, update, 1);
      minimise(update, 1, true);
    }
  }

 private:
  /// Every output's quadratic is fitted at the same state, as the paper's diagonal M is.
  [[gnu::always_inline]] void fit_at(const Numbers<N>& state, const Update<N>& update,
                                     std::size_t first) {
    for (std::size_t i = first; i < update.readings.size(); ++i) {
      const Comparison comparison = compare(update.readings[i], state.data(), state.size());
      fitted_at_[i] = comparison.residual / comparison.scale;
    }
  }

  /// Outputs taken in turn reach the joint minimum, if each slope follows its residual.
  [[gnu::always_inline]] void minimise(const Update<N>& update, std::size_t first_fitted,
                                       bool count_events) {
    update.in_turn([&](const Reading& reading,
                       const Innovation& innovation) __attribute__((always_inline)) {
      const auto i = static_cast<std::size_t>(&reading - update.readings.data());
      const double fitted_at = i < first_fitted ? innovation.residual : fitted_at_[i];
      const DpQuadratic fit = fits_.of(reading, update.known_plain).at(fitted_at);
      update.events.outside_support += count_events && fit.outside ? 1 : 0;
      const double slope = i < first_fitted
                               ? fit.slope
                               : fit.slope + fit.curvature * (innovation.residual - fitted_at);
      return Correction{slope / (1 + innovation.variance * fit.curvature), 1, fit.curvature};
    });
  }

  /// The paper's Remark 2. After the first full step, each goes half way to the new minimum.
  [[gnu::noinline]] void iterate(const Update<N>& update) {
    Belief<N>& belief = update.belief;
    belief.read(prior_);
    iterate_ = belief.mean;
    bool converged = false;
    for (int round = 0; round < iterations_ && !converged; ++round) {
      belief.assign(prior_);
      fit_at(iterate_, update, 0);
      minimise(update, 0, round == 0);
      converged = true;
      for (std::size_t i = 0; i < belief.size(); ++i) {
        const double change = belief.mean[i] - iterate_[i];
        const double variance = covariance_entry(prior_.factor.data(), belief.size(), i, i);
        converged = converged && change * change <= 1e-6 * variance;
        iterate_[i] += round == 0 ? change : change / 2;
      }
    }
    belief.mean = iterate_;
    update.events.iteration_caps += converged ? 0 : 1;
  }

  int iterations_;
  PerNoise<DpFit> fits_;
  std::vector<double> fitted_at_;  ///< a residual for each reading
  State prior_;
  Numbers<N> iterate_;
};

}  // namespace

FilterKind dp_kind() {
  return {
      .description =
          {"dp",
           "DP (paper)",
           "The paper's estimator. At each step it fits a parabola to the noise's cost, anchored "
           "at the mode, and makes a Kalman update with it. It costs little more than a Kalman "
           "filter, but on one-sided noise its variance is far too small.",
           {{.key = "outside",
             .help = "The pull of a residual outside the support: towards the mode, or by the "
                     "cost's slope at the edge.",
             .kind = Kind::choice,
             .fallback = "mode",
             .choices = {"mode", "edge"}},
            {.key = "margin",
             .help = "How far inside the support such a residual is put, as a share of the "
                     "noise's scale.",
             .range = {1e-30, 1e3},
             .slider = {1e-10, 1, true},
             .fallback = 1e-8},
            {.key = "iterations",
             .help = "The most times that an update refits its parabola. The paper uses 1.",
             .kind = Kind::integer,
             .range = {1, 1000},
             .slider = {1, 20},
             .fallback = 1.0}}},
      .make = &make_gaussian_engine<DpRule>,
      .needs_narrow_prior = true};
}

}  // namespace noiselens

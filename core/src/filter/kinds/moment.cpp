#include "filter/exact_update.h"
#include "filter/gaussian_engine.h"
#include "filter/kinds/kinds.h"

namespace noiselens {
namespace {

template <std::size_t N>
struct MomentRule {
  explicit MomentRule(const EngineParts& /*parts*/) {}

  [[gnu::always_inline]] void update(const Update<N>& update) const {
    update.in_turn([&](const Reading& reading, const Innovation& innovation) {
      const Distribution& noise = Distribution::of(*reading.noise);
      const Prior prior = noise.prior(innovation.residual, innovation.variance);
      update.events.outside_support += noise.outside(prior.mean) ? 1 : 0;
      return correction_to(noise.posterior(prior), noise, innovation.variance);
    });
  }
};

template <std::size_t N>
class MomentEngine final : public GaussianEngine<MomentRule, N, BayesEngine> {
 public:
  using GaussianEngine<MomentRule, N, BayesEngine>::GaussianEngine;

  void judge(Readings readings, Detail detail, std::span<Judgement> judgements) override {
    for (std::size_t i = 0; i < readings.size(); ++i) {
      judgements[i] = {};
      if (detail == Detail::all) {
        const auto [residual, variance, scale] = this->belief().project(readings[i]);
        judgements[i] = {
            .residual = residual * scale, .variance = variance * scale * scale, .scale = scale};
      }
    }
    for (std::size_t i = 0; i < readings.size(); ++i) {
      if (!std::isnan(readings[i].value)) {
        take(readings[i], detail, judgements[i]);
      }
    }
  }

 private:
  void take(const Reading& reading, Detail detail, Judgement& judgement) {
    const Distribution& noise = Distribution::of(*reading.noise);
    const Innovation innovation = this->belief().project(reading);
    const Prior prior = noise.prior(innovation.residual, innovation.variance);
    const Posterior posterior = posterior_of(noise, innovation);
    judgement.loglik =
        std::log(posterior.mass * noise.inverse_scale() / innovation.scale) + posterior.log_scale;
    if (detail == Detail::all) {
      judgement.pit = noise.convolved_cdf(prior);
    }
    if (innovation.variance > least_variance) {
      this->counts().outside_support += noise.outside(prior.mean) ? 1 : 0;
      this->belief().correct(correction_to(posterior, noise, innovation.variance));
    }
  }
};

}  // namespace

std::unique_ptr<BayesEngine> make_moment_engine(const EngineParts& parts) {
  return make_sized<BayesEngine, MomentEngine>(parts.states, parts);
}

FilterKind moment_kind() {
  return {
      .description =
          {"moment", "Moment",
           "Assumed-density filtering: each update takes the exact posterior's mean and variance. "
           "On most noise it is as accurate as a particle filter, at a small part of the cost."},
      .make = [](const EngineParts& parts) -> std::unique_ptr<Engine> {
        return make_moment_engine(parts);
      },
      .group = FilterGroup::ours};
}

}  // namespace noiselens

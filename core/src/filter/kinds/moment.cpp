#include "filter/exact_update.h"
#include "filter/gaussian_engine.h"
#include "filter/kinds/kinds.h"

namespace noiselens {
namespace {

template <std::size_t N>
class MomentRule {
 public:
  explicit MomentRule(const EngineParts& parts) : noise_(parts.noise), logliks_(parts.logliks) {}

  [[gnu::always_inline]] void update(const Update<N>& update) const {
    update.in_turn(
        [&](std::size_t output, double residual, double variance) {
          const Distribution& noise = Distribution::of(noise_[output]);
          const Prior prior = noise.prior(residual, variance);
          update.events.outside_support += noise.outside(prior.mean) ? 1 : 0;
          const Posterior posterior = noise.posterior(prior);
          if (logliks_ != nullptr) {
            logliks_[output] += log_density(posterior, noise);
          }
          return correction_to(posterior, noise, variance);
        },
        [&](std::size_t output, double residual) {
          if (logliks_ != nullptr) {
            logliks_[output] -= noise_[output].cost(residual).r;
          }
        });
  }

 private:
  std::vector<Noise> noise_;
  double* logliks_;
};

}  // namespace

FilterKind moment_kind() {
  return {{"moment", "Moment",
           "Assumed-density filtering: each update takes the exact posterior's mean and variance. "
           "It is as accurate as a particle filter at a small part of the cost, and its "
           "uncertainty is honest."},
          &make_gaussian_engine<MomentRule>};
}

}  // namespace noiselens

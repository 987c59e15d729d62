#include "filter/scalar_update.h"

#include "filter/catalog.h"
#include "filter/dp_fit.h"
#include "filter/engine.h"

namespace noiselens {

std::optional<Gaussian> scalar_update(std::string_view filter, const Settings& options,
                                      const Noise& noise, double prior_variance, double residual) {
  const Model model{.states = 1,
                    .outputs = 1,
                    .A = {1},
                    .C = {1},
                    .drift = {0},
                    .q_factor = {0},
                    .x0 = {0},
                    .p0_factor = {prior_variance}};
  const auto engine = make_engine(filter, model, {noise}, options, 1);
  engine->update(&residual);
  Gaussian answer;
  engine->read(&answer.mean, &answer.variance);
  return engine->diverged() ? std::nullopt : std::optional(answer);
}

double log_evidence(const Noise& noise, double prior_variance, double residual) {
  if (!(prior_variance > 0)) {
    return -noise.cost(residual).r;
  }
  const Distribution& standard = Distribution::of(noise);
  return standard.posterior(standard.prior(residual, prior_variance)).log_evidence() -
         std::log(standard.facts().scale);
}

Parabola dp_parabola(const Noise& noise, const Settings& options, double residual) {
  const DpQuadratic fit =
      DpFit(noise, filter_kind("dp").resolve(options, "filters.dp.")).at(residual);
  return {fit.curvature > 0 ? residual - fit.slope / fit.curvature : residual, fit.curvature};
}

}  // namespace noiselens

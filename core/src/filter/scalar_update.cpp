#include "filter/scalar_update.h"

#include "filter/catalog.h"
#include "filter/dp_fit.h"
#include "filter/kind.h"

namespace noiselens {

std::optional<Gaussian> scalar_update(std::string_view filter, const Settings& options,
                                      const Noise& noise, double prior_variance, double residual) {
  const std::vector<Noise> each{noise};
  const std::unique_ptr<Engine> engine = make_engine(filter, {1, each, options});
  Gaussian belief{0, prior_variance};
  engine->begin(1);
  engine->assign({&belief.mean, &belief.variance});
  const double c = 1;
  const Reading reading{.c = &c, .value = residual, .noise = &noise};
  engine->update({&reading, 1});
  engine->read({&belief.mean, &belief.variance});
  return engine->diverged() ? std::nullopt : std::optional(belief);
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

#include "filter/predictive.h"

#include <limits>

#include "filter/exact_update.h"
#include "filter/nominal.h"

namespace noiselens {

Predictive::Predictive(const Model& model, std::vector<Noise> noise)
    : noise_(std::move(noise)), belief_(model.states) {}

double Predictive::judge(const Model& model, const double* readings, std::span<double> pit) {
  constexpr double missing = std::numeric_limits<double>::quiet_NaN();
  std::fill(pit.begin(), pit.end(), missing);
  double loglik = missing;
  for (std::size_t i = 0; i < noise_.size(); ++i) {
    if (std::isnan(readings[i])) {
      continue;
    }
    const Distribution& noise = Distribution::of(noise_[i]);
    const Projection predicted = output(model, i);
    const Prior prior = noise.prior(readings[i] - predicted.mean, predicted.variance);
    if (!pit.empty()) {
      pit[i] = noise.convolved_cdf(prior);
    }
    double own = 0;
    if (predicted.variance > least_variance) {
      const Posterior posterior = noise.posterior(prior);
      own = log_density(posterior, noise);
      if (i + 1 < noise_.size()) {
        belief_.correct(correction_to(posterior, noise, predicted.variance));
      }
    } else {
      own = -noise_[i].cost(readings[i] - predicted.mean).r;
    }
    loglik = std::isnan(loglik) ? own : loglik + own;
  }
  return loglik;
}

std::vector<Noise> judging_noise(std::string_view filter, const std::vector<Noise>& noise,
                                 const Settings& options, std::size_t outputs) {
  std::vector<Noise> each = noise_per_output(noise, outputs);
  if (filter == "kf") {
    for (Noise& one : each) {
      const Gaussian nominal = nominal_noise(one, options);
      one = Noise("gaussian", {{"mean", nominal.mean}, {"variance", nominal.variance}});
    }
  }
  return each;
}

}  // namespace noiselens

#include "filter/nominal.h"

#include "noiselens/error.h"

namespace noiselens {

std::vector<Parameter> nominal_parameters() {
  return {{.key = "mean",
           .help = "The noise mean that the filter assumes, in place of the true one.",
           .role = Role::location,
           .slider = {-10, 10}},
          {.key = "variance",
           .help = "The noise variance that the filter assumes, in place of the true one.",
           .role = Role::variance,
           .range = positive,
           .slider = {0.01, 100, true}}};
}

Gaussian nominal_noise(const Noise& noise, const Settings& options) {
  const auto mean = options.contains("mean") ? number(options, "mean") : noise.mean();
  const auto variance =
      options.contains("variance") ? number(options, "variance") : noise.variance();
  if (!variance) {
    throw NotApplicable(
        "this noise has no variance; set the filter's option \"variance\" to a nominal one");
  }
  // Someone who gives only a variance for Cauchy noise means a Gaussian about its centre.
  return {mean ? *mean : noise.quantile(0.5), *variance};
}

PerNoise<Gaussian> nominal_noise(const EngineParts& parts) {
  return {parts.noise,
          [options = parts.options](const Noise& noise) { return nominal_noise(noise, options); }};
}

}  // namespace noiselens

#include "noiselens/noise.h"

#include "base/text.h"
#include "noise/family.h"
#include "noise/sensor.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

double in_units(const Distribution& distribution, double z) {
  return distribution.facts().location + distribution.facts().scale * z;
}

}  // namespace

Noise::Noise(const std::string& family, const Settings& parameters)
    : Noise(NoiseSpec{family, parameters}) {}

Noise::Noise(const NoiseSpec& spec)
    : distribution_(make_distribution(spec, "noise.")), sensor_(sensor_of(spec)) {}

Noise::Noise(const CustomDensity& density) : distribution_(make_distribution(density)) {}

double Noise::pdf(double v) const { return std::exp(-cost(v).r); }

double Noise::cdf(double v) const {
  return std::isnan(v) ? v : distribution_->cdf_anywhere(distribution_->standard(v));
}

double Noise::quantile(double probability) const {
  if (!(probability >= 0 && probability <= 1)) {
    throw InputError("the probability is " + number_text(probability) +
                     ", but must be between 0 and 1");
  }
  if (probability == 0 || probability == 1) {
    return probability == 0 ? support().lower : support().upper;
  }
  return in_units(*distribution_, distribution_->quantile(probability));
}

Cost Noise::cost(double v) const {
  const Facts& facts = distribution_->facts();
  const Cost standard = distribution_->cost_anywhere((v - facts.location) / facts.scale);
  return {standard.r + std::log(facts.scale), standard.dr / facts.scale,
          standard.d2r / facts.scale / facts.scale};
}

Interval Noise::support() const {
  const Interval& standard = distribution_->facts().support;
  return {in_units(*distribution_, standard.lower), in_units(*distribution_, standard.upper)};
}

std::vector<double> Noise::modes() const {
  std::vector<double> modes = distribution_->facts().modes;
  for (double& mode : modes) {
    mode = in_units(*distribution_, mode);
  }
  return modes;
}

std::optional<double> Noise::mean() const {
  const auto& mean = distribution_->facts().mean;
  return mean ? std::optional(in_units(*distribution_, *mean)) : std::nullopt;
}

std::optional<double> Noise::variance() const {
  const Facts& facts = distribution_->facts();
  return facts.variance ? std::optional(*facts.variance * facts.scale * facts.scale) : std::nullopt;
}

double Noise::spread() const {
  constexpr double normal_interquartile_range = 1.3489795003921634;
  return distribution_->facts().scale *
         (distribution_->quantile(0.75) - distribution_->quantile(0.25)) /
         normal_interquartile_range;
}

std::vector<double> Noise::sample(std::size_t count, std::uint64_t seed) const {
  RandomStream random(seed);
  std::vector<double> samples(count);
  for (double& sample : samples) {
    RandomStream own = random.fork();
    sample = in_units(*distribution_, distribution_->draw(own));
  }
  return samples;
}

}  // namespace noiselens

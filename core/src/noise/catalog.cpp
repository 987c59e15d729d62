#include "noise/catalog.h"

#include <algorithm>

#include "base/text.h"
#include "noise/family.h"
#include "noise/sensor.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

double transformed_value(double value, Role role, double shift, double factor) {
  switch (role) {
    case Role::location:
      return shift + factor * value;
    case Role::scale:
      return factor * value;
    case Role::variance:
      return factor * factor * value;
    case Role::rate:
      return value / factor;
    case Role::shape:
    case Role::weight:
      break;
  }
  return value;
}

}  // namespace

Parameter location_parameter(std::string help) {
  return {.key = "location",
          .help = std::move(help),
          .role = Role::location,
          .slider = location_slider,
          .fallback = 0.0};
}

Parameter scale_parameter(std::string help) {
  return {.key = "scale",
          .help = std::move(help),
          .role = Role::scale,
          .range = positive,
          .slider = {0.05, 20, true},
          .fallback = 1.0};
}

Parameter shape_parameter(std::string key, std::string help, Slider slider, double example) {
  // Past the upper limit the cost's large terms cancel, and each family is a Gaussian anyway.
  return {.key = std::move(key),
          .help = std::move(help),
          .range = {.lower = 0, .upper = 1e8, .excludes_lower = true},
          .slider = slider,
          .example = example};
}

std::span<const Description> noise_families() {
  static const std::vector<Description> descriptions = [] {
    std::vector<Description> all;
    for (const Family& family : families()) {
      all.push_back(family.description);
    }
    return all;
  }();
  return descriptions;
}

const Description& noise_family(std::string_view name) {
  return find_description(noise_families(), name, "noise family");
}

const Description& noise_keys(std::string_view family) {
  static const std::vector<Description> descriptions = [] {
    std::vector<Description> all(noise_families().begin(), noise_families().end());
    const std::vector<Parameter>& shared = sensor_description().parameters;
    for (Description& each : all) {
      each.parameters.insert(each.parameters.end(), shared.begin(), shared.end());
    }
    return all;
  }();
  return find_description(descriptions, family, "noise family");
}

std::shared_ptr<const Distribution> make_distribution(const NoiseSpec& spec,
                                                      std::string_view prefix) {
  const Description& description = noise_family(spec.family);
  const Family& family = families()[&description - noise_families().data()];
  auto distribution = family.make(noise_keys(spec.family).resolve(spec.parameters, prefix), prefix);
  const double scale = distribution->facts().scale;
  if (!std::isnormal(scale * scale)) {
    throw InputError(std::string(prefix) + "family \"" + spec.family + "\" has a width of " +
                     number_text(scale, 3) + ", but must have one between 1e-150 and 1e150");
  }
  return distribution;
}

void validate(const NoiseSpec& spec, std::string_view prefix) { make_distribution(spec, prefix); }

std::span<double> numbers_of(Value& value) {
  auto* entries = std::get_if<List>(&value);
  return entries != nullptr ? std::span(*entries) : std::span(&std::get<double>(value), 1);
}

NoiseSpec transformed(const NoiseSpec& spec, double shift, double factor) {
  NoiseSpec result{spec.family, noise_keys(spec.family).resolve(spec.parameters, "noise.")};
  for (const Parameter& parameter : sensor_description().parameters) {
    if (!spec.parameters.contains(parameter.key)) {
      result.parameters.erase(parameter.key);
    }
  }
  for (const Parameter& parameter : noise_family(spec.family).parameters) {
    for (double& entry : numbers_of(result.parameters.at(parameter.key))) {
      entry = transformed_value(entry, parameter.role, shift, factor);
    }
  }
  return result;
}

NoiseSpec with_moments_of(const NoiseSpec& spec, const NoiseSpec& reference) {
  const Noise own(spec);
  const Noise wanted(reference);
  if (!own.variance() || !wanted.variance()) {
    throw InputError("the mean and variance cannot be held: this " +
                     (own.variance() ? reference : spec).family + " noise has no variance");
  }
  const double factor = std::sqrt(*wanted.variance() / *own.variance());
  return transformed(spec, *wanted.mean() - factor * *own.mean(), factor);
}

}  // namespace noiselens

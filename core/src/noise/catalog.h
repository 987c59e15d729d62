#pragma once

#include <span>
#include <string_view>

#include "base/parameter.h"
#include "noiselens/noise.h"

namespace noiselens {

std::span<const Description> noise_families();

/// Throws `InputError` for an unknown name.
const Description& noise_family(std::string_view name);

/// The same, followed by the keys of `sensor_description`, which every family has.
const Description& noise_keys(std::string_view family);

/// Throws an `InputError` whose keys start with `prefix`, as in "assumed_noise.".
void validate(const NoiseSpec& spec, std::string_view prefix);

/// The entries of a noise's parameter, which is a number or a list.
std::span<double> numbers_of(Value& value);

/// The noise `shift + factor * v`, in the same family and with the same `Sensor`.
NoiseSpec transformed(const NoiseSpec& spec, double shift, double factor);

/// `spec`, moved and stretched to the mean and variance of `reference`.
/// Throws `InputError` where either has no variance.
NoiseSpec with_moments_of(const NoiseSpec& spec, const NoiseSpec& reference);

}  // namespace noiselens

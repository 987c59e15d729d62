#pragma once

#include <vector>

#include "base/parameter.h"
#include "filter/per_noise.h"
#include "filter/scalar_update.h"

// The Gaussian that stands in for the noise in `kf`, `mckf` and the robust rivals.
namespace noiselens {

/// The options `mean` and `variance`.
std::vector<Parameter> nominal_parameters();

PerNoise<Gaussian> nominal_noise(const EngineParts& parts);

}  // namespace noiselens

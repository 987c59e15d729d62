#pragma once

#include <vector>

#include "base/parameter.h"
#include "filter/scalar_update.h"

// The Gaussian that stands in for the noise in `kf` and `mckf`.
namespace noiselens {

/// The options `mean` and `variance`.
std::vector<Parameter> nominal_parameters();

std::vector<Gaussian> nominal_noise(const std::vector<Noise>& noise, const Settings& options);

}  // namespace noiselens

#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "noise/distribution.h"

// The parts of a Gaussian mixture that need no vector code.
namespace noiselens {

/// The rules between the three lists. Throws `InputError`.
void check_mixture(const Settings& settings, std::string_view prefix);

/// The components that have weight, in units of the heaviest. Fills all `facts` but the modes.
std::vector<Component> mixture_components(const Settings& settings, Facts& facts);

std::vector<double> mixture_modes(std::span<const Component> components,
                                  const Distribution& mixture);

}  // namespace noiselens

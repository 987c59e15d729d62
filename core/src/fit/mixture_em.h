#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "fit/noise_form.h"

namespace noiselens {

/// The most likely mixture that expectation-maximisation finds from several starts, heaviest
/// Gaussian first. Throws `Cancelled`.
std::vector<WeightedGaussian> fit_mixture(const NoiseForm& form, std::span<const double> errors,
                                          const Ruler& ruler, const std::stop_token& stop);

}  // namespace noiselens

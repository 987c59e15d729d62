#pragma once

#include <cstddef>
#include <string>

#include "noiselens/scenario.h"
#include "ui/charts/chart.h"

namespace noiselens {

enum class NoiseCurve { pdf, log_pdf, cdf, cost, score };

/// One output's noise, with drawn samples, the noise that the filters assume if that differs, and
/// the Gaussian that `kf` puts in its place. Modes and the support are marked.
Chart noise_chart(const Scenario& scenario, std::size_t output, NoiseCurve curve);

/// As in "mean 0 · variance 3".
std::string moments_text(const NoiseSpec& spec);

}  // namespace noiselens

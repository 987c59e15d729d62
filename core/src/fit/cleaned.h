#pragma once

#include <string_view>

#include "noiselens/clean.h"
#include "noiselens/estimate.h"

namespace noiselens {

/// What a filter makes of a log that fits the scenario, without findings. An empty name is the
/// scenario's own filter. Rows from a divergence on are NaN. Throws as `estimate` does.
Cleaned cleaned_by(const Scenario& scenario, std::string_view filter, const Log& log,
                   const EstimateOptions& options);

}  // namespace noiselens

#pragma once

#include "ui/pages/data/log_analysis.h"

namespace noiselens {

/// Adds the predictions, the forecast, the compared filters and the baselines to a cleaned log.
/// Throws an `Error`, or `Cancelled`.
LogResult reviewed(LogResult result, const FilterChoices& choices, const Pacing& pacing);

}  // namespace noiselens

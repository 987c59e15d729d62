#pragma once

#include "io/log/detection.h"

namespace noiselens {

/// Reads the sample as `found` describes it, and judges the table that this gives: its order in
/// time, whether it mixes sensors, and what else is doubtful. Adds all that to `found`.
void survey_sample(Detection& found, const LogOptions& options, const std::string& source);

}  // namespace noiselens

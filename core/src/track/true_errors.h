#pragma once

#include <cstddef>
#include <vector>

#include "noiselens/log.h"
#include "noiselens/noise.h"
#include "noiselens/settings.h"

namespace noiselens {

/// What a perfect sensor would read on each row, for each output. NaN where the row lacks the truth
/// of a state that the output reads. Throws `InputError`.
Series true_outputs(const SystemSpec& system, const Log& log);

/// The noise v that explains each reading of one output, with any wander. It leaves out the rows on
/// which that is not known.
std::vector<double> true_errors(const SystemSpec& system, const Sensor& sensor, const Log& log,
                                std::size_t output);

}  // namespace noiselens

#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "noiselens/log.h"

namespace noiselens {

/// y - c x for one output, whose row of C is `weights`. It leaves out each row of the log that
/// lacks the reading, or the truth of a state that the output reads.
std::vector<double> true_errors(const Log& log, std::size_t output,
                                std::span<const double> weights);

}  // namespace noiselens

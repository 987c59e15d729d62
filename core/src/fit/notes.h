#pragma once

#include <stop_token>
#include <string>
#include <vector>

#include "noiselens/fit.h"

namespace noiselens {

/// What a user should know of the best fit to this log. `errors` holds each output's errors
/// against truth, and is empty after a blind fit.
std::vector<std::string> fit_notes(const Scenario& fitted, const Log& log,
                                   const std::vector<std::vector<double>>& errors,
                                   const std::stop_token& stop);

}  // namespace noiselens

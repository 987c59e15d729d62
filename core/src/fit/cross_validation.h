#pragma once

#include "fit/likelihood.h"

namespace noiselens {

/// On a signal that is smoother than the model, such as a sine, the most likely drive smooths too
/// little. This lowers it if readings that are left out are then met better.
Guess smoothed_further(const Likelihood& likelihood, const Guess& guess);

}  // namespace noiselens

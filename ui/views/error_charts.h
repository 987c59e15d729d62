#pragma once

#include "ui/charts/chart.h"
#include "ui/views/log_errors.h"

// How well the noise describes a log. Both also show the Gaussian with the errors' mean and
// variance, which is all that a Kalman filter can know of them.
namespace noiselens {

/// The bulk of the errors, under the density that they should have.
Chart histogram_chart(const LogErrors& errors);

/// The errors' quantiles against those that they should have. A right model lies on the diagonal.
Chart qq_chart(const LogErrors& errors);

}  // namespace noiselens

#pragma once

#include <span>
#include <stop_token>

#include "fit/noise_form.h"

namespace noiselens {

struct ErrorFit {
  NoiseSpec noise;
  Point point;  ///< the form's coordinates of that noise, which leave out its location
  double loglik = 0;
};

/// The noise of this form under which the errors are most likely. Throws `Cancelled`.
ErrorFit fit_errors(const NoiseForm& form, std::span<const double> errors, const Ruler& ruler,
                    const std::stop_token& stop);

}  // namespace noiselens

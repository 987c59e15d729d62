#pragma once

#include <optional>
#include <span>
#include <vector>

#include "fit/crew.h"
#include "fit/scenario_form.h"

namespace noiselens {

/// One form of noise, fitted to a channel's errors against the truth.
struct Calibrated {
  NoiseSpec noise;  ///< with the sensor's gain, growth and wander
  double loglik = 0;
  int parameters = 0;
  Point shape{};  ///< the form's coordinates, if it has no wander
};

struct Calibration {
  std::vector<std::vector<Calibrated>> channels;  ///< each has an entry for each form
  /// Of a single channel that wanders: the best noise without the wander, as a start for a search.
  std::optional<Guess> white{};
  double readings = 0;
  std::optional<double> wander_correlation{};  ///< of the errors, where they have one
};

/// Fits every form to the errors, and sets the channels' rulers from them. Empty unless the truth
/// covers the states that the sensors read, often enough. Throws `InputError` or `Cancelled`.
std::optional<Calibration> calibrate(ScenarioForm& form, const Log& log,
                                     std::span<const NoiseForm> forms, Crew& crew);

/// The rows with truth that each channel needs.
inline constexpr std::size_t least_readings = 20;

}  // namespace noiselens

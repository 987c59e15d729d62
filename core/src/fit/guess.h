#pragma once

#include <limits>
#include <numbers>
#include <optional>
#include <vector>

#include "fit/noise_form.h"

namespace noiselens {

/// Two hypotheses are enough to compare models with jumps; the answer gets the default four.
inline constexpr int searching_hypotheses = 2;
inline constexpr int final_hypotheses = 4;

/// Jumps on more than a tenth of the rows are only another name for the drive.
inline constexpr double most_jump_odds = -std::numbers::ln10;

/// The form of a motion. Order 0 is the system as it was given, with any jumps of its own.
struct Dynamics {
  int order = 0;
  bool steps = false;  ///< the position jumps
  bool turns = false;  ///< the velocity jumps

  [[nodiscard]] bool jumps() const { return steps || turns; }
  bool operator==(const Dynamics&) const = default;
};

/// Coordinates of everything that a fit finds. Sizes are logarithms, in units of the noise's width
/// and of the usual time step. What is empty is no part of the model.
struct Guess {
  Dynamics dynamics{};
  std::vector<double> drives{};  ///< the s.d. by which the process noise moves a reading in a step
  double jump_odds = -5;         ///< jumps per step
  double step_size = 2;
  double turn_size = -1;

  const NoiseForm* form = nullptr;
  std::vector<Point> shapes{};  ///< for each channel
  bool symmetric = false;       ///< a mixture's Gaussians keep one mean
  double gain = 1;
  std::optional<double> bias{};  ///< in units, and no logarithm
  std::optional<double> wander{};
  double wander_time = 3;

  std::vector<NoiseSpec> known{};   ///< for each channel, in place of the form
  std::optional<double> stretch{};  ///< of the known noise

  std::optional<double> growth{};  ///< the power of the range that the noise grows with
  int hypotheses = 1;

  double cost = std::numeric_limits<double>::infinity();  ///< for each reading
};

/// The noise of `guess` on the motion and the filter of `other`.
inline Guess with_motion(Guess guess, const Guess& other) {
  guess.dynamics = other.dynamics;
  guess.drives = other.drives;
  guess.jump_odds = other.jump_odds;
  guess.step_size = other.step_size;
  guess.turn_size = other.turn_size;
  guess.hypotheses = other.hypotheses;
  return guess;
}

}  // namespace noiselens

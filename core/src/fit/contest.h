#pragma once

#include <optional>
#include <span>
#include <vector>

#include "fit/crew.h"
#include "fit/likelihood.h"

// The rounds in which models compete. Each gives its guesses with the lowest BIC first.
namespace noiselens {

/// The motions that may compete.
struct Field {
  std::vector<int> orders;      ///< of kinematic models, or only 0
  std::optional<bool> jumps{};  ///< empty for both
};

/// A noise with spikes on both sides, under which no motion is misled.
Guess pilot_guess(const ScenarioForm& form, int order);

/// Every motion of the field, with the noise of `start` as a start.
std::vector<Guess> motion_round(const Likelihood& likelihood, const Guess& start,
                                const Field& field, Crew& crew);

/// Every form of noise, on the pilot's motion. Hopeless ones get only a first look.
std::vector<Guess> noise_round(const Likelihood& likelihood, const Guess& pilot,
                               std::span<const NoiseForm> forms, Crew& crew);

/// The leader's noise on the motions that came close, searched finely with the filter to be used.
std::vector<Guess> final_round(const Likelihood& likelihood, const Guess& leader,
                               std::span<const Guess> motions, Crew& crew);

}  // namespace noiselens

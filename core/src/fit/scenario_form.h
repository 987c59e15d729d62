#pragma once

#include <vector>

#include "fit/channel.h"
#include "fit/guess.h"
#include "noiselens/scenario.h"

namespace noiselens {

/// One coordinate of a guess, and where it may lie.
struct Knob {
  double* value;
  Interval range;
};

/// Which coordinates a search moves.
enum class Scope { drives, motion, all };

/// The map from guesses to scenarios.
struct ScenarioForm {
  SystemSpec system;  ///< with the log's usual step as its `dt`
  Model model;        ///< of that system, adapted to the log
  std::vector<Channel> channels;
  double usual_range = 0;  ///< at which a noise that grows has the width of its coordinates
  double most_drive = 12;

  /// One for each axis that has readings of its own, none without process noise, and else one.
  [[nodiscard]] std::size_t drive_count() const;

  [[nodiscard]] Scenario scenario(const Guess& guess) const;

  /// In groups that are searched in turn, one for each channel, which keeps each search small.
  [[nodiscard]] std::vector<std::vector<Knob>> knobs(Guess& guess, Scope scope) const;

  [[nodiscard]] int parameters(Guess guess) const;

 private:
  [[nodiscard]] double axis_unit(std::size_t axis) const;
  [[nodiscard]] double factor_to_units() const;
  [[nodiscard]] SystemSpec kinematic_system(const Guess& guess) const;
  [[nodiscard]] SystemSpec scaled_system(const Guess& guess) const;
  [[nodiscard]] NoiseSpec noise(const Guess& guess, std::size_t channel) const;
  void add_noise_knobs(Guess& guess, std::vector<std::vector<Knob>>& groups) const;
};

}  // namespace noiselens

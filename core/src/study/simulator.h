#pragma once

#include <cstdint>
#include <vector>

#include "model/stepper.h"
#include "noise/random_stream.h"
#include "noiselens/log.h"
#include "noiselens/noise.h"
#include "noiselens/scenario.h"

namespace noiselens {

/// Draws the trials of a scenario's study. Each depends only on the seed and its own number.
class Simulator {
 public:
  explicit Simulator(const Scenario& scenario);

  [[nodiscard]] const Model& model() const { return stepper_.model(); }

  /// Valid until the next call. Throws `InputError` if the state overflows.
  const Log& run(std::int64_t trial);

  /// The last trial's true state before its first step.
  [[nodiscard]] const std::vector<double>& start() const { return start_; }

  /// For the filters' own random numbers.
  [[nodiscard]] std::uint64_t filter_seed(std::int64_t trial) const;

 private:
  enum class Stream { truth, noise, filter, jumps, wander };

  [[nodiscard]] RandomStream stream(std::int64_t trial, Stream purpose) const;

  /// Each wander draws from its own stream, so that it leaves the truth as it is.
  void add_gaussian(const double* factor, std::vector<double>& state);
  double read(const Reading& reading, RandomStream random) const;

  Stepper stepper_;
  RandomStream truth_random_{0};
  RandomStream wander_random_{0};
  std::vector<double> state_;
  std::vector<double> previous_;
  RandomStream root_;
  std::vector<double> start_;
  Log log_;
};

}  // namespace noiselens

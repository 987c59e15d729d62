#pragma once

#include <functional>
#include <stop_token>
#include <string>
#include <vector>

#include "noiselens/study.h"

namespace noiselens {

struct Sweep {
  std::string key;  ///< as in scenario/keys.h
  double from = 0;
  double to = 1;
  int points = 11;
  bool logarithmic = false;
  bool hold_moments = false;  ///< keep the noise's mean and variance while its shape varies

  bool operator==(const Sweep&) const = default;
};

struct SweepPoint {
  double value = 0;
  StudyResult result;
};

struct SweepOptions {
  int threads = 0;
  std::stop_token stop{};
  std::function<void(const SweepPoint&)> on_point{};  ///< as each point finishes, in order
};

/// The values of the key, rounded and without repeats if it takes whole numbers.
/// Throws `InputError` unless every one gives a valid scenario.
std::vector<double> sweep_values(const Scenario& scenario, const Sweep& sweep);

/// The scenario that the sweep studies at one value.
Scenario scenario_at(const Scenario& scenario, const Sweep& sweep, double value);

/// Every point uses the same random numbers. When stopped, it returns the finished points.
std::vector<SweepPoint> run_sweep(const Scenario& scenario, const Sweep& sweep,
                                  const SweepOptions& options = {});

}  // namespace noiselens

#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "noiselens/log.h"
#include "noiselens/scenario.h"

namespace noiselens {

/// One family, fitted.
struct Candidate {
  std::string label;               ///< the family; "mixture-2" and "mixture-3" for the mixtures
  std::vector<NoiseSpec> noise{};  ///< one for each output
  SystemSpec system{};             ///< the start's, with the `q` or Q that goes with this noise
  double loglik = 0;
  int parameters = 0;
  double bic = 0;
};

struct FitResult {
  Scenario scenario;               ///< the start, with the fitted noise, system and filter
  std::vector<Candidate> ranking;  ///< lowest BIC first
  bool used_truth = false;
  std::vector<std::string> notes;       ///< what the user should know, in sentences
  std::string description{};            ///< "a level that steps about every 120 rows; noise of ..."
  std::vector<std::string> warnings{};  ///< reasons to distrust the fit, in sentences
};

struct FitOptions {
  std::string family{};  ///< a family or a candidate's label; empty for all
  int threads = 0;       ///< 0 for all cores; the result does not depend on it
  std::stop_token stop{};
  /// Gets the share of the work that is done, on any of the threads but one at a time.
  std::function<void(double)> progress{};
  std::optional<bool> jumps{};  ///< whether a kinematic model's signal jumps; empty to find out
};

/// Finds the measurement noise, the size of the process noise and the jumps of `start.system` from
/// a log. A system with no model and no matrices gets the kinematic model that fits best.
/// `start.noise` is not used, and may be empty. Throws `InputError` or `Cancelled`.
FitResult fit(const Scenario& start, const Log& log, const FitOptions& options = {});

}  // namespace noiselens

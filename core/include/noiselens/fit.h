#pragma once

#include <functional>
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
  Scenario scenario;               ///< the start, with the best noise and the fitted `q` or Q
  std::vector<Candidate> ranking;  ///< lowest BIC first
  bool used_truth = false;
  std::vector<std::string> notes;  ///< what the user should know, in sentences
};

struct FitOptions {
  std::string family{};  ///< a family or a candidate's label; empty for all
  int threads = 0;       ///< 0 for all cores; the result does not depend on it
  std::stop_token stop{};
  /// Gets the share of the work that is done, on any of the threads but one at a time.
  std::function<void(double)> progress{};
};

/// Finds the measurement noise and the size of the process noise of `start.system` from a log.
/// `start.noise` is not used, and may be empty. Throws `InputError` or `Cancelled`.
FitResult fit(const Scenario& start, const Log& log, const FitOptions& options = {});

}  // namespace noiselens

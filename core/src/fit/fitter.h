#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fit/calibration.h"
#include "fit/channel.h"
#include "fit/contest.h"
#include "fit/crew.h"
#include "fit/guess.h"
#include "fit/truth_tuning.h"

namespace noiselens {

/// What a fit of readings that share a state has found.
struct Fitted {
  Scenario scenario{};  ///< its system, noise and filter
  std::vector<Candidate> ranking{};
  Dynamics dynamics{};
  std::vector<Channel> channels{};
  std::vector<std::string> notes{};
  std::vector<std::string> warnings{};
  Series scales{};  ///< on each row's noise, if they were fitted; the scenario is for their unit
  bool used_truth = false;
};

/// Without what only served the search.
Scenario finished(Scenario scenario);

/// Sorts by BIC. Throws an `InputError` if no candidate is possible.
void rank(std::vector<Candidate>& ranking);

/// What a fit is for. A caller that wants a signal runs the filter, and so can use
/// `Fitted::scales`.
enum class Aim { scenario, filtered_signal, smoothed_signal };

/// One log on its way to a fit.
class Fitter {
 public:
  /// Checks the log against the system, and looks at its readings. Throws `InputError`.
  Fitter(const SystemSpec& system, Log log, const FitOptions& options);

  [[nodiscard]] const ScenarioForm& form() const { return form_; }

  /// Why the readings cannot be fitted, if they are fewer than `least` or have no noise.
  [[nodiscard]] std::optional<std::string> obstacle(std::size_t least) const;

  /// Throws `InputError` or `Cancelled`.
  Fitted run(Aim aim, Crew& crew);

 private:
  [[nodiscard]] std::vector<RowRange> stretches(std::size_t times = 1) const;
  [[nodiscard]] Likelihood likelihood(const Guess& pilot, const Crew& crew,
                                      std::size_t times = 1) const;
  void measure_by_pilot(const Crew& crew);
  [[nodiscard]] std::optional<std::string> keep_given_q(const Guess& pilot, Crew& crew);
  void try_local_scales(Fitted& fitted, Aim aim, Crew& crew);
  Fitted blind(Aim aim, Crew& crew);
  Fitted calibrated(const Calibration& calibration, Crew& crew);
  [[nodiscard]] Guess with_range_errors(const Likelihood& likelihood, const Guess& guess,
                                        Crew& crew) const;

  Log log_;
  ScenarioForm form_;
  std::vector<NoiseForm> noises_;
  Field field_;
  bool q_given_;
};

}  // namespace noiselens

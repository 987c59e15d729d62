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
  bool used_truth = false;
};

/// One log on its way to a fit.
class Fitter {
 public:
  /// Checks the log against the system, and looks at its readings. Throws `InputError`.
  Fitter(const SystemSpec& system, Log log, const FitOptions& options);

  [[nodiscard]] const ScenarioForm& form() const { return form_; }

  /// Why the readings cannot be fitted, if they are fewer than `least` or have no noise.
  [[nodiscard]] std::optional<std::string> obstacle(std::size_t least) const;

  /// Throws `InputError` or `Cancelled`.
  Fitted run(Crew& crew);

 private:
  [[nodiscard]] std::vector<RowRange> stretches(std::size_t times = 1) const;
  [[nodiscard]] Likelihood likelihood(const Guess& pilot, const Crew& crew,
                                      std::size_t times = 1) const;
  void measure_by_pilot(const Crew& crew);
  [[nodiscard]] std::optional<std::string> keep_given_q(const Guess& pilot, Crew& crew);
  Fitted blind(Crew& crew);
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

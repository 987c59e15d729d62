#pragma once

#include <functional>
#include <stop_token>
#include <vector>

#include "fit/scenario_form.h"
#include "model/state.h"
#include "track/track.h"

namespace noiselens {

/// Stretches of a log, on which guesses are tried. Any thread may use it, and every function may
/// throw `Cancelled`.
class Likelihood {
 public:
  /// Gets each row that is judged, just after the track has taken it.
  using Visit = std::function<void(std::size_t row, Track& track, const Outcome& outcome)>;

  /// `stretches` are rows of `log`. Unless the system finds its own start, `open_stretches` must
  /// follow if there are several.
  Likelihood(ScenarioForm form, const Log& log, std::span<const RowRange> stretches,
             std::stop_token stop);

  /// Starts each stretch from this guess's belief on the whole log.
  void open_stretches(const Guess& pilot, const Log& log, std::span<const RowRange> stretches);

  [[nodiscard]] const ScenarioForm& form() const { return form_; }
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

  /// The stretches, one after the other.
  [[nodiscard]] const Log& log() const { return log_; }

  /// Those that need no belief from another, each as one run of a filter.
  [[nodiscard]] std::vector<Log> unbroken_logs() const;

  /// The number of readings that are judged. Every model skips the same first few, which only
  /// narrow its prior, so that their likelihoods can be compared.
  [[nodiscard]] double readings() const { return readings_; }

  /// False if the filter diverged. Throws `InputError`.
  bool run(const Guess& guess, Detail detail, const Visit& visit) const;

  /// Minus the log likelihood for each reading; infinite where the guess is impossible.
  [[nodiscard]] double cost(const Guess& guess) const;

  /// The Bayesian information criterion of a guess whose cost is set.
  [[nodiscard]] double bic(const Guess& guess) const;

  /// Each channel's readings less their predictions, in units of their scale.
  [[nodiscard]] std::vector<std::vector<double>> residuals(const Guess& guess) const;

 private:
  struct Run {
    RowRange rows;
    std::size_t first_judged = 0;
    std::optional<State> opening{};
  };

  void add_run(RowRange rows);

  ScenarioForm form_;
  Log log_;
  LogLayout layout_;
  std::stop_token stop_;
  std::vector<Run> runs_;
  double readings_ = 0;
};

}  // namespace noiselens

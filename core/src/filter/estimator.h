#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "filter/kind.h"
#include "filter/start.h"

namespace noiselens {

/// What a filter made of one row.
struct Outcome {
  std::vector<Judgement> readings;  ///< in as much detail as was asked for
  std::vector<Restart> restarts;
};

/// Any filter on a model's steps. It starts the filter, restarts it, and judges its predictions.
/// Only the constructor allocates.
class Estimator {
 public:
  /// The stepper must outlive it. Throws `InputError` or `NotApplicable`.
  Estimator(std::string_view filter, const Stepper& stepper, const Settings& options);

  [[nodiscard]] const FilterKind& kind() const { return kind_; }

  /// The noise by which each output's predictions are judged.
  [[nodiscard]] const std::vector<Noise>& judging_noise() const { return judging_noise_; }

  /// Null for a model that has both x0 and P0.
  [[nodiscard]] Start* start() const { return start_.get(); }

  /// At the model's start, with no events. Only `pf` uses the seed.
  void begin(std::uint64_t seed);

  /// Takes this Gaussian as the belief, in place of any start.
  void assign(StateView state);

  const Outcome& step(const Step& step, Detail detail = Detail::none) {
    if (!starting() && detail == Detail::none) {
      engine_->step(step);
      return outcome_;
    }
    predict(step.transition);
    return update(step, detail);
  }

  /// The two halves of `step`. The second only looks at the transition's length.
  void predict(const Transition& transition) { active_->predict(transition); }
  const Outcome& update(const Step& step, Detail detail = Detail::none);

  void read(StateSpan state) { active_->read(state); }
  void read_hypotheses(Hypotheses& hypotheses) { active_->read_hypotheses(hypotheses); }
  [[nodiscard]] bool diverged() const { return active_->diverged(); }
  [[nodiscard]] Events events() const;

 private:
  [[nodiscard]] bool starting() const {
    return start_ && (start_->stage() != Start::Stage::finished || active_ != engine_.get());
  }

  void update_from_start(const Step& step, Detail detail);
  void update_judged(const Step& step, Detail detail);

  /// Judges the readings against the Gaussian of the prediction, and leaves the filter as it is.
  void judge_aside(Readings readings, Detail detail);

  const FilterKind& kind_;
  std::unique_ptr<Engine> engine_;
  BayesEngine* bayes_engine_;  ///< the same, if it is one
  std::unique_ptr<Start> start_;
  std::unique_ptr<Engine> helper_;  ///< filters until the prior is narrow, for a kind that needs it
  Engine* active_;
  std::unique_ptr<BayesEngine> judge_;
  std::vector<Noise> judging_noise_;
  std::vector<Reading> judged_;
  State first_belief_;
  State belief_;  ///< what the start works on
  State prediction_;
  Outcome outcome_;
  std::int64_t restarts_ = 0;
};

}  // namespace noiselens

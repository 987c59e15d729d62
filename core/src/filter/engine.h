#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "base/parameter.h"
#include "filter/hypotheses.h"
#include "model/step.h"
#include "noiselens/events.h"

namespace noiselens {

/// How much of each `Judgement` is wanted. The rest costs more than the update itself.
enum class Detail { none, evidence, all };

/// One reading against the prediction, in the reading's units. NaN where it is missing.
struct Judgement {
  static constexpr double missing = std::numeric_limits<double>::quiet_NaN();

  /// These are given the row's earlier readings.
  double loglik = missing;
  double pit = missing;

  /// These are not. The variance is that of the predicted output, also without a reading.
  double residual = missing;
  double variance = missing;
  double scale = 1;  ///< the factor on the noise
};

/// A kind of filter at work. Callers have checked the steps, and only the constructor allocates.
class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// Before a run's first `assign`.
  virtual void begin(std::uint64_t /*seed*/) { events_ = {}; }

  /// Takes this Gaussian as the belief.
  virtual void assign(StateView state) = 0;

  virtual void predict(const Transition& transition) = 0;
  virtual void update(Readings readings) = 0;

  /// For the readings of a plain step.
  virtual void update_plain(Readings readings) { update(readings); }

  virtual void step(const Step& step) {
    predict(step.transition);
    update(step.readings);
  }

  /// The belief's mean and covariance.
  virtual void read(StateSpan state) = 0;

  /// The belief after an update, and how it came from the one before the prediction.
  virtual void read_hypotheses(Hypotheses& hypotheses) { read(hypotheses.make_single()); }

  [[nodiscard]] virtual bool diverged() const = 0;
  [[nodiscard]] const Events& events() const { return events_; }

 protected:
  [[nodiscard]] Events& counts() { return events_; }

 private:
  Events events_;
};

/// An engine whose update is Bayes's rule, and so yields the readings' evidence on its way.
class BayesEngine : public Engine {
 public:
  /// `update`, which also fills an entry for each reading.
  virtual void judge(Readings readings, Detail detail, std::span<Judgement> judgements) = 0;
};

/// What an engine is built from. `noise` has an entry for each output, and `options` its defaults.
struct EngineParts {
  std::size_t states;
  const std::vector<Noise>& noise;
  const Settings& options;
  std::size_t jump_cases = 1;
};

}  // namespace noiselens

#pragma once

#include "filter/belief.h"
#include "filter/engine.h"

namespace noiselens {

/// What a rule's update works on. A missing reading is NaN.
template <std::size_t N>
struct Update {
  Belief<N>& belief;
  const Model& model;
  const double* readings;
  Events& events;

  /// Calls `correct(output, residual, variance)` for one output after another, each against the
  /// belief that the earlier ones left, and applies the `Correction` that it returns.
  template <class Correct>
  [[gnu::always_inline]] void in_turn(const Correct& correct) const {
    in_turn(correct, [](std::size_t /*output*/, double /*residual*/) {});
  }

  /// Calls `known(output, residual)` instead where the prediction has no variance.
  template <class Correct, class Known>
  [[gnu::always_inline]] void in_turn(const Correct& correct, const Known& known) const {
    const auto take = [&](std::size_t output) __attribute__((always_inline)) {
      if (std::isnan(readings[output])) {
        return;
      }
      const Projection predicted = belief.project(model.output_row(output));
      if (predicted.variance > least_variance) {
        belief.correct(correct(output, readings[output] - predicted.mean, predicted.variance));
      } else {
        known(output, readings[output] - predicted.mean);
      }
    };
    // Outside a loop, the first output finds a small belief still in registers.
    constexpr std::size_t peeled = N == 1 || N == 2 ? 1 : 0;
    if constexpr (peeled == 1) {
      take(0);
    }
    for (std::size_t output = peeled; output < model.outputs; ++output) {
      take(output);
    }
  }
};

/// A filter whose belief is one Gaussian. `Rule<N>` is built from `EngineParts`, and has
/// `void update(const Update<N>&)`. It reports divergence by making the belief NaN.
template <template <std::size_t> class Rule, std::size_t N>
class GaussianEngine final : public Engine {
 public:
  explicit GaussianEngine(const EngineParts& parts)
      : Engine(parts.model), belief_(parts.model.states), rule_(parts) {}

  void assign(const double* mean, const double* factor) override { belief_.assign(mean, factor); }
  void predict(std::span<const double> inputs) override { belief_.predict(model(), inputs); }

  void update(const double* readings) override {
    rule_.update({belief_, model(), readings, counts()});
  }

  void step(const double* readings, std::span<const double> inputs) override {
    if constexpr (N == any_size || N > 4) {
      Engine::step(readings, inputs);
    } else {
      // In one function, a small belief stays in registers from the prediction to the update.
      belief_.predict(model(), inputs);
      rule_.update({belief_, model(), readings, counts()});
    }
  }

  void read(double* mean, double* factor) override {
    copy_numbers(belief_.mean, mean);
    copy_numbers(belief_.factor, factor);
  }

  [[nodiscard]] bool diverged() const override { return !belief_.valid(); }

 private:
  Belief<N> belief_;
  Rule<N> rule_;
};

/// Fixed-size code for the common small systems.
template <template <std::size_t> class Rule>
std::unique_ptr<Engine> make_gaussian_engine(const EngineParts& parts) {
  switch (parts.model.states) {
    case 1:
      return std::make_unique<GaussianEngine<Rule, 1>>(parts);
    case 2:
      return std::make_unique<GaussianEngine<Rule, 2>>(parts);
    case 3:
      return std::make_unique<GaussianEngine<Rule, 3>>(parts);
    case 4:
      return std::make_unique<GaussianEngine<Rule, 4>>(parts);
    case 6:
      return std::make_unique<GaussianEngine<Rule, 6>>(parts);
    default:
      return std::make_unique<GaussianEngine<Rule, any_size>>(parts);
  }
}

}  // namespace noiselens

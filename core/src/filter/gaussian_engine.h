#pragma once

#include "filter/belief.h"
#include "filter/engine.h"

namespace noiselens {

/// What a rule's update works on.
template <std::size_t N>
struct Update {
  Belief<N>& belief;
  Readings readings;
  Events& events;
  /// True only as a constant, so that the code for other readings is dropped.
  bool known_plain = false;

  /// Calls `correct(reading, innovation)` for one reading after another, each against the belief
  /// that the earlier ones left, and applies the `Correction` that it returns.
  template <class Correct>
  [[gnu::always_inline]] void in_turn(const Correct& correct) const {
    const auto take = [&](const Reading& reading) __attribute__((always_inline)) {
      if (std::isnan(reading.value)) {
        return;
      }
      const Innovation innovation = belief.project(reading, known_plain);
      if (innovation.variance > least_variance) {
        belief.correct(correct(reading, innovation));
      }
    };
    // Outside a loop, the first reading finds a small belief still in registers.
    constexpr std::size_t peeled = N == 1 || N == 2 ? 1 : 0;
    if constexpr (peeled == 1) {
      take(readings[0]);
    }
    for (std::size_t i = peeled; i < readings.size(); ++i) {
      take(readings[i]);
    }
  }
};

/// A filter whose belief is one Gaussian. `Rule<N>` is built from `EngineParts`, and has
/// `void update(const Update<N>&)`. It reports divergence by making the belief NaN.
template <template <std::size_t> class Rule, std::size_t N, class Base = Engine>
class GaussianEngine : public Base {
 public:
  template <class... More>
  explicit GaussianEngine(const EngineParts& parts, const More&... more)
      : belief_(parts.states), rule_(parts, more...) {}

  void assign(StateView state) final { belief_.assign(state); }
  [[gnu::noinline]] void predict(const Transition& transition) final {
    belief_.predict(transition);
  }
  [[gnu::noinline]] void update(Readings readings) final {
    rule_.update({belief_, readings, this->counts()});
  }

  void update_plain(Readings readings) final {
    rule_.update({belief_, readings, this->counts(), true});
  }

  void step(const Step& step) final {
    if constexpr (N != any_size && N <= 4) {
      // With no call between them, a small belief stays in registers from one half to the other.
      if (step.plain) [[likely]] {
        belief_.predict_linear(step.transition);
        rule_.update({belief_, step.readings, this->counts(), true});
        return;
      }
    }
    Engine::step(step);
  }

  void read(StateSpan state) final { belief_.read(state); }
  [[nodiscard]] bool diverged() const final { return !belief_.valid(); }

 protected:
  [[nodiscard]] Belief<N>& belief() { return belief_; }

 private:
  Belief<N> belief_;
  Rule<N> rule_;
};

template <template <std::size_t> class Rule>
struct EnginesOf {
  template <std::size_t N>
  using Sized = GaussianEngine<Rule, N>;
};

template <template <std::size_t> class Rule>
std::unique_ptr<Engine> make_gaussian_engine(const EngineParts& parts) {
  return make_sized<Engine, EnginesOf<Rule>::template Sized>(parts.states, parts);
}

}  // namespace noiselens

#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "model/state.h"

namespace noiselens {

/// A part of one hypothesis that came from one of the row before.
struct Descent {
  /// Stands for the transition's mean process noise, in place of one of its cases.
  static constexpr std::uint16_t any_case = UINT16_MAX;

  std::uint16_t parent = 0;
  std::uint16_t jump_case = any_case;
  std::uint16_t child = 0;
  double share = 1;  ///< of the child's weight
};

/// A belief as weighted Gaussians. Most filters have one.
struct Hypotheses {
  explicit Hypotheses(std::size_t size) : states(size) {}

  [[nodiscard]] std::size_t count() const { return weights.size(); }
  [[nodiscard]] std::size_t stride() const { return states + states * states; }

  [[nodiscard]] StateSpan operator[](std::size_t i) {
    double* mean = &numbers[i * stride()];
    return {mean, mean + states};
  }

  void resize(std::size_t count) {
    if (count != weights.size()) {
      weights.resize(count);
      numbers.resize(count * stride());
    }
  }

  StateSpan make_single() {
    resize(1);
    weights[0] = 1;
    descents.assign(1, {});
    return (*this)[0];
  }

  std::size_t states;
  std::vector<double> weights{};
  std::vector<double> numbers{};  ///< each one's mean and then its factor
  std::vector<Descent> descents{};
};

}  // namespace noiselens

#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "model/model.h"
#include "model/step.h"

namespace noiselens {

/// A slow error of a sensor: a first-order Gauss-Markov state.
struct Wander {
  double sd = 0;
  double time = 1;
};

/// The linear part of a model's transitions, for the model's own states followed by `wanders`.
class Motion {
 public:
  /// The model must outlive it.
  Motion(const Model& model, std::vector<Wander> wanders);
  Motion(const Motion&) = delete;
  Motion& operator=(const Motion&) = delete;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Transition& transition() const { return transition_; }

  /// The model's x0 and P0, and each wander's lasting variance.
  [[nodiscard]] State start() const;

  /// A model without time ignores it.
  void set_length(double length) {
    if (length != transition_.length && model_.timed()) {
      rebuild(length);
    }
  }

  /// `inputs` is u, or empty for zero.
  void set_inputs(std::span<const double> inputs);

  /// The curve of a model of functions, which a step of no length leaves out.
  void set_curve(Curve* curve);

 private:
  void rebuild(double length);
  void set_chains(double length);
  void set_given_a(double length);
  void set_given_q(double ratio);
  void set_one_jump(double length);
  void set_jump_cases(double length);

  /// Writes the factor of the process noise plus so many jumps of each of these groups.
  void factorize_with(double jumps, std::size_t groups, double* factor) const;

  const Model& model_;
  std::vector<Wander> wanders_;
  std::size_t size_;
  Curve* curve_ = nullptr;
  std::vector<double> a_;
  std::vector<double> offset_;
  std::vector<JumpCase> cases_;         ///< bit k of an index tells whether `jumping[k]` jumps
  std::vector<double> factors_;         ///< one for each case, and last the one for their mean
  std::vector<double> calm_;            ///< the lower triangle of Q without jumps
  std::vector<double> one_jump_;        ///< and of what one jump of each group adds
  std::vector<std::size_t> jump_bits_;  ///< for each state, its group's bit in a case's index
  Transition transition_;
};

}  // namespace noiselens

#pragma once

#include <cstddef>
#include <memory>

#include "model/step.h"

namespace noiselens {

/// One step of the Rauch-Tung-Striebel smoother. It inverts no covariance, so any may be singular.
class BackwardStep {
 public:
  BackwardStep() = default;
  BackwardStep(const BackwardStep&) = delete;
  BackwardStep& operator=(const BackwardStep&) = delete;
  virtual ~BackwardStep() = default;

  /// `transition` is linear, and leads from the row of `filtered` to that of the smoothed `next`.
  virtual void take(const Transition& transition, StateView filtered, StateView next,
                    StateSpan smoothed) = 0;
};

std::unique_ptr<BackwardStep> make_backward_step(std::size_t states);

}  // namespace noiselens

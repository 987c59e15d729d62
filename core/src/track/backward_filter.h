#pragma once

#include <memory>

#include "filter/hypotheses.h"
#include "model/stepper.h"

namespace noiselens {

/// The two-filter smoother (Kitagawa 1994): a second `gsf` runs from the end of the log, and each
/// row's two mixtures are multiplied. Going back along descents would carry a turn on along a
/// straight line to rows before it, as a hypothesis does not remember when its jump was.
class BackwardFilter {
 public:
  BackwardFilter() = default;
  BackwardFilter(const BackwardFilter&) = delete;
  BackwardFilter& operator=(const BackwardFilter&) = delete;
  virtual ~BackwardFilter() = default;

  /// The next row has no later ones.
  virtual void forget() = 0;

  /// Smooths the row that the stepper is at, takes its readings, and steps to the row before.
  virtual void smooth(Hypotheses& filtered, StateSpan smoothed) = 0;
};

/// Null unless the model is a chain of integrators with jumps, whose motion can be reversed. The
/// stepper must outlive it.
std::unique_ptr<BackwardFilter> make_backward_filter(const Stepper& stepper,
                                                     const Settings& options);

}  // namespace noiselens

#pragma once

#include <cstddef>
#include <string>

#include "ui/views/run.h"

namespace noiselens {

struct TrajectoryChoice {
  std::size_t across = 0;  ///< the states on the two axes
  std::size_t up = 1;
  bool whole_path = false;  ///< from the first step, and not only a trail
  std::string band{};       ///< whose 95% ellipse is drawn, as in `TimeChoice`
};

/// The truth and the estimates up to one row, in the plane of two states. A system with only one
/// state has time across.
Chart trajectory_chart(const Run& run, std::size_t row, const TrajectoryChoice& choice);

}  // namespace noiselens

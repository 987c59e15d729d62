#pragma once

#include <array>
#include <span>

#include "model/range.h"

namespace noiselens {

/// A range, less the noise's usual value.
struct Ranging {
  Anchor anchor;
  double distance = 0;
  double width = 1;  ///< of its noise
};

/// A position from ranges alone. Axes that are not estimated are 0.
struct Fix {
  std::array<double, 3> position{};
  std::array<double, 9> covariance{};  ///< about `position`
  double misfit = 0;  ///< the error, in widths, that four in five of the ranges stay within

  /// The mean and covariance of all places that explain the ranges about as well.
  std::array<double, 3> centre{};
  std::array<double, 9> spread{};
  bool unique = true;  ///< whether those are all one place
};

/// Robust multilateration, from starts all around the anchors. Takes from 1 to `most_rangings`.
inline constexpr std::size_t most_rangings = 32;
Fix locate(std::span<const Ranging> rangings);

}  // namespace noiselens

#pragma once

#include <cstdint>

namespace noiselens {

/// Counts of what went wrong on a filter's way.
struct Events {
  std::int64_t outside_support = 0;     ///< residuals that the noise cannot produce
  std::int64_t particle_collapses = 0;  ///< updates that left no usable particles
  std::int64_t iteration_caps = 0;      ///< updates that stopped before they converged
  std::int64_t restarts = 0;  ///< times that an axis without P0 lost the readings and began anew

  bool operator==(const Events&) const = default;
};

}  // namespace noiselens

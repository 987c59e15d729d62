#pragma once

// Include this before any Highway header. SSSE3 adds build time for CPUs that the scalar code
// serves as well, and vectors of unknown size (SVE, RVV) cannot be members of `Pack`.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__
#error "NoiseLens relies on exact rounding and on NaN. Compile it with -fno-fast-math."
#endif

#include <cstddef>

namespace noiselens {

/// The most doubles in a vector of any target. Arrays for vector code are padded to a multiple.
inline constexpr std::size_t max_lanes = 8;

constexpr std::size_t padded(std::size_t count, std::size_t multiple = max_lanes) {
  return (count + multiple - 1) / multiple * multiple;
}

}  // namespace noiselens

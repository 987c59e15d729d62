#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace noiselens {

/// A value that a sensor writes when it has no reading.
struct Code {
  double value = 0;
  std::size_t count = 0;
  bool lasting = false;   ///< it comes in long runs, as a real level could
  bool sentinel = false;  ///< it looks made up, as -999 does
  std::size_t runs = 0;
};

/// The values that repeat exactly, far from the readings beside them.
std::vector<Code> find_codes(std::span<const double> readings);

}  // namespace noiselens

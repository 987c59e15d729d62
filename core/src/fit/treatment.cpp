#include "fit/treatment.h"

#include <cmath>

#include "fit/channel.h"

namespace noiselens {

std::optional<Log> treated(const Log& log, const Treatment& treatment) {
  if (!treatment.held && treatment.scales.width == 0) {
    return std::nullopt;
  }
  Log changed = log;
  if (treatment.scales.width > 0) {
    changed.scales = treatment.scales;
  }
  if (treatment.held) {
    drop_held_values(changed);
  }
  return changed;
}

void complete(Cleaned& cleaned, std::span<const double> readings, const Treatment& treatment) {
  if (treatment.rounding > 0) {
    for (double& sd : cleaned.sd.values) {
      sd = std::hypot(sd, treatment.rounding);
    }
  }
  // A value that is held shares the verdict on its first row.
  for (std::size_t row = 1; treatment.held && row < readings.size(); ++row) {
    if (readings[row] == readings[row - 1]) {
      cleaned.outlier.values[row] = cleaned.outlier.values[row - 1];
      cleaned.residual.values[row] = cleaned.residual.values[row - 1];
    }
  }
}

}  // namespace noiselens

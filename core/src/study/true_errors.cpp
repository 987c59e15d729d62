#include "study/true_errors.h"

#include <cmath>

namespace noiselens {

std::vector<double> true_errors(const Log& log, std::size_t output,
                                std::span<const double> weights) {
  std::vector<double> errors;
  for (std::size_t row = 0; row < log.truth.rows(); ++row) {
    double error = log.readings.at(row, output);
    for (std::size_t state = 0; state < weights.size(); ++state) {
      if (weights[state] != 0) {
        error -= state < log.truth.width ? weights[state] * log.truth.at(row, state) : std::nan("");
      }
    }
    if (std::isfinite(error)) {
      errors.push_back(error);
    }
  }
  return errors;
}

}  // namespace noiselens

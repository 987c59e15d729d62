#include "fit/method.h"

#include <algorithm>

#include "fit/sample.h"
#include "noiselens/error.h"

namespace noiselens {

Ruler ruler_for(std::span<const double> errors, std::span<const double> readings,
                const std::string& complaint) {
  const double spread = sample_spread(errors);
  if (!(spread > rounding_error(readings))) {
    throw InputError(complaint + ", so there is no noise to fit");
  }
  // Half a step wide, a peak cannot give one level of the readings a probability above 1. A
  // hundredth of the spread keeps it from settling on one value where there are no levels.
  const double least_width = std::max(resolution(readings) / 2, spread / 100);
  return {std::max(spread, least_width), least_width};
}

std::string readings_name(std::size_t output, std::size_t outputs) {
  return outputs == 1 ? "the readings"
                      : std::string("the readings of output ").append(std::to_string(output + 1));
}

}  // namespace noiselens

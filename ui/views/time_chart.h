#pragma once

#include <cstddef>
#include <string>

#include "ui/views/run.h"

namespace noiselens {

enum class TimeQuantity {
  state,
  error,    ///< the estimate minus the truth
  reading,  ///< an output's readings, with the estimates of what they measure
};

struct TimeChoice {
  TimeQuantity quantity = TimeQuantity::state;
  std::size_t index = 0;  ///< of the state, or of the output
  /// The filter whose 95% band is drawn: empty for the run's reference, or `every_band`. Any other
  /// name that is no filter's gives none.
  std::string band{};
  std::size_t forecast = 0;  ///< steps past the last row, for the filters with a band

  static constexpr const char* every_band = "all";
};

/// The truth if there is any, each filter's estimate, and where they measure it the readings,
/// with the outliers flagged. Throws `Cancelled`, or `InputError` for an error without truth. It
/// takes time in proportion to the rows, so build it in a job.
Chart time_chart(const Run& run, const TimeChoice& choice, const std::stop_token& stop = {});

/// One line of that chart, with no name or ink yet.
Layer estimate_layer(const Run& run, const Estimates& estimates, const TimeChoice& choice,
                     bool with_band);

/// "y" for a lone output, and else "y1", "y2" and so on.
std::string output_name(const SystemShape& shape, std::size_t output);

}  // namespace noiselens

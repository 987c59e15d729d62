#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fit/codes.h"
#include "fit/noise_form.h"
#include "model/model.h"
#include "noiselens/log.h"
#include "track/log_rows.h"

namespace noiselens {

/// What plain statistics tell of the readings that share one noise.
struct Channel {
  std::string name{};     ///< "the readings", or "the readings of output 2"
  std::size_t count = 0;  ///< without codes and held values
  std::vector<Code> codes{};
  List levels{};     ///< values that could be codes, but were taken as real
  RowRange stuck{};  ///< the longest run of one value among readings that otherwise vary
  std::optional<double> apparent_period{};  ///< of readings that look like angles, and have none
  List rails{};                             ///< extreme values at which the sensor saturates
  std::size_t hold = 1;  ///< the rows for which the logger usually repeats a reading
  double step = 0;       ///< to which the readings are rounded, or 0
  double rounding = 0;   ///< the error of a double of their size
  bool constant = false;
  Ruler ruler{0, 0};       ///< of unit 0 where there is no noise
  double spike_share = 0;  ///< and their root mean square size in units
  double spike_size = 0;
  std::vector<std::size_t> landmarks{};  ///< the rows of the largest spike and the largest step

  /// The later readings of spikes that last a few rows, as places in the log's readings. A fit
  /// without truth would take each such spike for two steps.
  std::vector<std::size_t> echoes{};

  /// Sets the ruler and the spikes from a sample of the noise.
  void measure(std::span<const double> errors);
};

/// One channel for each output, or one for all ranges. It takes codes and held values out of the
/// log and blurs those that stand still, since a fit would put a peak on any value that repeats
/// exactly. In a signal that is known to jump, a value that lasts is a level.
std::vector<Channel> inspect(Log& log, const Model& model, bool jumps);

/// For each row of the only column, the width of the noise near it in the channel's units. Empty
/// where that varies no more than by chance.
Series local_scales(const Log& log, const Channel& channel, double period);

/// Makes each reading of the only column missing if it equals the one before it.
void drop_held_values(Log& log);

}  // namespace noiselens

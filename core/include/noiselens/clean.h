#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "noiselens/log.h"
#include "noiselens/scenario.h"

namespace noiselens {

struct CleanOptions {
  /// What is known of the system. Without a model or matrices, the model is chosen. Keys such as
  /// `period`, `height` and `anchors` are kept.
  SystemSpec system{};
  std::string family{};         ///< a noise family; empty to choose one
  std::optional<bool> jumps{};  ///< whether the signal jumps; empty to find out
  bool causal = false;          ///< each estimate uses no later readings
  int threads = 0;              ///< 0 for all cores; the result does not depend on it
  std::stop_token stop{};
  /// Gets the share of the work that is done, on any of the threads but one at a time.
  std::function<void(double)> progress{};
};

/// What `clean` does around the filter, which a scenario cannot hold.
struct Treatment {
  bool held = false;    ///< a reading that equals the one before it is not counted again
  Series scales{};      ///< on each row's noise, from the scatter near it; empty for none
  double rounding = 0;  ///< the s.d. of a rounding error that is added to the band
};

/// What was found for one channel, or for all readings together where they share a state.
struct Finding {
  /// Of that channel alone. `estimate` gives the same result with it, unless there is a treatment.
  Scenario scenario;
  std::string description{};            ///< "a level that steps about every 120 rows; noise of ..."
  std::vector<std::string> notes{};     ///< limits of the result, in sentences
  std::vector<std::string> warnings{};  ///< reasons to distrust it, in sentences
  Treatment treatment{};                ///< which the notes tell of too
};

/// One row for each row of the log.
struct Cleaned {
  /// Whether the readings are ranges, so that the columns of `mean` are coordinates.
  bool is_position = false;
  Series mean;                      ///< the signal in each column of readings, or the position
  Series sd;                        ///< the standard deviation of each
  Series covariance{};              ///< of a position alone: the upper triangle, as in `Estimates`
  Series residual;                  ///< each reading less what the result says it should be
  Series outlier;                   ///< 1 for a reading that is an outlier or an error code, else 0
  std::vector<Finding> findings{};  ///< one for each column of readings, or one for all
};

/// Chooses a model for a log, fits it, and smooths. Throws `InputError` or `Cancelled`.
Cleaned clean(const Log& log, const CleanOptions& options = {});

}  // namespace noiselens

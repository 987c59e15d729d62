#pragma once

#include <optional>

#include "app/command.h"
#include "io/log_format.h"
#include "noiselens/scenario.h"

// The options of the commands that fit a model to a log.
namespace noiselens {

OptionGroup search_options();

/// What the options say of the scenario before the log is read. Its system has neither a model nor
/// matrices if that is to be chosen.
class FitStart {
 public:
  explicit FitStart(const Arguments& arguments);

  /// With the columns that its formulas name. A model that is chosen takes no inputs.
  [[nodiscard]] LogOptions log_options() const;

  /// With as many axes as the log calls for. Throws an `InputError` unless it takes those columns.
  [[nodiscard]] Scenario suited_to(const LogFormat& format) const;

  [[nodiscard]] bool chooses_model() const { return chooses_model_; }

 private:
  const Arguments& arguments_;
  Scenario scenario_;
  bool chooses_model_;
};

/// Of --jumps; empty to find out.
std::optional<bool> jumps_from(const Arguments& arguments);

}  // namespace noiselens

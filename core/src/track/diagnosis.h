#pragma once

#include <vector>

#include "track/anchor_survey.h"
#include "track/angle_branch.h"
#include "track/diagnostics.h"
#include "track/outliers.h"
#include "track/track.h"
#include "track/tracker.h"

namespace noiselens {

/// Turns a track's outcomes into rows of estimates, and sums them up. It keeps no rows.
class Diagnosis {
 public:
  /// The track must outlive it.
  explicit Diagnosis(Track& track);

  /// After the track has taken `row` in all detail. Null if it has diverged.
  const EstimateRow* add(const LogRow& row, const Outcome& outcome);

  /// The next row of a forecast, which counts for nothing in the summary.
  const EstimateRow* forecast();

  /// Sets the row's mean, covariance and NEES from this belief, and adds its error to `errors`.
  const EstimateRow& describe(StateView belief, std::span<const double> truth, RunErrors& errors);

  [[nodiscard]] const OutlierRule& outlier_rule() const { return outlier_rule_; }
  [[nodiscard]] RunSummary summary() const;

 private:
  void take_judgements(const Outcome& outcome);

  Track& track_;
  OutlierRule outlier_rule_;
  AngleBranch angles_;
  RunErrors errors_;
  PitChecks pit_checks_;
  AnchorSurvey anchors_;
  std::vector<double> largest_predictions_;  ///< for each output
  int last_source_ = 0;                      ///< the highest so far
  bool forecast_holds_values_ = false;
  EstimateRow row_;
  RunSummary totals_;
};

}  // namespace noiselens

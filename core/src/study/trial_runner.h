#pragma once

#include <memory>
#include <optional>
#include <stop_token>
#include <vector>

#include "study/simulator.h"
#include "study/tally.h"
#include "track/track.h"

namespace noiselens {

/// One thread's share of a study: it simulates a trial, and runs every filter on it.
class TrialRunner {
 public:
  explicit TrialRunner(const Scenario& scenario);

  /// The study's result before any trial: the filters, and those that do not apply.
  [[nodiscard]] const StudyResult& blank_result() const { return blank_; }

  /// Adds the trial to `tally`. If it is stopped it returns false, and `tally` is of no use.
  bool run(std::int64_t trial, const std::stop_token& stop, Tally& tally);

 private:
  /// Fills the means and factors. False if the filter diverged.
  bool estimate(Track& track, LogRows& rows, const Pass& pass);
  std::optional<double> score(const Log& log, FilterTally& tally);

  StudySettings settings_;
  Simulator simulator_;
  std::size_t states_;
  StudyResult blank_;
  std::vector<std::unique_ptr<Track>> tracks_;  ///< null for a filter that does not apply
  ErrorMeter meter_;
  std::vector<double> means_;
  std::vector<double> factors_;
  std::vector<double> curve_;
  std::vector<std::optional<double>> rmse_;
};

}  // namespace noiselens

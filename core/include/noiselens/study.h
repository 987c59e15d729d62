#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "noiselens/estimate.h"
#include "noiselens/events.h"
#include "noiselens/log.h"
#include "noiselens/scenario.h"

namespace noiselens {

/// One trial of the scenario's study, with every state as truth and no time column.
/// Truth and noise have separate random streams. Inputs are zero.
Log simulate(const Scenario& scenario, std::int64_t trial = 0);

enum class Status {
  ok,
  not_applicable,
  diverged,  ///< in at least one trial
};

/// A mean over trials.
struct Average {
  double mean = 0;
  double sd = 0;    ///< of one trial; NaN after only one
  double ci95 = 0;  ///< half the width of the mean's 95% interval; NaN after only one
};

/// How a filter compares with the best, by the paired 95% interval of its excess RMSE.
enum class Standing {
  unranked,   ///< it is not `ok`, or the study has no verdict
  ties,       ///< the whole interval is below 1% of the best RMSE; the best ties with itself
  undecided,  ///< too few trials to tell
  behind,     ///< the whole interval is above that 1%
};

/// The figures leave out the trials that diverged, and are empty if none is left.
struct FilterResult {
  std::string filter;
  Status status = Status::ok;
  std::string reason{};  ///< why the status is not `ok`
  std::int64_t diverged = 0;

  std::optional<Average> rmse{};
  std::optional<Average> gain{};  ///< share of the RMSE of `kf` that is saved, paired by trial
  std::optional<double> nees{};
  std::optional<double> coverage{};  ///< share of steps with the truth inside the 95% region
  Honesty honesty = Honesty::unknown;
  std::optional<double> ns_per_step{};  ///< one thread's time in this filter alone
  Events events{};

  std::vector<Average> curve{};  ///< the RMSE up to each of `StudyResult::curve_steps`

  Standing standing = Standing::unranked;
  /// Trials that lost the track, with an RMSE over five times this filter's median.
  std::int64_t lost = 0;
};

struct StudyResult {
  std::int64_t trials = 0;  ///< finished so far
  bool complete = false;
  std::vector<std::int64_t> curve_steps{};  ///< every step, or 1,000 spread over a longer run
  std::vector<FilterResult> filters{};
  std::string best{};          ///< the `ok` filter with the lowest RMSE; empty if there is none
  std::string cheapest_tie{};  ///< the fastest filter that ties with `best`, maybe `best` itself
  std::string warning{};       ///< why there is no verdict, if the errors are mere rounding
};

struct StudyOptions {
  int threads = 0;  ///< 0 for all cores; the results do not depend on it
  std::stop_token stop{};
  /// Gets partial results, at most about 30 a second, on any of the threads but one at a time.
  std::function<void(const StudyResult&)> progress{};
};

/// Runs the scenario's filters on the same simulated trials. When stopped, it returns the
/// result of the trials that are finished. Throws `InputError`.
StudyResult run_study(const Scenario& scenario, const StudyOptions& options = {});

}  // namespace noiselens

#pragma once

#include <cstdint>
#include <vector>

#include "noiselens/study.h"
#include "study/diagnostics.h"

// A study's running sums. Their size does not depend on the number of trials.
namespace noiselens {

/// A mean and variance by Welford's method, and Chan's for merging.
class Moments {
 public:
  void add(double value) {
    const double gap = value - mean_;
    mean_ += gap / ++count_;
    squares_ += gap * (value - mean_);
  }

  void operator+=(const Moments& other);

  [[nodiscard]] double count() const { return count_; }
  [[nodiscard]] double mean() const { return mean_; }
  [[nodiscard]] Average average() const;

 private:
  double count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

struct FilterTally {
  std::vector<Moments> curve;  ///< the RMSE up to each chosen step; the last is the whole run's
  std::vector<Moments> advantages;  ///< each filter's RMSE less this one's, paired by trial
  Moments log_time{};               ///< a geometric mean shrugs off the trials that were preempted
  ErrorSums errors{};
  Events events{};
  std::int64_t diverged = 0;
};

struct Tally {
  Tally(std::size_t filter_count, std::size_t curve_points);

  void operator+=(const Tally& other);

  std::int64_t trials = 0;
  std::vector<FilterTally> filters;
};

void operator+=(Events& sum, const Events& more);

/// Fills `result`, which already names the filters and says which of them do not apply.
void report_tally(const Tally& tally, const StudySettings& settings, StudyResult& result);

}  // namespace noiselens

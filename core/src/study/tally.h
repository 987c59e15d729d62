#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "noiselens/study.h"
#include "track/diagnostics.h"

// A study's running sums. Their size does not depend on the number of trials.
namespace noiselens {

/// The filter that gains are measured against.
inline constexpr std::string_view baseline_filter = "kf";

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

/// What one filter saves of another's RMSE, paired by trial.
class Savings {
 public:
  void add(double own, double other);
  void operator+=(const Savings& more);

  [[nodiscard]] const Moments& saved() const { return saved_; }

  /// The ratio of the mean saved to the other's mean. Empty if that is 0, or there is no trial.
  [[nodiscard]] std::optional<Average> share() const;

 private:
  Moments saved_;
  Moments other_;
  double products_ = 0;  ///< of the deviations of the two
};

/// Counts positive numbers in bins that are 2% wide.
class LogHistogram {
 public:
  void add(double value);
  void operator+=(const LogHistogram& more);

  [[nodiscard]] std::int64_t count_above_median(double factor) const;

 private:
  std::map<int, std::int64_t> counts_;
};

struct FilterTally {
  std::vector<Moments> curve;    ///< the RMSE up to each chosen step; the last is the whole run's
  std::vector<Savings> savings;  ///< against each filter
  LogHistogram rmse{};
  Moments log_time{};  ///< a geometric mean shrugs off the trials that were preempted
  ErrorSums errors{};
  Events events{};
  std::int64_t diverged = 0;
};

struct Tally {
  Tally(std::size_t filter_count, std::size_t curve_points);

  /// Ends a trial, with the RMSE of each filter that came through it, and its true states.
  void add_trial(std::span<const std::optional<double>> rmse, std::span<const double> truth);

  void operator+=(const Tally& other);

  std::int64_t trials = 0;
  double largest_state = 0;
  std::vector<FilterTally> filters;
};

void operator+=(Events& sum, const Events& more);

/// Fills `result`, which already names the filters and says which of them do not apply.
void report_tally(const Tally& tally, const StudySettings& settings, StudyResult& result);

}  // namespace noiselens

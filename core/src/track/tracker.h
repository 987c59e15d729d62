#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "model/log_row.h"
#include "noiselens/estimate.h"

namespace noiselens {

/// One row of `Estimates`.
struct EstimateRow {
  std::vector<double> mean;
  std::vector<double> covariance;
  double loglik = 0;
  std::vector<double> pit;
  std::vector<double> residual;
  std::vector<double> residual_variance;
  std::vector<double> outlier;
  double nees = 0;
};

/// A filter with its diagnostics, for rows that arrive one by one. Its memory does not grow.
class Tracker {
 public:
  /// Throws `InputError` or `NotApplicable`.
  Tracker(Scenario scenario, std::string_view filter);
  Tracker(const Tracker&) = delete;
  Tracker& operator=(const Tracker&) = delete;
  ~Tracker();

  /// The row's estimate, valid until the next call, or null once the filter has diverged.
  /// Throws `InputError` if the row does not fit the system.
  const EstimateRow* feed(const LogRow& row);

  /// After the last row: the estimate one `dt` later than the one before, or null as above.
  const EstimateRow* forecast();

  [[nodiscard]] RunSummary summary() const;

 private:
  struct Run;

  Scenario scenario_;
  std::string filter_;
  std::unique_ptr<Run> run_;  ///< made for the layout of the first row
};

}  // namespace noiselens

#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "noiselens/estimate.h"

namespace noiselens {

/// One row of a log. All but `readings` may be empty.
struct LogRow {
  std::optional<double> time;
  std::span<const double> readings;
  std::span<const double> truth{};
  std::span<const double> inputs{};
  std::span<const double> scales{};
  std::optional<int> source{};  ///< numbered from 0, in the order of first appearance
  std::span<const double> anchor{};
  std::span<const double> variables{};  ///< in the order of `SystemShape::variables`
};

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
  Tracker(const Scenario& scenario, std::string_view filter);
  Tracker(const Tracker&) = delete;
  Tracker& operator=(const Tracker&) = delete;
  ~Tracker();

  /// The row's estimate, valid until the next call, or null once the filter has diverged.
  /// Throws `InputError` if the row does not fit the system.
  const EstimateRow* feed(const LogRow& row);

  /// The last estimate's covariance as L D L', packed as model/factor.h describes.
  [[nodiscard]] std::span<const double> factor() const;

  [[nodiscard]] RunSummary summary() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace noiselens

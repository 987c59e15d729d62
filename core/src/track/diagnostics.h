#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model/model.h"
#include "model/state.h"
#include "noiselens/estimate.h"

// Running checks of whether a filter's uncertainty is honest. None keeps the rows.
namespace noiselens {

/// Sums of the errors against truth.
struct ErrorSums {
  double rows = 0;
  double squared_error = 0;
  double nees = 0;
  double dimensions = 0;  ///< what `nees` would be for an honest filter
  double covered = 0;     ///< rows with the truth inside the 95% region

  void operator+=(const ErrorSums& other);

  /// `independent_rows` is how many unrelated rows these correlated ones are worth.
  [[nodiscard]] Honesty honesty(double independent_rows) const;
};

/// Measures estimates against the truth of the first states.
class ErrorMeter {
 public:
  explicit ErrorMeter(const Model& model);

  /// Adds one row to `sums` and returns its NEES, or returns NaN if the truth is incomplete.
  double add(StateView estimate, std::span<const double> truth, ErrorSums& sums);

 private:
  double period_;
  std::size_t angles_;
  std::vector<double> error_;
  std::vector<double> bounds_;  ///< the 95% point of chi-squared, by its degrees of freedom
};

/// The sample autocorrelations of a stream at lags 1 to `lags`.
class Autocorrelation {
 public:
  static constexpr std::size_t lags = 10;

  void add(double value);
  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] double at(std::size_t lag) const;

  /// Ljung and Box's statistic: chi-squared with `lags` degrees of freedom for white noise.
  [[nodiscard]] double ljung_box() const;

 private:
  std::size_t count_ = 0;
  double origin_ = 0;  ///< the first value, which is taken off all so that no sum cancels
  double sum_ = 0;
  double squares_ = 0;
  std::array<double, lags> first_{};
  std::array<double, lags> recent_{};  ///< the latest first
  std::array<double, lags> products_{};
};

/// The errors of one run, row by row.
class RunErrors {
 public:
  explicit RunErrors(const Model& model) : meter_(model) {}

  /// As `ErrorMeter::add`.
  double add(StateView estimate, std::span<const double> truth);

  /// Sets the figures that need truth, if there was any.
  void report(RunSummary& summary) const;

 private:
  ErrorMeter meter_;
  ErrorSums sums_;
  Autocorrelation persistence_;
};

/// A right model makes the probability integral transforms uniform and independent.
class PitChecks {
 public:
  explicit PitChecks(std::size_t outputs) : streams_(outputs) {}

  void add(std::span<const double> pit);

  /// Sets the whiteness and the honesty.
  void report(RunSummary& summary) const;

 private:
  std::vector<Autocorrelation> streams_;
  double count_ = 0;
  double spread_ = 0;
  double extremes_ = 0;
};

}  // namespace noiselens

#include "track/diagnostics.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "model/factor.h"
#include "noise/special.h"
#include "track/angle_branch.h"

namespace noiselens {
namespace {

/// A variance that is off by less than this factor passes as honest.
constexpr double allowed_factor = 4.0 / 3;

/// So does a 95% region that is missed this often.
constexpr double allowed_misses = 0.10;

constexpr double fewest_rows = 30;

bool too_many_misses(double share, double count) {
  return share > allowed_misses + 2 * std::sqrt(0.05 * 0.95 / count);
}

}  // namespace

void ErrorSums::operator+=(const ErrorSums& other) {
  rows += other.rows;
  squared_error += other.squared_error;
  nees += other.nees;
  dimensions += other.dimensions;
  covered += other.covered;
}

Honesty ErrorSums::honesty(double independent_rows) const {
  if (rows < fewest_rows || dimensions == 0) {
    return Honesty::unknown;
  }
  // Two standard errors of the log of a mean of chi-squared variates.
  const double chance = 2 * std::sqrt(2 * rows / (dimensions * independent_rows));
  const double allowed = std::log(allowed_factor) + chance;
  const double excess = std::log(nees / dimensions);
  if (excess > allowed || too_many_misses(1 - covered / rows, independent_rows)) {
    return Honesty::too_confident;
  }
  return excess < -allowed ? Honesty::too_cautious : Honesty::honest;
}

ErrorMeter::ErrorMeter(const Model& model)
    : period_(model.period),
      angles_(angle_states(model)),
      error_(model.states),
      bounds_(model.states + 1) {
  for (std::size_t dof = 1; dof <= model.states; ++dof) {
    bounds_[dof] = special::chi_squared_quantile(static_cast<double>(dof), 0.95);
  }
}

double ErrorMeter::add(StateView estimate, std::span<const double> truth, ErrorSums& sums) {
  double squared = 0;
  for (std::size_t i = 0; i < truth.size(); ++i) {
    error_[i] = estimate.mean[i] - truth[i];
    error_[i] = i < angles_ ? std::remainder(error_[i], period_) : error_[i];
    squared += error_[i] * error_[i];
  }
  if (truth.empty() || std::isnan(squared)) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  const Distance distance =
      mahalanobis(estimate.factor, error_.size(), {error_.data(), truth.size()});
  sums += {1, squared, distance.squared, static_cast<double>(distance.dimensions),
           distance.squared <= bounds_[distance.dimensions] ? 1.0 : 0.0};
  return distance.squared;
}

void Autocorrelation::add(double value) {
  origin_ = count_ == 0 ? value : origin_;
  value -= origin_;
  if (count_ < lags) {
    first_[count_] = value;
  }
  for (std::size_t lag = 0; lag < lags; ++lag) {
    products_[lag] += value * recent_[lag];
  }
  std::shift_right(recent_.begin(), recent_.end(), 1);
  recent_[0] = value;
  sum_ += value;
  squares_ += value * value;
  ++count_;
}

double Autocorrelation::at(std::size_t lag) const {
  if (count_ <= lag) {
    return 0;
  }
  const auto n = static_cast<double>(count_);
  const double mean = sum_ / n;
  const double variation = squares_ - n * mean * mean;
  // The later factors of the products lack the first values, and the earlier ones the last.
  const double ends = std::accumulate(first_.data(), first_.data() + lag, 0.0) +
                      std::accumulate(recent_.data(), recent_.data() + lag, 0.0);
  const double covariation =
      products_[lag - 1] - mean * (2 * sum_ - ends) + (n - static_cast<double>(lag)) * mean * mean;
  return variation > 1e-12 * squares_ ? covariation / variation : 0;
}

double Autocorrelation::ljung_box() const {
  const auto n = static_cast<double>(count_);
  double sum = 0;
  for (std::size_t lag = 1; lag <= lags; ++lag) {
    sum += at(lag) * at(lag) / (n - static_cast<double>(lag));
  }
  return n * (n + 2) * sum;
}

double RunErrors::add(StateView estimate, std::span<const double> truth) {
  const double nees = meter_.add(estimate, truth, sums_);
  if (!std::isnan(nees)) {
    persistence_.add(nees);
  }
  return nees;
}

void RunErrors::report(RunSummary& summary) const {
  if (sums_.rows == 0) {
    return;
  }
  summary.rmse = std::sqrt(sums_.squared_error / sums_.rows);
  summary.nees = sums_.nees / sums_.rows;
  summary.coverage = sums_.covered / sums_.rows;
  const double rho = std::clamp(persistence_.at(1), 0.0, 0.99);
  summary.honesty = sums_.honesty(std::max(1.0, sums_.rows * (1 - rho) / (1 + rho)));
}

void PitChecks::add(std::span<const double> pit) {
  for (std::size_t i = 0; i < pit.size(); ++i) {
    if (!std::isnan(pit[i])) {
      const double centred = pit[i] - 0.5;
      streams_[i].add(centred);
      count_ += 1;
      spread_ += centred * centred;
      extremes_ += std::abs(centred) > 0.475 ? 1 : 0;
    }
  }
}

void PitChecks::report(RunSummary& summary) const {
  double statistic = 0;
  double dof = 0;
  for (const Autocorrelation& stream : streams_) {
    if (static_cast<double>(stream.count()) >= fewest_rows) {
      statistic += stream.ljung_box();
      dof += Autocorrelation::lags;
    }
  }
  if (dof == 0) {
    return;
  }
  summary.whiteness = special::gamma_tail(dof / 2, statistic / 2);

  // 12 times the mean of (PIT - 1/2)^2 is 1 with the variance 0.8 / n. A Gaussian whose variance is
  // k times the reported one makes it (6 / pi) asin(k / (1 + k)).
  const auto spread_at = [](double k) { return 6 / std::numbers::pi * std::asin(k / (1 + k)); };
  const double spread = 12 * spread_ / count_;
  const double chance = 2 * std::sqrt(0.8 / count_);
  if (spread > spread_at(allowed_factor) + chance || too_many_misses(extremes_ / count_, count_)) {
    summary.honesty = Honesty::too_confident;
  } else {
    summary.honesty =
        spread < spread_at(1 / allowed_factor) - chance ? Honesty::too_cautious : Honesty::honest;
  }
}

}  // namespace noiselens

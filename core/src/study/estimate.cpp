#include "noiselens/estimate.h"

#include <algorithm>

#include "filter/smoother.h"
#include "model/factor.h"
#include "noiselens/error.h"
#include "study/diagnostics.h"
#include "study/log_checks.h"
#include "study/tracker.h"

namespace noiselens {
namespace {

void throw_if_stopped(const std::stop_token& stop) {
  if (stop.stop_requested()) {
    throw Cancelled();
  }
}

Series reserved(std::size_t width, std::size_t rows) {
  Series series{width};
  series.values.reserve(width * rows);
  return series;
}

/// Replaces the filtered estimates, and the figures that follow from them, by smoothed ones.
void smooth_estimates(Model model, const Log& log, Series factors, const std::stop_token& stop,
                      Estimates& estimates) {
  const std::size_t n = model.states;
  const auto mean = [&](std::size_t row) { return &estimates.mean.values[row * n]; };
  const auto factor = [&](std::size_t row) { return &factors.values[row * n * n]; };
  Smoother smoother(n);
  for (std::size_t next = estimates.summary.rows; next-- > 1;) {
    throw_if_stopped(stop);
    if (!log.time.empty()) {
      model.set_step_length(step_length(log, next));
    }
    smoother.step_back(model, log.inputs.row(next), mean(next), factor(next), mean(next - 1),
                       factor(next - 1));
  }
  RunErrors errors(n);
  for (std::size_t row = 0; row < estimates.summary.rows; ++row) {
    covariance_triangle(factor(row), n,
                        &estimates.covariance.values[row * estimates.covariance.width]);
    estimates.nees[row] = errors.add(mean(row), factor(row), log.truth.row(row));
  }
  errors.report(estimates.summary);
}

}  // namespace

double Estimates::covariance_at(std::size_t row, std::size_t i, std::size_t j) const {
  const auto [low, high] = std::minmax(i, j);
  return covariance.at(row, low * mean.width - low * (low + 1) / 2 + high);
}

Estimates estimate(const Scenario& scenario, std::string_view filter, const Log& log,
                   const EstimateOptions& options) {
  const Model model = make_model(scenario.system);
  const std::size_t n = model.states;
  const std::size_t rows = log.readings.rows();
  check_log(model, log);
  check_storage(model, rows);
  Tracker tracker(scenario, filter);

  Estimates estimates;
  estimates.mean = reserved(n, rows);
  estimates.covariance = reserved(n * (n + 1) / 2, rows);
  for (Series* part :
       {&estimates.pit, &estimates.residual, &estimates.residual_variance, &estimates.outlier}) {
    *part = reserved(model.outputs, rows);
  }
  Series factors = reserved(n * n, options.smooth ? rows : 0);
  for (std::size_t i = 0; i < rows; ++i) {
    throw_if_stopped(options.stop);
    const auto time = log.time.empty() ? std::nullopt : std::optional(log.time[i]);
    const EstimateRow* row =
        tracker.feed({time, log.readings.row(i), log.truth.row(i), log.inputs.row(i)});
    if (row == nullptr) {
      break;
    }
    estimates.mean.append(row->mean);
    estimates.covariance.append(row->covariance);
    estimates.loglik.push_back(row->loglik);
    estimates.pit.append(row->pit);
    estimates.residual.append(row->residual);
    estimates.residual_variance.append(row->residual_variance);
    estimates.outlier.append(row->outlier);
    estimates.nees.push_back(row->nees);
    if (options.smooth) {
      factors.append(tracker.factor());
    }
  }
  estimates.summary = tracker.summary();
  if (options.smooth) {
    smooth_estimates(model, log, std::move(factors), options.stop, estimates);
  }
  return estimates;
}

}  // namespace noiselens

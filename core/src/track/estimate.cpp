#include "noiselens/estimate.h"

#include <algorithm>

#include "base/limits.h"
#include "track/diagnosis.h"

namespace noiselens {
namespace {

Estimates reserved_estimates(const Model& model, std::size_t rows) {
  const auto reserved = [rows](std::size_t width) {
    Series series{width};
    series.values.reserve(width * rows);
    return series;
  };
  Estimates estimates;
  estimates.mean = reserved(model.states);
  estimates.covariance = reserved(model.states * (model.states + 1) / 2);
  for (Series* part :
       {&estimates.pit, &estimates.residual, &estimates.residual_variance, &estimates.outlier}) {
    *part = reserved(model.outputs);
  }
  estimates.loglik.reserve(rows);
  estimates.nees.reserve(rows);
  return estimates;
}

/// False for the null of a filter that has diverged.
bool append(const EstimateRow* row, Estimates& estimates) {
  if (row == nullptr) {
    return false;
  }
  estimates.mean.append(row->mean);
  estimates.covariance.append(row->covariance);
  estimates.loglik.push_back(row->loglik);
  estimates.pit.append(row->pit);
  estimates.residual.append(row->residual);
  estimates.residual_variance.append(row->residual_variance);
  estimates.outlier.append(row->outlier);
  estimates.nees.push_back(row->nees);
  return true;
}

/// Replaces the filtered estimates, and the figures that follow from them, by smoothed ones.
void smooth_estimates(Track& track, Diagnosis& diagnosis, LogRows& rows, const Pass& pass,
                      Estimates& estimates) {
  RunErrors errors(track.model());
  Belief<any_size> smoothed(track.stepper().size());
  track.smooth(rows, pass, [&](std::size_t index, StateView belief) {
    const EstimateRow& row = diagnosis.describe(belief, rows[index].truth, errors);
    std::ranges::copy(row.mean, &estimates.mean.values[index * row.mean.size()]);
    std::ranges::copy(row.covariance, &estimates.covariance.values[index * row.covariance.size()]);
    estimates.nees[index] = row.nees;
    if (!track.estimator().kind().keeps_hypotheses) {
      return;
    }
    smoothed.assign(belief);
    for (const Reading& reading : track.readings_of(rows[index])) {
      if (!std::isnan(reading.value)) {
        const bool far =
            diagnosis.outlier_rule().far(reading.output, judge_against(smoothed, reading));
        estimates.outlier.values[index * estimates.outlier.width + reading.output] = far ? 1 : 0;
      }
    }
  });
  errors.report(estimates.summary);
  estimates.summary.outliers = std::ranges::count(estimates.outlier.values, 1.0);
}

}  // namespace

double Estimates::covariance_at(std::size_t row, std::size_t i, std::size_t j) const {
  const auto [low, high] = std::minmax(i, j);
  return covariance.at(row, low * mean.width - low * (low + 1) / 2 + high);
}

Estimates estimate(const Scenario& scenario, std::string_view filter, const Log& log,
                   const EstimateOptions& options) {
  Track track(scenario, filter, layout_of(log));
  check_log(track.model(), log);
  if (options.forecast > limits::steps) {
    throw InputError("the forecast is " + std::to_string(options.forecast) +
                     " rows, but may be at most " + std::to_string(limits::steps));
  }
  LogRows rows(log, track.model());
  check_storage(track.model(), rows.size() + options.forecast);

  Estimates estimates = reserved_estimates(track.model(), rows.size() + options.forecast);
  Diagnosis diagnosis(track);
  const Pass pass{Detail::all, options.smooth, scenario.study.seed, options.stop};
  track.filter(rows, pass, [&](std::size_t row, const Outcome& outcome) {
    return append(diagnosis.add(rows[row], outcome), estimates);
  });
  estimates.summary = diagnosis.summary();
  if (options.smooth) {
    smooth_estimates(track, diagnosis, rows, pass, estimates);
  }
  for (std::size_t step = 0; step < options.forecast; ++step) {
    if (!append(diagnosis.forecast(), estimates)) {
      break;
    }
  }
  estimates.summary.warnings = diagnosis.summary().warnings;
  return estimates;
}

}  // namespace noiselens

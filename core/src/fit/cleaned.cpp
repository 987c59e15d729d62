#include "fit/cleaned.h"

#include <cmath>

#include "model/factor.h"
#include "track/angle_branch.h"
#include "track/outliers.h"
#include "track/track.h"

namespace noiselens {
namespace {

/// Fills the rows of a result from a track's beliefs.
class CleanedRows {
 public:
  CleanedRows(Track& track, const Log& log)
      : track_(track),
        log_(log),
        rows_(log, track.model()),
        ideal_(track.model(), {Noise("gaussian", {{"variance", 1.0}})}, layout_of(log)),
        rule_(track.stepper().noise()),
        branches_(log.readings.width, AngleBranch(track.model())),
        own_(track.model().states) {
    const Model& model = track.model();
    const auto blank = [&](std::size_t width, double value) {
      return Series{width, std::vector<double>(width * rows_.size(), value)};
    };
    result.is_position = model.anchor_width > 0;
    result.mean = result.sd = blank(result.is_position ? model.axes : model.outputs, std::nan(""));
    result.covariance =
        blank(result.is_position ? model.axes * (model.axes + 1) / 2 : 0, std::nan(""));
    result.residual = blank(model.outputs, std::nan(""));
    result.outlier = blank(model.outputs, 0);
    for (const Noise& noise : track.stepper().noise()) {
      usual_errors_.push_back(noise.quantile(0.5));
    }
    for (std::size_t cell = 0; cell < log.readings.values.size(); ++cell) {
      if (std::abs(log.readings.values[cell]) <= model.period) {
        branches_[cell % model.outputs].see(log.readings.values[cell]);
      }
    }
  }

  void set_estimate(std::size_t row, StateView belief) {
    own_.assign(track_.own(belief));
    if (result.is_position) {
      set_position(row);
      return;
    }
    ideal_.set_length(log_.time.empty() ? ideal_.model().dt : rows_.step_length(row));
    ideal_.set_row(rows_[row]);
    for (Reading reading : ideal_.readings()) {
      reading.value = reading.period = 0;
      reading.scale = 1;
      const Innovation signal = own_.project(reading);
      const std::size_t cell = row * result.mean.width + reading.output;
      result.mean.values[cell] = branches_[reading.output].wrapped(0 - signal.residual);
      result.sd.values[cell] = std::sqrt(signal.variance);
    }
  }

  /// A value that the filter was not given is an error code.
  void judge(std::size_t row, const Reading& reading, const Judgement& judgement,
             StateView belief) {
    const std::size_t cell = row * result.outlier.width + reading.output;
    result.residual.values[cell] =
        judgement.residual - judgement.scale * usual_errors_[reading.output];
    // An anchor's wander is part of its error, and shows that it is blocked.
    for (std::size_t i = own_.size(); result.is_position && i < track_.stepper().size(); ++i) {
      result.residual.values[cell] += reading.c[i] * belief.mean[i];
    }
    const bool code = std::isnan(reading.value) && !std::isnan(log_.readings.values[cell]);
    result.outlier.values[cell] = code || rule_.far(reading.output, judgement) ? 1 : 0;
  }

  Cleaned result;

 private:
  void set_position(std::size_t row) {
    const std::size_t axes = result.mean.width;
    double* entry = &result.covariance.values[row * result.covariance.width];
    for (std::size_t i = 0; i < axes; ++i) {
      result.mean.values[row * axes + i] = own_.mean[i];
      result.sd.values[row * axes + i] =
          std::sqrt(covariance_entry(own_.factor.data(), own_.size(), i, i));
      for (std::size_t j = i; j < axes; ++j) {
        *entry++ = covariance_entry(own_.factor.data(), own_.size(), i, j);
      }
    }
  }

  Track& track_;
  const Log& log_;
  LogRows rows_;
  Stepper ideal_;  ///< with sensors that have no gain, wander or noise of note
  OutlierRule rule_;
  std::vector<double> usual_errors_;
  std::vector<AngleBranch> branches_;
  Belief<any_size> own_;
};

}  // namespace

Cleaned cleaned_by(const Scenario& scenario, std::string_view filter, const Log& log,
                   const EstimateOptions& options) {
  Track track(scenario, filter, layout_of(log));
  check_log(track.model(), log);
  LogRows rows(log, track.model());
  check_storage(track.model(), rows.size());
  CleanedRows cleaned(track, log);
  Belief<any_size> belief(track.stepper().size());
  const Pass pass{options.smooth ? Detail::none : Detail::all, options.smooth, scenario.study.seed,
                  options.stop};
  track.filter(rows, pass, [&](std::size_t row, const Outcome& outcome) {
    if (track.estimator().diverged()) {
      return false;
    }
    if (!options.smooth) {
      cleaned.set_estimate(row, track.belief());
      for (const Reading& reading : track.stepper().readings()) {
        cleaned.judge(row, reading, outcome.readings[reading.output], track.belief());
      }
    }
    return true;
  });
  track.smooth(rows, pass, [&](std::size_t row, StateView smoothed) {
    cleaned.set_estimate(row, smoothed);
    belief.assign(smoothed);
    for (const Reading& reading : track.readings_of(rows[row])) {
      cleaned.judge(row, reading, judge_against(belief, reading), smoothed);
    }
  });
  return std::move(cleaned.result);
}

}  // namespace noiselens

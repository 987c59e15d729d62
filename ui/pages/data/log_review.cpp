#include "ui/pages/data/log_review.h"

#include <algorithm>
#include <cmath>

#include "fit/cleaned.h"
#include "fit/treatment.h"
#include "scenario/parts.h"
#include "track/diagnosis.h"
#include "track/true_errors.h"

namespace noiselens {
namespace {

/// A forward pass that keeps two numbers for a reading, where `estimate` keeps a dozen. The
/// `residual`, its variance and the summary are those of the log. The `mean` and the `covariance`
/// are those of its last row and of the forecast, unless the filter diverges.
Estimates predictions_of(const Scenario& scenario, const std::string& filter, const Log& log,
                         std::size_t forecast, const std::stop_token& stop) {
  Track track(scenario, filter, layout_of(log));
  LogRows rows(log, track.model());
  Diagnosis diagnosis(track);
  Estimates kept;
  kept.residual.width = kept.residual_variance.width = log.readings.width;
  const auto keep_state = [&](const EstimateRow& row) {
    kept.mean.width = row.mean.size();
    kept.mean.append(row.mean);
    kept.covariance.width = row.covariance.size();
    kept.covariance.append(row.covariance);
  };
  const Pass pass{Detail::all, false, scenario.study.seed, stop};
  track.filter(rows, pass, [&](std::size_t index, const Outcome& outcome) {
    const EstimateRow* row = diagnosis.add(rows[index], outcome);
    if (row != nullptr) {
      kept.residual.append(row->residual);
      kept.residual_variance.append(row->residual_variance);
      if (index + 1 == rows.size()) {
        keep_state(*row);
      }
    }
    return row != nullptr;
  });
  kept.summary = diagnosis.summary();
  for (std::size_t step = 0; step < forecast && !kept.summary.diverged; ++step) {
    const EstimateRow* row = diagnosis.forecast();
    if (row == nullptr) {
      break;
    }
    keep_state(*row);
  }
  return kept;
}

/// Reviews the columns of the result that one finding gives.
class Reviewer {
 public:
  Reviewer(LogResult& result, std::size_t finding, std::stop_token stop)
      : result_(result),
        cleaned_(*result.cleaned),
        log_(log_of_finding(result.log, cleaned_.findings, finding)),
        scenario_(cleaned_.findings[finding].scenario),
        first_(finding),
        columns_(std::span(result.columns)
                     .subspan(finding, cleaned_.findings.size() > 1 ? 1 : cleaned_.mean.width)),
        stop_(std::move(stop)) {
    make_yardsticks();
  }

  void add_result(std::size_t forecast) {
    const std::string filter = preferred_filter(scenario_);
    Run run = bare_run(forecast > 0 ? with_usual_step(scenario_, *log_) : scenario_, log_);
    run.time = result_.log->axes.time;
    // Where the outputs are not linear they may depend on columns, which the future lacks.
    const bool foreseeable = cleaned_.is_position || run.shape.linear;
    Estimates estimates =
        predictions_of(run.scenario, filter, *log_, foreseeable ? forecast : 0, stop_);
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      columns_[i].methods.push_back(
          {"Cleaned", filter, score(cleaned_, first_, i, estimates), estimates.summary});
    }
    if (estimates.mean.rows() > 1) {
      add_forecast(run, estimates);
    }
    estimates.mean = estimates.covariance = {};
    run.filters.push_back({filter, std::move(estimates)});
    result_.runs.push_back(std::make_shared<const Run>(std::move(run)));
  }

  void add_filter(const std::string& filter) {
    Method method{filter_title(filter), filter};
    try {
      const Estimates estimates = predictions_of(scenario_, filter, *log_, 0, stop_);
      if (estimates.summary.diverged) {
        throw NotApplicable("it diverged on row " + std::to_string(estimates.summary.rows + 1));
      }
      Cleaned other = cleaned_by(scenario_, filter, *log_, {result_.smoothed, stop_});
      complete(other, result_.log->readings[first_].all(), cleaned_.findings[first_].treatment);
      method.summary = estimates.summary;
      for (std::size_t i = 0; i < columns_.size(); ++i) {
        method.score = score(other, 0, i, estimates);
        method.line = other.mean.column(i);
        columns_[i].methods.push_back(method);
      }
    } catch (const NotApplicable& error) {
      method.failure = error.what();
      for (ColumnReview& column : columns_) {
        column.methods.push_back(method);
      }
    }
  }

  void add_baselines() {
    // The median of one column says nothing of a position, or of a state that formulas read.
    const bool comparable = !cleaned_.is_position && system_shape(scenario_.system).linear;
    for (std::size_t i = 0; comparable && i < yardsticks_.size(); ++i) {
      const Yardstick& yardstick = yardsticks_[i];
      const std::size_t window = yardstick.best_window(result_.smoothed, stop_);
      columns_[i].methods.push_back({.title = "Rolling median of " + std::to_string(window),
                                     .score = yardstick.of_median(window, result_.smoothed)});
      columns_[i].methods.push_back(
          {.title = "Raw readings", .score = yardstick.of_median(1, false)});
    }
  }

 private:
  void add_forecast(Run run, const Estimates& ahead) {
    run.time = forecast_times(run.shape, ahead.mean.rows());
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const auto quantity = cleaned_.is_position ? TimeQuantity::state : TimeQuantity::reading;
      Layer& layer = columns_[i].forecast.emplace(estimate_layer(run, ahead, {quantity, i}, true));
      layer.name = "forecast";
      layer.stroke = Stroke::dashed;
    }
  }

  void make_yardsticks() {
    const bool has_truth = log_->truth.width > 0 && !cleaned_.is_position;
    const Series truth = has_truth ? true_outputs(scenario_.system, *log_) : Series{};
    for (std::size_t i = 0; i < log_->readings.width; ++i) {
      Yardstick& yardstick =
          yardsticks_.emplace_back(Yardstick{.readings = result_.log->readings[first_ + i].all(),
                                             .period = system_shape(scenario_.system).period});
      for (std::size_t row = 0; row < cleaned_.outlier.rows(); ++row) {
        yardstick.is_exempt.push_back(cleaned_.outlier.at(row, first_ + i) == 1 ||
                                      std::isnan(log_->readings.at(row, i)));
      }
      if (has_truth) {
        yardstick.truth = truth.column(i);
      }
      if (std::ranges::all_of(yardstick.truth, [](double x) { return std::isnan(x); })) {
        yardstick.truth.clear();
      }
    }
  }

  /// Of this finding's column `i`, which is column `first + i` of `signal`.
  [[nodiscard]] Score score(const Cleaned& signal, std::size_t first, std::size_t i,
                            const Estimates& estimates) const {
    const std::vector<Noise> noise = filter_noise(scenario_);
    const std::size_t output = cleaned_.is_position ? 0 : i;
    const double centre = noise[std::min(output, noise.size() - 1)].quantile(0.5);
    const Yardstick& yardstick = yardsticks_[output];
    Score found = cleaned_.is_position ? position_score(signal, log_->truth)
                                       : yardstick.of_signal(signal.mean.column(first + i),
                                                             signal.sd.column(first + i));
    found.miss = yardstick.miss(estimates.residual.column(output), centre);
    return found;
  }

  [[nodiscard]] std::vector<double> forecast_times(const SystemShape& shape,
                                                   std::size_t rows) const {
    const LogAxes& axes = result_.log->axes;
    const double mean_step = (axes.time.greatest() - axes.time.least()) /
                             std::max(static_cast<double>(axes.time.size()) - 1, 1.0);
    const double step = shape.timed ? shape.dt / axes.seconds : mean_step;
    std::vector<double> times(rows);
    for (std::size_t row = 0; row < rows; ++row) {
      times[row] = axes.time.greatest() + static_cast<double>(row) * (axes.counts_rows ? 1 : step);
    }
    return times;
  }

  LogResult& result_;
  const Cleaned& cleaned_;
  std::shared_ptr<const Log> log_;
  const Scenario& scenario_;
  std::size_t first_;
  std::span<ColumnReview> columns_;
  std::stop_token stop_;
  std::vector<Yardstick> yardsticks_;
};

}  // namespace

LogResult reviewed(LogResult result, const FilterChoices& choices, const Pacing& pacing) {
  const std::size_t findings = result.cleaned->findings.size();
  result.runs.clear();
  result.columns.assign(result.cleaned->mean.width, {});
  const auto passes = static_cast<double>(findings * (choices.compared.size() + 2));
  double done = 0;
  const auto report = [&] { pacing.progress(++done / passes); };
  for (std::size_t finding = 0; finding < findings; ++finding) {
    if (!has_scenario(result.cleaned->findings[finding])) {
      result.runs.emplace_back();
      continue;
    }
    Reviewer reviewer(result, finding, pacing.stop);
    reviewer.add_result(choices.forecast);
    report();
    for (const std::string& filter : choices.compared) {
      reviewer.add_filter(filter);
      report();
    }
    reviewer.add_baselines();
    report();
  }
  return result;
}

}  // namespace noiselens

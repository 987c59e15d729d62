#include "ui/pages/data/log_analysis.h"

#include <algorithm>

#include "base/text.h"
#include "fit/cleaned.h"
#include "fit/log_parts.h"
#include "scenario/parts.h"
#include "track/true_errors.h"

namespace noiselens {
namespace {

/// Puts one channel's column into the series of all.
void set_column(Series& all, std::size_t width, std::size_t column, const Series& one) {
  all.width = width;
  all.values.resize(width * one.rows());
  for (std::size_t row = 0; row < one.rows(); ++row) {
    all.values[row * width + column] = one.values[row];
  }
}

Series rows_from(const Series& series, std::size_t first) {
  const auto tail = std::span(series.values).subspan(first * series.width);
  return {series.width, {tail.begin(), tail.end()}};
}

/// Reviews the columns of the result that one finding gives.
class Reviewer {
 public:
  Reviewer(LogResult& result, std::size_t finding, std::stop_token stop)
      : result_(result),
        cleaned_(*result.cleaned),
        log_(log_of_finding(result.log, finding, cleaned_.findings.size())),
        scenario_(cleaned_.findings[finding].scenario),
        first_(finding),
        columns_(std::span(result.columns)
                     .subspan(finding, cleaned_.findings.size() > 1 ? 1 : cleaned_.mean.width)),
        stop_(std::move(stop)) {
    make_yardsticks();
  }

  void add_result() {
    const std::string filter = preferred_filter(scenario_);
    Estimates all = estimate(scenario_, filter, *log_, {.stop = stop_});
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      columns_[i].methods.push_back({"Cleaned (" + filter_title(filter) + ")", filter,
                                     score(cleaned_, first_, i, all), all.summary});
    }
    Run run = bare_run(scenario_, log_);
    run.time = result_.log->axes.time;
    Estimates& kept = run.filters.emplace_back(FilterRun{filter}).estimates.emplace();
    kept.residual = std::move(all.residual);
    kept.residual_variance = std::move(all.residual_variance);
    kept.summary = all.summary;
    result_.runs.push_back(std::make_shared<const Run>(std::move(run)));
  }

  void add_filter(const std::string& filter) {
    Method method{filter_title(filter), filter};
    try {
      const Estimates estimates = estimate(scenario_, filter, *log_, {.stop = stop_});
      if (estimates.summary.diverged) {
        throw NotApplicable("it diverged on row " + std::to_string(estimates.summary.rows + 1));
      }
      const Cleaned other = cleaned_by(scenario_, filter, *log_, {result_.smoothed, stop_});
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

  void add_forecast(std::size_t rows) {
    Run run = bare_run(with_usual_step(scenario_, *log_), log_);
    if (!cleaned_.is_position && !run.shape.linear) {
      return;
    }
    Estimates all = estimate(run.scenario, preferred_filter(scenario_), *log_,
                             {.stop = stop_, .forecast = rows});
    if (all.summary.diverged) {
      return;
    }
    // It starts on the last row, where the filter and the smoother agree.
    const std::size_t last = run.rows() - 1;
    all.mean = rows_from(all.mean, last);
    all.covariance = rows_from(all.covariance, last);
    run.time = forecast_times(run.shape, all.mean.rows());
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const auto quantity = cleaned_.is_position ? TimeQuantity::state : TimeQuantity::reading;
      Layer& layer = columns_[i].forecast.emplace(estimate_layer(run, all, {quantity, i}, true));
      layer.name = "forecast";
      layer.stroke = Stroke::dashed;
    }
  }

 private:
  void make_yardsticks() {
    const bool has_truth = log_->truth.width > 0 && !cleaned_.is_position;
    const Series truth = has_truth ? true_outputs(scenario_.system, *log_) : Series{};
    for (std::size_t i = 0; i < log_->readings.width; ++i) {
      Yardstick& yardstick =
          yardsticks_.emplace_back(Yardstick{.readings = result_.log->readings[first_ + i].all(),
                                             .period = system_shape(scenario_.system).period});
      for (std::size_t row = 0; row < cleaned_.outlier.rows(); ++row) {
        yardstick.is_outlier.push_back(cleaned_.outlier.at(row, first_ + i) == 1);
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

std::vector<std::string> knowable_keys(const Log& log) {
  std::vector<std::string> keys;
  if (log.time.empty()) {
    keys.emplace_back("dt");
  }
  if (log.anchors.width != 2) {
    keys.emplace_back(log.anchors.width == 0 ? "period" : "height");
  }
  return keys;
}

Cleaned fitted(const Log& log, const FitChoices& choices, const Pacing& pacing) {
  SystemSpec system{choices.model};
  for (const std::string& key : knowable_keys(log)) {
    if (const auto value = optional_number(choices.known, key)) {
      system.parameters[key] = *value;
    }
  }
  return clean(log, {.system = choices.borrowed ? choices.borrowed->system : system,
                     .family = choices.family,
                     .jumps = choices.jumps,
                     .causal = !choices.smooth,
                     .stop = pacing.stop,
                     .progress = pacing.progress});
}

Cleaned refiltered(const std::shared_ptr<const OpenLog>& log, std::vector<Finding> findings,
                   const std::string& filter, bool smooth, const std::stop_token& stop) {
  Cleaned all;
  for (std::size_t i = 0; i < findings.size(); ++i) {
    Scenario& scenario = findings[i].scenario;
    scenario.filter = filter.empty() ? scenario.filter : filter;
    const auto part = log_of_finding(log, i, findings.size());
    const Series gaps{
        1, std::vector<double>(has_scenario(findings[i]) ? 0 : part->readings.rows(), NAN)};
    Cleaned one = has_scenario(findings[i])
                      ? cleaned_by(scenario, scenario.filter, *part, {smooth, stop})
                      : Cleaned{false, gaps, gaps, {}, gaps, gaps};
    if (findings.size() == 1) {
      all = std::move(one);
      break;
    }
    for (const auto series :
         {&Cleaned::mean, &Cleaned::sd, &Cleaned::residual, &Cleaned::outlier}) {
      set_column(all.*series, findings.size(), i, one.*series);
    }
  }
  all.findings = std::move(findings);
  return all;
}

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
    reviewer.add_result();
    report();
    for (const std::string& filter : choices.compared) {
      reviewer.add_filter(filter);
      report();
    }
    reviewer.add_baselines();
    if (choices.forecast > 0) {
      reviewer.add_forecast(choices.forecast);
    }
    report();
  }
  return result;
}

std::shared_ptr<const Log> log_of_finding(const std::shared_ptr<const OpenLog>& log,
                                          std::size_t finding, std::size_t findings) {
  return findings > 1 ? std::make_shared<const Log>(channel_log(log->loaded.log, finding))
                      : std::shared_ptr<const Log>(log, &log->loaded.log);
}

Scenario with_usual_step(Scenario scenario, const Log& log) {
  std::vector<double> steps;
  const std::size_t stride = 1 + log.time.size() / 10'000;
  for (std::size_t row = 1; row < log.time.size(); row += stride) {
    if (log.time[row] - log.time[row - 1] > 0) {
      steps.push_back(log.time[row] - log.time[row - 1]);
    }
  }
  if (!steps.empty() && system_shape(scenario.system).timed) {
    const auto median = steps.begin() + std::ssize(steps) / 2;
    std::nth_element(steps.begin(), median, steps.end());
    scenario.system.parameters["dt"] = rounded(*median, 6);
  }
  return scenario;
}

Scenario scenario_to_study(const Scenario& fitted, const Log& log) {
  constexpr std::size_t most_anchors = 12;
  Scenario scenario = with_usual_step(fitted, log);
  Rows anchors;
  for (std::size_t row = 0; row < log.anchors.rows() && anchors.size() < most_anchors; ++row) {
    const List place(log.anchors.row(row).begin(), log.anchors.row(row).end());
    if (std::ranges::all_of(place, [](double x) { return std::isfinite(x); }) &&
        std::ranges::count(anchors, place) == 0) {
      anchors.push_back(place);
    }
  }
  if (!anchors.empty()) {
    scenario.system.parameters["anchors"] = anchors;
  }
  return scenario;
}

}  // namespace noiselens

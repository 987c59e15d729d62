#include "study/trial_runner.h"

#include <chrono>
#include <cmath>
#include <numeric>

#include "noiselens/error.h"
#include "scenario/parts.h"

namespace noiselens {
namespace {

std::vector<std::int64_t> curve_steps(std::int64_t steps) {
  const std::int64_t points = std::min<std::int64_t>(steps, 1000);
  std::vector<std::int64_t> chosen;
  for (std::int64_t i = 1; i <= points; ++i) {
    chosen.push_back(i * steps / points);
  }
  return chosen;
}

/// (sqrt|a| - sqrt|b|)^2, the term of the paper's metric.
double paper_error(const double* a, const double* b, std::size_t n) {
  const auto root_norm = [n](const double* x) {
    return std::sqrt(std::sqrt(std::inner_product(x, x + n, x, 0.0)));
  };
  const double gap = root_norm(a) - root_norm(b);
  return gap * gap;
}

}  // namespace

TrialRunner::TrialRunner(const Scenario& scenario)
    : settings_(scenario.study),
      simulator_(scenario),
      states_(simulator_.model().states),
      blank_{.curve_steps = curve_steps(settings_.steps)},
      smoother_(states_),
      meter_(states_),
      means_(static_cast<std::size_t>(settings_.steps) * states_),
      factors_(means_.size() * states_),
      curve_(blank_.curve_steps.size()) {
  const std::vector<Noise> noise = filter_noise(scenario);
  for (const std::string& name : chosen_filters(scenario)) {
    FilterResult& result = blank_.filters.emplace_back(FilterResult{.filter = name});
    try {
      engines_.push_back(
          make_engine(name, simulator_.model(), noise, filter_options(scenario, name), 0));
    } catch (const NotApplicable& error) {
      engines_.emplace_back();
      result.status = Status::not_applicable;
      result.reason = error.what();
    }
  }
  rmse_.resize(engines_.size());
}

bool TrialRunner::filter(Engine& engine, const Log& log, const std::stop_token& stop) {
  const auto steps = static_cast<std::size_t>(settings_.steps);
  const auto mean = [this](std::size_t step) { return &means_[step * states_]; };
  const auto factor = [this](std::size_t step) { return &factors_[step * states_ * states_]; };
  for (std::size_t step = 0; step < steps && !stop.stop_requested(); ++step) {
    engine.step(log.readings.row(step).data(), {});
    engine.read(mean(step), factor(step));
  }
  for (std::size_t next = steps; settings_.smooth && next-- > 1 && !stop.stop_requested();) {
    smoother_.step_back(simulator_.model(), {}, mean(next), factor(next), mean(next - 1),
                        factor(next - 1));
  }
  return !stop.stop_requested();
}

std::optional<double> TrialRunner::score(const Log& log, FilterTally& tally) {
  const bool paper = settings_.metric == Metric::paper;
  ErrorSums errors;
  double paper_sum = paper_error(simulator_.model().x0.data(), simulator_.start().data(), states_);
  std::size_t point = 0;
  for (std::int64_t step = 1; step <= settings_.steps; ++step) {
    const auto row = static_cast<std::size_t>(step - 1);
    const double* mean = &means_[row * states_];
    meter_.add(mean, &factors_[row * states_ * states_], log.truth.row(row), errors);
    paper_sum += paper ? paper_error(mean, log.truth.row(row).data(), states_) : 0;
    if (step == blank_.curve_steps[point]) {
      curve_[point++] = std::sqrt(paper ? paper_sum / static_cast<double>(step + 1)
                                        : errors.squared_error / static_cast<double>(step));
    }
  }
  if (errors.rows < static_cast<double>(settings_.steps) || !std::isfinite(curve_.back())) {
    return std::nullopt;
  }
  for (std::size_t i = 0; i < curve_.size(); ++i) {
    tally.curve[i].add(curve_[i]);
  }
  tally.errors += errors;
  return curve_.back();
}

bool TrialRunner::run(std::int64_t trial, const std::stop_token& stop, Tally& tally) {
  using Clock = std::chrono::steady_clock;
  const Log& log = simulator_.run(trial);
  for (std::size_t i = 0; i < engines_.size(); ++i) {
    if (!engines_[i]) {
      continue;
    }
    Engine& engine = *engines_[i];
    FilterTally& own = tally.filters[i];
    engine.restart(simulator_.filter_seed(trial));
    const auto began = Clock::now();
    if (!filter(engine, log, stop)) {
      return false;
    }
    const double nanoseconds =
        std::chrono::duration<double, std::nano>(Clock::now() - began).count();
    own.events += engine.events();
    rmse_[i] = engine.diverged() ? std::nullopt : score(log, own);
    if (rmse_[i]) {
      own.log_time.add(std::log(std::max(nanoseconds, 1.0) / static_cast<double>(settings_.steps)));
    } else {
      ++own.diverged;
    }
  }
  tally.add_trial(rmse_, log.truth.values);
  return true;
}

}  // namespace noiselens

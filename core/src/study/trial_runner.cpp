#include "study/trial_runner.h"

#include <cmath>
#include <numeric>

#include "base/workers.h"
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
      meter_(simulator_.model()),
      means_(static_cast<std::size_t>(settings_.steps) * states_),
      factors_(means_.size() * states_),
      curve_(blank_.curve_steps.size()) {
  const std::vector<Noise> noise = filter_noise(scenario);
  for (const std::string& name : chosen_filters(scenario)) {
    FilterResult& result = blank_.filters.emplace_back(FilterResult{.filter = name});
    try {
      tracks_.push_back(std::make_unique<Track>(simulator_.model(), noise, name,
                                                filter_options(scenario, name), LogLayout{}));
    } catch (const NotApplicable& error) {
      tracks_.emplace_back();
      result.status = Status::not_applicable;
      result.reason = error.what();
    }
  }
  rmse_.resize(tracks_.size());
}

bool TrialRunner::estimate(Track& track, LogRows& rows, const Pass& pass) {
  const auto store = [&](std::size_t row, StateView belief) {
    const StateView own = track.own(belief);
    for (std::size_t i = 0; i < states_; ++i) {
      means_[row * states_ + i] = own.mean[i];
    }
    for (std::size_t i = 0; i < states_ * states_; ++i) {
      factors_[row * states_ * states_ + i] = own.factor[i];
    }
  };
  try {
    track.filter(rows, pass, [&](std::size_t row, const Outcome& /*outcome*/) {
      store(row, track.belief());
      return true;
    });
    if (track.estimator().diverged()) {
      return false;
    }
    if (pass.to_smooth) {
      track.smooth(rows, pass, store);
    }
  } catch (const NotANumber&) {
    return false;  // the estimate has left the formulas' domain, though the truth has not
  }
  return true;
}

std::optional<double> TrialRunner::score(const Log& log, FilterTally& tally) {
  const bool paper = settings_.metric == Metric::paper;
  ErrorSums errors;
  double paper_sum = paper_error(simulator_.model().x0.data(), simulator_.start().data(), states_);
  std::size_t point = 0;
  for (std::int64_t step = 1; step <= settings_.steps; ++step) {
    const auto row = static_cast<std::size_t>(step - 1);
    const double* mean = &means_[row * states_];
    meter_.add({mean, &factors_[row * states_ * states_]}, log.truth.row(row), errors);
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
  const Log& log = simulator_.run(trial);
  LogRows rows(log, simulator_.model());
  const Pass pass{Detail::none, settings_.smooth, simulator_.filter_seed(trial), stop};
  for (std::size_t i = 0; i < tracks_.size(); ++i) {
    if (!tracks_[i]) {
      continue;
    }
    Track& track = *tracks_[i];
    FilterTally& own = tally.filters[i];
    const auto began = thread_time();
    bool finished = false;
    try {
      finished = estimate(track, rows, pass);
    } catch (const Cancelled&) {
      return false;
    }
    const auto nanoseconds = static_cast<double>((thread_time() - began).count());
    own.events += track.estimator().events();
    rmse_[i] = finished ? score(log, own) : std::nullopt;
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

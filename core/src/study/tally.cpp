#include "study/tally.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "noise/special.h"

namespace noiselens {
namespace {

/// Student's 97.5% point. A curve asks for the same one at each of its steps.
double interval_factor(double count) {
  thread_local double last_count = 0;
  thread_local double factor = 0;
  if (count != last_count) {
    factor = special::student_quantile(count - 1, 0.975);
    last_count = count;
  }
  return factor;
}

void report_filter(const FilterTally& tally, const StudySettings& settings, std::int64_t trials,
                   FilterResult& result) {
  result.events = tally.events;
  result.diverged = tally.diverged;
  if (tally.diverged > 0) {
    result.status = Status::diverged;
    result.reason = "its variance turned negative or its estimate was not finite in " +
                    std::to_string(tally.diverged) + " of " + std::to_string(trials) + " trials";
  }
  const double kept = tally.curve.back().count();
  if (kept == 0) {
    return;
  }
  for (const Moments& point : tally.curve) {
    result.curve.push_back(point.average());
  }
  result.rmse = result.curve.back();
  result.nees = tally.errors.nees / tally.errors.rows;
  result.coverage = tally.errors.covered / tally.errors.rows;
  // Errors persist from step to step. Twenty steps are taken to be worth one unrelated row.
  result.honesty =
      tally.errors.honesty(kept * std::max(1.0, static_cast<double>(settings.steps) / 20));
  result.ns_per_step = std::exp(tally.log_time.mean());
}

void report_gains(const Tally& tally, std::vector<FilterResult>& results) {
  const auto kalman = std::find_if(results.begin(), results.end(),
                                   [](const FilterResult& each) { return each.filter == "kf"; });
  if (kalman == results.end() || !kalman->rmse || kalman->rmse->mean == 0) {
    return;
  }
  const double base = kalman->rmse->mean;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const Moments& saved = tally.filters[i].advantages[kalman - results.begin()];
    if (saved.count() > 0) {
      const Average average = saved.average();
      results[i].gain = {average.mean / base, average.sd / base, average.ci95 / base};
    }
  }
}

/// A filter ties with the best if their paired interval holds zero, or they differ by under 1%.
void report_winners(const Tally& tally, StudyResult& result) {
  const std::vector<FilterResult>& filters = result.filters;
  std::vector<std::size_t> ranked;
  for (std::size_t i = 0; i < filters.size(); ++i) {
    if (filters[i].status == Status::ok && filters[i].rmse) {
      ranked.push_back(i);
    }
  }
  if (ranked.empty()) {
    return;
  }
  // Of filters that agree to rounding, as several do under Gaussian noise, the first is named.
  std::size_t best = ranked.front();
  for (const std::size_t i : ranked) {
    best = filters[i].rmse->mean < (1 - 1e-9) * filters[best].rmse->mean ? i : best;
  }
  std::size_t cheapest = best;
  for (const std::size_t i : ranked) {
    const Average behind = tally.filters[best].advantages[i].average();
    const bool ties = behind.mean <= behind.ci95 || behind.mean <= 0.01 * filters[best].rmse->mean;
    if (ties && *filters[i].ns_per_step < *filters[cheapest].ns_per_step) {
      cheapest = i;
    }
  }
  result.best = filters[best].filter;
  result.cheapest_tie = filters[cheapest].filter;
}

void add_each(std::vector<Moments>& sums, const std::vector<Moments>& more) {
  for (std::size_t i = 0; i < sums.size(); ++i) {
    sums[i] += more[i];
  }
}

}  // namespace

void Moments::operator+=(const Moments& other) {
  if (other.count_ == 0) {
    return;
  }
  const double gap = other.mean_ - mean_;
  const double share = other.count_ / (count_ + other.count_);
  squares_ += other.squares_ + gap * gap * count_ * share;
  mean_ += gap * share;
  count_ += other.count_;
}

Average Moments::average() const {
  if (count_ < 2) {
    constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
    return {mean_, unknown, unknown};
  }
  const double sd = std::sqrt(squares_ / (count_ - 1));
  return {mean_, sd, interval_factor(count_) * sd / std::sqrt(count_)};
}

void operator+=(Events& sum, const Events& more) {
  sum.outside_support += more.outside_support;
  sum.particle_collapses += more.particle_collapses;
  sum.iteration_caps += more.iteration_caps;
  sum.restarts += more.restarts;
}

Tally::Tally(std::size_t filter_count, std::size_t curve_points)
    : filters(filter_count,
              {std::vector<Moments>(curve_points), std::vector<Moments>(filter_count)}) {}

void Tally::operator+=(const Tally& other) {
  trials += other.trials;
  for (std::size_t i = 0; i < filters.size(); ++i) {
    FilterTally& sum = filters[i];
    const FilterTally& more = other.filters[i];
    add_each(sum.curve, more.curve);
    add_each(sum.advantages, more.advantages);
    sum.log_time += more.log_time;
    sum.errors += more.errors;
    sum.events += more.events;
    sum.diverged += more.diverged;
  }
}

void report_tally(const Tally& tally, const StudySettings& settings, StudyResult& result) {
  result.trials = tally.trials;
  result.complete = tally.trials == settings.trials;
  for (std::size_t i = 0; i < result.filters.size(); ++i) {
    report_filter(tally.filters[i], settings, tally.trials, result.filters[i]);
  }
  report_gains(tally, result.filters);
  report_winners(tally, result);
}

}  // namespace noiselens

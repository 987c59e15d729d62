#include "study/tally.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/text.h"
#include "noise/special.h"

namespace noiselens {
namespace {

constexpr double bins_in_an_octave = 32;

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
  constexpr double lost_factor = 5;
  result.lost = tally.rmse.count_above_median(lost_factor);
  result.nees = tally.errors.nees / tally.errors.rows;
  result.coverage = tally.errors.covered / tally.errors.rows;
  // Errors persist from step to step. Twenty steps are taken to be worth one unrelated row.
  result.honesty =
      tally.errors.honesty(kept * std::max(1.0, static_cast<double>(settings.steps) / 20));
  result.ns_per_step = std::exp(tally.log_time.mean());
}

void report_gains(const Tally& tally, std::vector<FilterResult>& results) {
  const auto baseline = std::ranges::find(results, baseline_filter, &FilterResult::filter);
  for (std::size_t i = 0; i < results.size() && baseline != results.end(); ++i) {
    results[i].gain = tally.filters[i].savings[baseline - results.begin()].share();
  }
}

/// Whether the spacing of doubles at the largest state is over 1% of some filter's RMSE.
bool errors_are_rounding(const Tally& tally, const std::vector<FilterResult>& results) {
  const double rounding = std::numeric_limits<double>::epsilon() * tally.largest_state;
  return std::ranges::any_of(results, [&](const FilterResult& each) {
    return each.rmse && rounding > 0.01 * each.rmse->mean;
  });
}

/// A tie is an equivalence test: an interval that merely holds zero shows nothing.
Standing standing_of(const Average& excess, double best_rmse) {
  const double margin = 0.01 * best_rmse;
  if (excess.mean + excess.ci95 <= margin) {
    return Standing::ties;
  }
  return excess.mean - excess.ci95 > margin ? Standing::behind : Standing::undecided;
}

void report_winners(const Tally& tally, StudyResult& result) {
  std::vector<FilterResult>& filters = result.filters;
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
    const Average excess = tally.filters[best].savings[i].saved().average();
    filters[i].standing =
        i == best ? Standing::ties : standing_of(excess, filters[best].rmse->mean);
    if (filters[i].standing == Standing::ties &&
        *filters[i].ns_per_step < *filters[cheapest].ns_per_step) {
      cheapest = i;
    }
  }
  result.best = filters[best].filter;
  result.cheapest_tie = filters[cheapest].filter;
}

void withhold_verdict(const Tally& tally, StudyResult& result) {
  result.warning = "No verdict: the states reach " + number_text(tally.largest_state, 2) +
                   ", and the errors are only their rounding. If A is unstable, use fewer steps.";
  for (FilterResult& each : result.filters) {
    each.honesty = Honesty::unknown;
    each.lost = 0;
  }
}

template <class Sum>
void add_each(std::vector<Sum>& sums, const std::vector<Sum>& more) {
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

void Savings::add(double own, double other) {
  const double deviation = other - other_.mean();
  other_.add(other);
  saved_.add(other - own);
  products_ += deviation * (other - own - saved_.mean());
}

void Savings::operator+=(const Savings& more) {
  if (more.saved_.count() == 0) {
    return;
  }
  const double weight =
      saved_.count() * more.saved_.count() / (saved_.count() + more.saved_.count());
  products_ += more.products_ +
               weight * (more.saved_.mean() - saved_.mean()) * (more.other_.mean() - other_.mean());
  saved_ += more.saved_;
  other_ += more.other_;
}

// By the delta method, the ratio g of the means of s and k varies as the mean of (s - g k) / mean
// k.
std::optional<Average> Savings::share() const {
  const Average saved = saved_.average();
  const Average other = other_.average();
  if (other.mean == 0) {
    return std::nullopt;
  }
  const double count = saved_.count();
  const double ratio = saved.mean / other.mean;
  if (count < 2) {
    return Average{ratio, saved.sd, saved.ci95};
  }
  const double variance = saved.sd * saved.sd - 2 * ratio * products_ / (count - 1) +
                          ratio * ratio * other.sd * other.sd;
  const double sd = std::sqrt(std::max(variance, 0.0)) / other.mean;
  return Average{ratio, sd, interval_factor(count) * sd / std::sqrt(count)};
}

void LogHistogram::add(double value) {
  if (value > 0) {
    ++counts_[static_cast<int>(std::floor(bins_in_an_octave * std::log2(value)))];
  }
}

void LogHistogram::operator+=(const LogHistogram& more) {
  for (const auto& [bin, count] : more.counts_) {
    counts_[bin] += count;
  }
}

std::int64_t LogHistogram::count_above_median(double factor) const {
  std::int64_t total = 0;
  for (const auto& [bin, count] : counts_) {
    total += count;
  }
  std::int64_t below = 0;
  int median = 0;
  for (const auto& [bin, count] : counts_) {
    median = 2 * below < total ? bin : median;
    if (bin > median + bins_in_an_octave * std::log2(factor)) {
      break;
    }
    below += count;
  }
  return total - below;
}

void operator+=(Events& sum, const Events& more) {
  sum.outside_support += more.outside_support;
  sum.particle_collapses += more.particle_collapses;
  sum.iteration_caps += more.iteration_caps;
  sum.restarts += more.restarts;
}

Tally::Tally(std::size_t filter_count, std::size_t curve_points)
    : filters(filter_count,
              {std::vector<Moments>(curve_points), std::vector<Savings>(filter_count)}) {}

void Tally::add_trial(std::span<const std::optional<double>> rmse, std::span<const double> truth) {
  ++trials;
  for (const double state : truth) {
    largest_state = std::max(largest_state, std::abs(state));
  }
  for (std::size_t i = 0; i < rmse.size(); ++i) {
    if (!rmse[i]) {
      continue;
    }
    filters[i].rmse.add(*rmse[i]);
    for (std::size_t j = 0; j < rmse.size(); ++j) {
      if (rmse[j]) {
        filters[i].savings[j].add(*rmse[i], *rmse[j]);
      }
    }
  }
}

void Tally::operator+=(const Tally& other) {
  trials += other.trials;
  largest_state = std::max(largest_state, other.largest_state);
  for (std::size_t i = 0; i < filters.size(); ++i) {
    FilterTally& sum = filters[i];
    const FilterTally& more = other.filters[i];
    add_each(sum.curve, more.curve);
    add_each(sum.savings, more.savings);
    sum.rmse += more.rmse;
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
  if (errors_are_rounding(tally, result.filters)) {
    withhold_verdict(tally, result);
    return;
  }
  report_gains(tally, result.filters);
  report_winners(tally, result);
}

}  // namespace noiselens

#include "noiselens/fit.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>

#include "base/strings.h"
#include "base/workers.h"
#include "fit/method.h"
#include "fit/notes.h"
#include "fit/sample.h"
#include "model/model.h"
#include "noiselens/error.h"
#include "track/log_rows.h"
#include "track/true_errors.h"

namespace noiselens {
namespace {

constexpr std::size_t least_readings = 20;

/// More rows than these add time, and no digit that matters.
constexpr std::size_t most_fitted_rows = 20'000;

/// The log up to where each output has that many readings, or ten times as many rows.
Log fitted_part(const Log& log) {
  std::vector<std::size_t> counts(log.readings.width);
  std::size_t rows = 0;
  for (; rows < std::min(log.readings.rows(), 10 * most_fitted_rows) &&
         std::ranges::min(counts) < most_fitted_rows;
       ++rows) {
    for (std::size_t output = 0; output < counts.size(); ++output) {
      counts[output] += std::isnan(log.readings.at(rows, output)) ? 0 : 1;
    }
  }
  for (std::size_t output = 0; output < counts.size(); ++output) {
    if (counts[output] < least_readings) {
      throw InputError(readings_name(output, counts.size()) + " are too few to fit: the log has " +
                       std::to_string(counts[output]) + ", and a fit needs at least " +
                       std::to_string(least_readings));
    }
  }
  const auto head = [rows](const std::vector<double>& values, std::size_t width) {
    const auto kept = std::span(values).first(std::min(values.size(), rows * width));
    return std::vector<double>(kept.begin(), kept.end());
  };
  const auto series_head = [&](const Series& series) {
    return Series{series.width, head(series.values, series.width)};
  };
  return {series_head(log.readings), head(log.time, 1), series_head(log.truth),
          series_head(log.inputs)};
}

/// y - C x for each output. Empty unless the truth covers the states that they read, often enough.
std::vector<std::vector<double>> errors_against_truth(const SystemSpec& system, const Log& log) {
  std::vector<std::vector<double>> errors;
  for (std::size_t output = 0; output < log.readings.width; ++output) {
    std::vector<double> own = true_errors(system, {}, log, output);
    if (own.size() < least_readings) {
      return {};
    }
    errors.push_back(std::move(own));
  }
  return errors;
}

std::vector<Candidate> ranked(const FitMethod& method, const std::vector<NoiseForm>& forms,
                              const FitOptions& options) {
  std::vector<Candidate> ranking(forms.size());
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  double done = 0;
  const auto work = [&](const std::stop_token& stop) {
    for (std::size_t i = next++; i < forms.size() && !stop.stop_requested(); i = next++) {
      Candidate& candidate = ranking[i] = method.fit(forms[i]);
      candidate.bic = candidate.parameters * std::log(method.sample_size()) - 2 * candidate.loglik;
      if (const std::scoped_lock lock(mutex); options.progress) {
        options.progress(++done / static_cast<double>(forms.size()));
      }
    }
  };
  run_workers(std::min(thread_count(options.threads), forms.size()), options.stop, work);
  if (options.stop.stop_requested()) {
    throw Cancelled();
  }
  std::erase_if(ranking, [](const Candidate& each) { return !std::isfinite(each.bic); });
  if (ranking.empty()) {
    throw InputError("no noise of this kind can explain the readings with this system");
  }
  std::ranges::stable_sort(ranking, {}, &Candidate::bic);
  return ranking;
}

}  // namespace

FitResult fit(const Scenario& start, const Log& log, const FitOptions& options) {
  const std::vector<NoiseForm> forms = noise_forms(options.family);
  const Model model = make_model(start.system);
  if (log.readings.rows() == 0) {
    throw InputError("the log has no rows to fit");
  }
  check_log(model, log);
  const Log part = fitted_part(log);
  const std::vector<std::vector<double>> errors = errors_against_truth(start.system, part);
  const auto method = errors.empty() ? blind_method(start.system, part, options.stop)
                                     : calibrated_method(start.system, part, errors, options.stop);

  FitResult result{start, ranked(*method, forms, options), !errors.empty(), {}};
  result.scenario.system = result.ranking.front().system;
  result.scenario.noise = result.ranking.front().noise;
  result.scenario.assumed_noise.clear();
  result.notes = fit_notes(result.scenario, part, errors, options.stop);
  if (errors.empty() && log.truth.width > 0) {
    result.notes.push_back(
        "The truth was not used: it must cover every state that the sensor "
        "reads, on at least " +
        counted(least_readings, "row") + ".");
  }
  if (part.readings.rows() < log.readings.rows()) {
    result.notes.push_back("The fit used the first " + counted(part.readings.rows(), "row") +
                           " of " + std::to_string(log.readings.rows()) + ".");
  }
  return result;
}

}  // namespace noiselens

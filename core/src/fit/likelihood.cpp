#include "fit/likelihood.h"

#include <cmath>

#include "fit/log_parts.h"

namespace noiselens {
namespace {

/// Whether a prediction across the time between two stretches is exact, so that they are one run.
bool bridges_gaps(const Model& model) {
  return model.order > 0 && model.linear() && model.inputs == 0 &&
         std::ranges::all_of(model.drift, [](double entry) { return entry == 0; });
}

std::size_t readings_on(const Log& log, std::size_t row) {
  return static_cast<std::size_t>(std::ranges::count_if(
      log.readings.row(row), [](double reading) { return !std::isnan(reading); }));
}

/// A noise far narrower than the readings' roughness calls all of it motion, cleans nothing, and
/// claims a tiny band. This prior, in nats for each reading, decides where the likelihood hardly
/// cares.
double narrowness(const Guess& guess, double readings) {
  double squares = 0;
  for (const Point& shape : guess.shapes) {
    const std::size_t used = guess.form->components() > 0 ? shape.size() : 1;
    for (const WeightedGaussian& part : mixture_at({shape.data(), used}, {})) {
      squares += part.weight * std::pow(std::min(std::log(part.sd) + 0.5, 0.0), 2);
    }
  }
  return guess.wander ? 0 : squares * (0.01 + 0.5 / readings);
}

/// `whole` with its first states replaced by `own`.
State embedded(const State& own, State whole) {
  std::ranges::copy(own.mean, whole.mean.begin());
  for (std::size_t i = 0; i < own.size(); ++i) {
    std::copy_n(&own.factor[i * own.size()], own.size(), &whole.factor[i * whole.size()]);
  }
  return whole;
}

}  // namespace

Likelihood::Likelihood(ScenarioForm form, const Log& log, std::span<const RowRange> stretches,
                       std::stop_token stop)
    : form_(std::move(form)),
      log_(rows_of(log, stretches)),
      layout_(layout_of(log)),
      stop_(std::move(stop)) {
  if (!bridges_gaps(form_.model)) {
    for (const RowRange& stretch : stretches) {
      const std::size_t first = runs_.empty() ? 0 : runs_.back().rows.end;
      add_run({first, first + stretch.size()});
    }
    return;
  }
  for (const RowRange& stretch : stretches) {
    for (std::size_t row = stretch.first;
         row < stretch.end && log.time.empty() && stretches.size() > 1; ++row) {
      log_.time.push_back(static_cast<double>(row) * form_.model.dt);
    }
  }
  add_run({0, log_.readings.rows()});
}

void Likelihood::add_run(RowRange rows) {
  std::size_t count = 0;
  for (std::size_t row = rows.first; row < rows.end; ++row) {
    count += readings_on(log_, row);
  }
  const std::size_t width = log_.readings.width;
  const std::size_t least = form_.model.linear() ? 3 * width : std::min<std::size_t>(24, count / 2);
  const std::size_t unjudged = std::max(least, std::min(20 * width, count / 50));
  Run& run = runs_.emplace_back(Run{rows, rows.first});
  std::size_t skipped = 0;
  for (; run.first_judged < rows.end && skipped < unjudged; ++run.first_judged) {
    skipped += readings_on(log_, run.first_judged);
  }
  readings_ += static_cast<double>(count - skipped);
}

void Likelihood::open_stretches(const Guess& pilot, const Log& log,
                                std::span<const RowRange> stretches) {
  if (runs_.size() == 1 || form_.model.starts_at_reading) {
    return;
  }
  Track track(form_.scenario(pilot), "", layout_);
  LogRows rows(log, track.model());
  std::size_t next = 1;
  track.filter(rows, {.stop = stop_}, [&](std::size_t row, const Outcome& /*outcome*/) {
    if (row == stretches[next].first) {
      runs_[next++]
          .opening.emplace(form_.model.states)
          .take(track.belief(), track.stepper().size());
    }
    return next < runs_.size();
  });
}

std::vector<Log> Likelihood::unbroken_logs() const {
  std::vector<Log> logs;
  for (const Run& each : runs_) {
    if (!each.opening) {
      logs.push_back(rows_of(log_, {&each.rows, 1}));
    }
  }
  return logs;
}

bool Likelihood::run(const Guess& guess, Detail detail, const Visit& visit) const {
  Track track(form_.scenario(guess), "", layout_);
  LogRows rows(log_, track.model());
  for (const Run& each : runs_) {
    track.begin(1);
    RowRange rest = each.rows;
    if (each.opening) {
      // The opening is the belief after the first row, which is taken only for its time.
      const State opening = embedded(*each.opening, track.stepper().start());
      track.estimator().assign(opening);
      track.take(rows[rest.first++], Detail::none);
      track.estimator().assign(opening);
    }
    track.take(rows, rest, {.detail = detail, .stop = stop_},
               [&](std::size_t row, const Outcome& outcome) {
                 if (row >= each.first_judged) {
                   visit(row, track, outcome);
                 }
                 return true;
               });
    if (track.estimator().diverged()) {
      return false;
    }
  }
  return true;
}

double Likelihood::cost(const Guess& guess) const {
  constexpr double impossible = std::numeric_limits<double>::infinity();
  double loglik = -narrowness(guess, readings_) * readings_;
  const auto add = [&](std::size_t /*row*/, Track& /*track*/, const Outcome& outcome) {
    for (const Judgement& reading : outcome.readings) {
      loglik += std::isnan(reading.loglik) ? 0 : reading.loglik;
    }
  };
  try {
    return run(guess, Detail::evidence, add) ? -loglik / readings_ : impossible;
  } catch (const InputError&) {
    return impossible;  // the search went to a size that overflows, or out of a formula's domain
  }
}

double Likelihood::bic(const Guess& guess) const {
  return form_.parameters(guess) * std::log(readings_) + 2 * readings_ * guess.cost;
}

std::vector<std::vector<double>> Likelihood::residuals(const Guess& guess) const {
  std::vector<std::vector<double>> all(form_.channels.size());
  run(guess, Detail::all, [&](std::size_t row, Track& /*track*/, const Outcome& outcome) {
    for (std::size_t output = 0; output < outcome.readings.size(); ++output) {
      const double scale = log_.scales.width > 0 ? log_.scales.at(row, output) : 1;
      if (std::isfinite(outcome.readings[output].residual)) {
        all[output % all.size()].push_back(outcome.readings[output].residual / scale);
      }
    }
  });
  return all;
}

}  // namespace noiselens

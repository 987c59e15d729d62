#include "fit/likelihood.h"

#include <cmath>
#include <numeric>

#include "base/text.h"
#include "filter/belief.h"
#include "fit/sample.h"
#include "model/catalog.h"
#include "noiselens/error.h"
#include "track/log_rows.h"
#include "track/track.h"

namespace noiselens {
namespace {

/// The factors on Q by which the process noise, once it has reached every state, gives each output
/// the variance of its unit: for each axis, or else in the geometric mean. 0 if it reaches none.
std::vector<double> factors_to_units(const Model& model, std::span<const Ruler> rulers) {
  Belief<any_size> belief(model.states);
  const Motion motion(model, {});
  for (std::size_t step = 0; step < (model.order > 0 ? 1 : model.states); ++step) {
    belief.predict(motion.transition());
  }
  std::vector<double> factors;
  double log_sum = 0;
  for (std::size_t output = 0; output < model.outputs; ++output) {
    const double variance = belief.variance_along(model.output_row(output));
    if (variance > least_variance) {
      factors.push_back(rulers[output].unit * rulers[output].unit / variance);
      log_sum += std::log(factors.back());
    }
  }
  if (model.order > 0 && factors.size() == model.outputs) {
    return factors;
  }
  return {factors.empty() ? 0 : std::exp(log_sum / static_cast<double>(factors.size()))};
}

/// The first row after the `needed` readings, at different times, that narrow a wide prior.
std::size_t row_after_start(const Log& log, std::size_t output, std::size_t needed) {
  std::size_t row = 0;
  for (double last_time = std::nan(""); needed > 0 && row < log.readings.rows(); ++row) {
    const double time = log.time.empty() ? static_cast<double>(row) : log.time[row];
    if (!std::isnan(log.readings.at(row, output)) && time != last_time) {
      last_time = time;
      --needed;
    }
  }
  return row;
}

}  // namespace

Likelihood::Likelihood(SystemSpec system, const Log& log, std::span<const Ruler> rulers,
                       std::stop_token stop)
    : system_(std::move(system)), log_(log), stop_(std::move(stop)) {
  // With the log's usual step, the fitted scenario also simulates logs like this one.
  std::vector<double> steps = differences(log.time);
  std::erase(steps, 0.0);
  if (!steps.empty() && system_shape(system_).kinematic) {
    system_.parameters["dt"] = rounded(sample_quantile(steps, 0.5), 4);
  }
  system_.parameters.erase("q_scales");
  const Model model = make_model(scaled(1));
  unit_factors_ = factors_to_units(model, rulers);
  for (std::size_t output = 0; output < model.outputs; ++output) {
    first_judged_.push_back(row_after_start(log, output, model.starts_wide ? model.order : 0));
    for (std::size_t row = first_judged_.back(); row < log.readings.rows(); ++row) {
      readings_ += std::isnan(log.readings.at(row, output)) ? 0 : 1;
    }
  }
  if (readings_ == 0 || (model.order > 0 && !log.time.empty() && steps.empty())) {
    throw InputError("the time never advances, so the model's motion cannot be fitted");
  }
}

Interval Likelihood::drive_bounds() const {
  return unit_factors_[0] > 0 ? Interval{-24, 12} : Interval{0, 0};
}

SystemSpec Likelihood::scaled(double factor) const {
  SystemSpec spec = system_;
  if (!spec.model.empty()) {
    spec.parameters["q"] = factor;
  } else if (auto* rows = std::get_if<Rows>(&spec.parameters.at("Q"))) {
    for (List& row : *rows) {
      for (double& entry : row) {
        entry *= factor;
      }
    }
  } else {
    std::get<double>(spec.parameters.at("Q")) *= factor;
  }
  return spec;
}

SystemSpec Likelihood::system(std::span<const double> drives) const {
  if (unit_factors_[0] == 0) {
    return system_;
  }
  const auto factor = [&](std::size_t i) { return unit_factors_[i] * std::exp(2 * drives[i]); };
  SystemSpec spec = scaled(rounded(factor(0), 7));
  if (drive_count() > 1) {
    List scales;
    for (std::size_t axis = 0; axis < drive_count(); ++axis) {
      scales.push_back(rounded(factor(axis) / factor(0), 7));
    }
    spec.parameters["q_scales"] = scales;
  }
  return spec;
}

double Likelihood::cost(std::span<const double> drives, std::span<const NoiseSpec> noise) const {
  Track track(make_model(system(drives)), std::vector<Noise>(noise.begin(), noise.end()), "moment",
              {}, layout_of(log_));
  LogRows rows(log_, track.model());
  double loglik = 0;
  track.filter(rows, {.detail = Detail::evidence, .stop = stop_},
               [&](std::size_t row, const Outcome& outcome) {
                 for (std::size_t output = 0; output < first_judged_.size(); ++output) {
                   const double own = outcome.readings[output].loglik;
                   loglik += row < first_judged_[output] || std::isnan(own) ? 0 : own;
                 }
                 return true;
               });
  return track.estimator().diverged() ? std::numeric_limits<double>::infinity()
                                      : -loglik / readings_;
}

}  // namespace noiselens

#include "study/simulator.h"

#include <algorithm>
#include <numeric>

#include "base/text.h"
#include "model/tangent.h"
#include "noise/distribution.h"
#include "noiselens/error.h"
#include "noiselens/study.h"
#include "scenario/parts.h"
#include "track/log_rows.h"

namespace noiselens {

Simulator::Simulator(const Scenario& scenario)
    : stepper_(make_model(scenario.system), true_noise(scenario)),
      state_(stepper_.size()),
      previous_(state_),
      root_(scenario.study.seed) {
  if (model().functions && !model().functions->variables.empty()) {
    throw InputError(
        "the formulas read " + join(model().functions->variables) +
        " from a log, and such columns cannot be simulated; run this scenario on a log");
  }
  const auto steps = static_cast<std::size_t>(scenario.study.steps);
  check_storage(model(), steps);
  log_.readings = {model().outputs, std::vector<double>(steps * model().outputs)};
  log_.truth = {model().states, std::vector<double>(steps * model().states)};
}

RandomStream Simulator::stream(std::int64_t trial, Stream purpose) const {
  return root_.branch(static_cast<std::uint64_t>(trial))
      .branch(static_cast<std::uint64_t>(purpose));
}

std::uint64_t Simulator::filter_seed(std::int64_t trial) const {
  return stream(trial, Stream::filter)();
}

void Simulator::add_gaussian(const double* factor, std::vector<double>& state) {
  const std::size_t n = state.size();
  for (std::size_t j = 0; j < n; ++j) {
    RandomStream& random = j < model().states ? truth_random_ : wander_random_;
    const double push = std::sqrt(factor[j * n + j]) * random.normal();
    for (std::size_t i = j; i < n; ++i) {
      state[i] += i == j ? push : factor[i * n + j] * push;
    }
  }
}

double Simulator::read(const Reading& reading, RandomStream random) const {
  // An extreme tail can reach past the range of a double.
  constexpr double largest_draw = 1e100;
  const Distribution& noise = Distribution::of(*reading.noise);
  const double error =
      noise.facts().location +
      noise.facts().scale * std::clamp(noise.draw(random), -largest_draw, largest_draw);
  if (reading.plain()) {
    return std::inner_product(state_.begin(), state_.end(), reading.c, error);
  }
  const Comparison exact = compare(reading, state_.data(), state_.size());
  const double value = exact.predicted + exact.scale * error;
  return reading.period > 0 ? value - reading.period * std::floor(value / reading.period) : value;
}

const Log& Simulator::run(std::int64_t trial) {
  truth_random_ = stream(trial, Stream::truth);
  wander_random_ = stream(trial, Stream::wander);
  RandomStream noise_random = stream(trial, Stream::noise);
  RandomStream jump_random = stream(trial, Stream::jumps);
  const State first = stepper_.start();
  state_ = first.mean;
  add_gaussian(first.factor.data(), state_);
  start_ = state_;
  const Transition& transition = stepper_.transition();
  for (std::size_t step = 0, steps = log_.truth.rows(); step < steps; ++step) {
    std::swap(previous_, state_);
    advance(transition, previous_.data(), state_.size(), state_.data());
    add_gaussian(drawn_case(transition.cases, jump_random.uniform()).q_factor, state_);
    std::copy_n(state_.begin(), model().states, &log_.truth.values[step * model().states]);
    for (const Reading& reading : stepper_.readings()) {
      const double value = read(reading, noise_random.fork());
      if (!std::isfinite(value)) {
        const std::string where = " at step " + std::to_string(step + 1);
        throw InputError(model().functions
                             ? "the formulas give no finite number" + where + " of the simulation"
                             : "the simulated state overflows" + where +
                                   ": system.A is unstable, so study.steps must be smaller");
      }
      log_.readings.values[step * model().outputs + reading.output] = value;
    }
  }
  return log_;
}

Log simulate(const Scenario& scenario, std::int64_t trial) {
  validate(scenario);
  return Simulator(scenario).run(trial);
}

}  // namespace noiselens

#include "study/simulator.h"

#include <algorithm>
#include <numeric>

#include "filter/engine.h"
#include "noise/distribution.h"
#include "noiselens/error.h"
#include "noiselens/study.h"
#include "scenario/parts.h"
#include "study/log_checks.h"

namespace noiselens {

Simulator::Simulator(const Scenario& scenario)
    : model_(make_model(scenario.system)),
      noise_(noise_per_output(true_noise(scenario), model_.outputs)),
      root_(scenario.study.seed) {
  const auto steps = static_cast<std::size_t>(scenario.study.steps);
  check_storage(model_, steps);
  log_.readings = {model_.outputs, std::vector<double>(steps * model_.outputs)};
  log_.truth = {model_.states, std::vector<double>(steps * model_.states)};
}

RandomStream Simulator::stream(std::int64_t trial, Stream purpose) const {
  return root_.branch(static_cast<std::uint64_t>(trial))
      .branch(static_cast<std::uint64_t>(purpose));
}

std::uint64_t Simulator::filter_seed(std::int64_t trial) const {
  return stream(trial, Stream::filter)();
}

void Simulator::add_gaussian(const std::vector<double>& factor, RandomStream& random,
                             double* state) const {
  const std::size_t n = model_.states;
  for (std::size_t j = 0; j < n; ++j) {
    const double push = std::sqrt(factor[j * n + j]) * random.normal();
    for (std::size_t i = j; i < n; ++i) {
      state[i] += i == j ? push : factor[i * n + j] * push;
    }
  }
}

const Log& Simulator::run(std::int64_t trial) {
  // An extreme tail can reach past the range of a double.
  constexpr double largest_draw = 1e100;
  RandomStream truth_random = stream(trial, Stream::truth);
  RandomStream noise_random = stream(trial, Stream::noise);
  start_ = model_.x0;
  add_gaussian(model_.p0_factor, truth_random, start_.data());
  const double* previous = start_.data();
  for (std::size_t step = 0, steps = log_.truth.rows(); step < steps; ++step) {
    double* state = &log_.truth.values[step * model_.states];
    model_.advance(previous, {}, state);
    add_gaussian(model_.q_factor, truth_random, state);
    for (std::size_t i = 0; i < model_.outputs; ++i) {
      const Distribution& noise = Distribution::of(noise_[i]);
      RandomStream own = noise_random.fork();
      const double error =
          noise.facts().location +
          noise.facts().scale * std::clamp(noise.draw(own), -largest_draw, largest_draw);
      const double reading =
          std::inner_product(state, state + model_.states, model_.output_row(i), error);
      if (!std::isfinite(reading)) {
        throw InputError("the simulated state overflows at step " + std::to_string(step + 1) +
                         ": system.A is unstable, so study.steps must be smaller");
      }
      log_.readings.values[step * model_.outputs + i] = reading;
    }
    previous = state;
  }
  return log_;
}

Log simulate(const Scenario& scenario, std::int64_t trial) {
  validate(scenario);
  return Simulator(scenario).run(trial);
}

}  // namespace noiselens

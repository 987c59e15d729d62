#include "fit/scenario_form.h"

#include <cmath>

#include "base/text.h"
#include "filter/belief.h"
#include "model/catalog.h"
#include "model/kinematics.h"
#include "model/motion.h"
#include "noise/catalog.h"
#include "noise/sensor.h"

namespace noiselens {
namespace {

constexpr int digits = 7;

double square(double value) { return value * value; }

}  // namespace

std::size_t ScenarioForm::drive_count() const {
  if (model.order > 0) {
    return model.linear() ? model.axes : 1;
  }
  return factor_to_units() > 0 ? 1 : 0;
}

/// The noise of the first sensor that reads the axis, in the axis's units.
double ScenarioForm::axis_unit(std::size_t axis) const {
  for (std::size_t output = 0; output < channels.size(); ++output) {
    if (const double c = model.output_row(output)[axis]; c != 0) {
      return channels[output].ruler.unit / std::abs(c);
    }
  }
  return channels.front().ruler.unit;
}

/// The factor on Q by which the process noise, once it has reached every state, gives the outputs
/// the variance of their units in the geometric mean; 0 if it reaches none. Formulas keep their q.
double ScenarioForm::factor_to_units() const {
  if (model.functions) {
    return std::ranges::max(model.q_factor) > 0 ? 1 : 0;
  }
  Belief<any_size> belief(model.states);
  const Motion motion(model, {});
  for (std::size_t step = 0; step < model.states; ++step) {
    belief.predict(motion.transition());
  }
  double log_sum = 0;
  double reached = 0;
  for (std::size_t output = 0; output < model.outputs; ++output) {
    const double variance = belief.variance_along(model.output_row(output));
    if (variance > least_variance) {
      log_sum += std::log(square(channels[output].ruler.unit) / variance);
      ++reached;
    }
  }
  return reached > 0 ? std::exp(log_sum / reached) : 0;
}

SystemSpec ScenarioForm::kinematic_system(const Guess& guess) const {
  const auto order = static_cast<std::size_t>(guess.dynamics.order);
  SystemSpec spec{std::string(kinematic_models.at(order - 1)), system.parameters};
  const double reach = model.dt * Chain(model.dt).after_push(order - 1, 0, 0);
  const auto q = [&](std::size_t axis) {
    return square(axis_unit(axis) * std::exp(guess.drives[axis])) / reach;
  };
  spec.parameters["q"] = rounded(q(0), digits);
  if (guess.drives.size() > 1) {
    List scales;
    for (std::size_t axis = 0; axis < model.axes; ++axis) {
      scales.push_back(rounded(q(axis) / q(0), digits));
    }
    spec.parameters["q_scales"] = scales;
  }
  if (guess.dynamics.jumps()) {
    List variances(order * model.axes);
    for (std::size_t axis = 0; axis < model.axes; ++axis) {
      if (guess.dynamics.steps) {
        variances[axis] = rounded(square(axis_unit(axis) * std::exp(guess.step_size)), digits);
      }
      if (guess.dynamics.turns) {
        variances[model.axes + axis] =
            rounded(square(axis_unit(axis) * std::exp(guess.turn_size) / model.dt), digits);
      }
    }
    spec.parameters["jump_rate"] = rounded(std::exp(guess.jump_odds) / model.dt, digits);
    spec.parameters["jump_variance"] = variances;
  }
  return spec;
}

SystemSpec ScenarioForm::scaled_system(const Guess& guess) const {
  SystemSpec spec = system;
  if (guess.drives.empty()) {
    return spec;
  }
  const double factor = factor_to_units() * std::exp(2 * guess.drives[0]);
  Value& size = spec.parameters.at(spec.model.empty() ? "Q" : "q");
  if (auto* rows = std::get_if<Rows>(&size)) {
    for (List& row : *rows) {
      std::ranges::transform(row, row.begin(),
                             [f = rounded(factor, digits)](double entry) { return f * entry; });
    }
  } else {
    size = rounded(std::get<double>(size) * factor, digits);
  }
  return spec;
}

NoiseSpec ScenarioForm::noise(const Guess& guess, std::size_t channel) const {
  const Ruler& ruler = channels[channel].ruler;
  NoiseSpec spec =
      guess.known.empty() ? guess.form->spec(guess.shapes[channel], ruler) : guess.known[channel];
  Sensor sensor = guess.known.empty() ? Sensor{.gain = guess.gain} : sensor_of(spec);
  if (guess.stretch) {
    const double factor = std::exp(*guess.stretch);
    spec = transformed(spec, (1 - factor) * Noise(spec).quantile(0.5), factor);
    sensor.wander = rounded(sensor.wander * factor, digits);
  }
  if (guess.bias) {
    spec =
        transformed(spec, *guess.bias * ruler.unit * std::pow(1 + usual_range, -sensor.growth), 1);
  }
  if (guess.growth) {
    const double growth = std::round(*guess.growth * 1e4) / 1e4;
    spec = transformed(spec, 0, std::pow(1 + usual_range, sensor.growth - growth));
    sensor.growth = growth;
  }
  if (guess.wander) {
    sensor.wander = rounded(ruler.unit * std::exp(*guess.wander), digits);
    sensor.wander_time = rounded(model.dt * std::exp(guess.wander_time), digits);
  }
  sensor.codes.clear();
  for (const Code& code : channels[channel].codes) {
    sensor.codes.push_back(code.value);
  }
  return with_sensor(spec, sensor);
}

Scenario ScenarioForm::scenario(const Guess& guess) const {
  Scenario made{guess.dynamics.order > 0 ? kinematic_system(guess) : scaled_system(guess), {}};
  for (std::size_t channel = 0; channel < channels.size(); ++channel) {
    made.noise.push_back(noise(guess, channel));
  }
  made.filter = guess.hypotheses > 1 ? "gsf" : "moment";
  made.filters["gsf"] = {{"hypotheses", static_cast<double>(guess.hypotheses)}};
  return made;
}

void ScenarioForm::add_noise_knobs(Guess& guess, std::vector<std::vector<Knob>>& groups) const {
  for (std::size_t channel = 0; channel < guess.shapes.size(); ++channel) {
    const std::vector<Interval> ranges = guess.form->bounds(channels[channel].ruler);
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      if (!guess.symmetric || i % 3 != 2) {
        groups[channel].push_back({&guess.shapes[channel][i], ranges[i]});
      }
    }
  }
  const auto add = [&](std::optional<double>& value, Interval range) {
    if (value) {
      groups.front().push_back({&*value, range});
    }
  };
  add(guess.bias, {-1e9, 1e9});
  add(guess.stretch, {-2, 3});
  add(guess.growth, {0, 2});
  add(guess.wander, {-6, 6});
  if (guess.wander) {
    groups.front().push_back({&guess.wander_time, {0, 10}});
  }
}

std::vector<std::vector<Knob>> ScenarioForm::knobs(Guess& guess, Scope scope) const {
  std::vector<std::vector<Knob>> groups(std::max(channels.size(), guess.drives.size()));
  for (std::size_t i = 0; i < guess.drives.size(); ++i) {
    groups[i].push_back({&guess.drives[i], {-30, most_drive}});
  }
  if (scope != Scope::drives && guess.dynamics.jumps()) {
    groups.front().push_back({&guess.jump_odds, {-14, most_jump_odds}});
    if (guess.dynamics.steps) {
      groups.front().push_back({&guess.step_size, {0, 25}});
    }
    if (guess.dynamics.turns) {
      groups.front().push_back({&guess.turn_size, {-10, 25}});
    }
  }
  if (scope == Scope::all) {
    add_noise_knobs(guess, groups);
  }
  std::erase_if(groups, [](const std::vector<Knob>& group) { return group.empty(); });
  return groups;
}

int ScenarioForm::parameters(Guess guess) const {
  int count = 0;
  for (const std::vector<Knob>& group : knobs(guess, Scope::all)) {
    count += static_cast<int>(group.size());
  }
  return count;
}

}  // namespace noiselens

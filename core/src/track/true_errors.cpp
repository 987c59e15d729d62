#include "track/true_errors.h"

#include <algorithm>
#include <cmath>

#include "model/stepper.h"
#include "model/tangent.h"
#include "noise/sensor.h"
#include "track/log_rows.h"

namespace noiselens {

Series true_outputs(const SystemSpec& system, const Log& log) {
  Stepper stepper(make_model(system), {Noise("gaussian", {{"variance", 1.0}})}, layout_of(log));
  const Model& model = stepper.model();
  LogRows rows(log, model);
  Series outputs{model.outputs};
  std::vector<double> state(model.states, std::nan(""));
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const LogRow row = rows[index];
    stepper.set_length(row.time ? rows.step_length(index) : model.dt);
    stepper.set_row(row);
    std::copy_n(row.truth.begin(), std::min(row.truth.size(), state.size()), state.begin());
    for (const Reading& reading : stepper.readings()) {
      double output = 0;
      for (std::size_t i = 0; i < state.size(); ++i) {
        output += reading.c[i] == 0 ? 0 : reading.c[i] * state[i];
      }
      if (reading.curve != nullptr) {
        reading.curve->add_values(state.data(), &output);
      }
      outputs.values.push_back(output);
    }
  }
  return outputs;
}

std::vector<double> true_errors(const SystemSpec& system, const Sensor& sensor, const Log& log,
                                std::size_t output) {
  std::vector<double> errors;
  if (log.truth.width == 0) {
    return errors;
  }
  const Series outputs = true_outputs(system, log);
  const double period = make_model(system).period;
  for (std::size_t row = 0; row < outputs.rows(); ++row) {
    const Reading reading{.c = &sensor.gain,
                          .value = log.readings.at(row, output),
                          .scale = log.scales.width > 0 ? log.scales.at(row, output) : 1,
                          .growth = sensor.growth,
                          .period = period};
    const Comparison error = compare(reading, &outputs.row(row)[output], 1);
    if (std::isfinite(error.residual) && !is_code(reading.value, sensor)) {
      errors.push_back(error.residual / error.scale);
    }
  }
  return errors;
}

}  // namespace noiselens

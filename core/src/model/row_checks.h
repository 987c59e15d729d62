#pragma once

#include <cmath>
#include <span>

#include "model/model.h"

// What a `Stepper` takes for granted of one row. Each check throws `InputError`.
namespace noiselens {

[[noreturn]] void refuse_count(const char* what, std::size_t found, std::size_t wanted);
[[noreturn]] void refuse_value(const char* what, double value, const char* rule);

inline void check_reading(double reading) {
  if (std::isinf(reading)) {
    refuse_value("a reading", reading, "finite, or NaN if it is missing");
  }
}

inline void check_readings(const Model& model, std::span<const double> readings) {
  if (readings.size() != model.outputs) {
    refuse_count("readings", readings.size(), model.outputs);
  }
  for (const double reading : readings) {
    check_reading(reading);
  }
}

inline void check_inputs(const Model& model, std::span<const double> inputs) {
  if (!inputs.empty() && inputs.size() != model.inputs) {
    refuse_count("inputs", inputs.size(), model.inputs);
  }
  for (const double input : inputs) {
    if (!std::isfinite(input)) {
      refuse_value("an input", input, "a finite number");
    }
  }
}

void check_variables(const Model& model, std::span<const double> variables);
void check_anchor(const Model& model, std::span<const double> anchor);
void check_truth_width(const Model& model, std::size_t width);

inline void check_scale(double scale) {
  if (!(scale > 0) || std::isinf(scale)) {
    refuse_value("a reading's scale", scale, "finite and greater than 0");
  }
}

/// All but its time.
void check_row(const Model& model, const LogRow& row);

inline void check_step_length(double dt) {
  if (!(dt >= 0) || std::isinf(dt)) {
    refuse_value("the time since the last row", dt, "finite and at least 0");
  }
}

}  // namespace noiselens

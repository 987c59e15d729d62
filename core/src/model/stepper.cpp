#include "model/stepper.h"

#include <algorithm>
#include <limits>

#include "base/limits.h"
#include "model/function_curves.h"
#include "noise/sensor.h"

namespace noiselens {
namespace {

/// One for each output that wanders, or for each source of the only output.
std::vector<Wander> wanders_of(const std::vector<Noise>& noise, const LogLayout& layout) {
  const std::size_t each = std::clamp<std::size_t>(layout.sources, 1, limits::wandering_sources);
  std::vector<Wander> wanders;
  for (const Noise& own : noise) {
    if (own.sensor().wander > 0) {
      wanders.insert(wanders.end(), each, {own.sensor().wander, own.sensor().wander_time});
    }
  }
  return wanders;
}

}  // namespace

Stepper::Stepper(Model model, const std::vector<Noise>& noise, const LogLayout& layout)
    : model_(adapted(std::move(model), layout)),
      noise_(noise_per_output(noise, model_.outputs)),
      motion_(model_, wanders_of(noise_, layout)),
      rows_(model_.outputs * size()),
      anchors_(model_.anchor_width > 0 ? model_.outputs : 0),
      variables_(model_.functions ? model_.functions->variables.size() : 0),
      operands_{{}, variables_, model_.dt},
      readings_(model_.outputs),
      step_{motion_.transition(), readings_} {
  std::size_t wander_state = model_.states;
  for (std::size_t output = 0; output < model_.outputs; ++output) {
    const Sensor& sensor = noise_[output].sensor();
    double* c = &rows_[output * size()];
    std::transform(model_.output_row(output), model_.output_row(output + 1), c,
                   [&](double entry) { return sensor.gain * entry; });
    if (sensor.wander > 0) {
      c[wander_state++] = 1;
    }
    has_codes_ = has_codes_ || !sensor.codes.empty();
    if (model_.functions) {
      curves_.push_back(output_curve(model_, operands_, size(), output, sensor.gain));
    } else if (const std::size_t width = model_.anchor_width; width > 0) {
      set_anchor(output, std::span(model_.anchors).subspan(output * width, width));
      curves_.push_back(std::make_unique<RangeCurve>(anchors_[output], sensor.gain));
    }
    readings_[output] = {.c = c,
                         .noise = &noise_[output],
                         .output = output,
                         .growth = sensor.growth,
                         .period = model_.period,
                         .curve = model_.linear() ? nullptr : curves_.back().get()};
  }
  if (model_.functions) {
    motion_.set_curve(curves_.emplace_back(motion_curve(model_, operands_, size())).get());
  }
  find_if_plain();
}

void Stepper::set_row(const LogRow& row) {
  set_inputs(row.inputs);
  set_values(row.readings);
  if (!row.scales.empty()) {
    set_scales(row.scales);
  }
  if (!row.variables.empty()) {
    set_variables(row.variables);
  }
  if (!row.anchor.empty()) {
    set_anchor(0, row.anchor);
  }
  if (row.source && size() > model_.states) {
    set_source(static_cast<std::size_t>(*row.source));
  }
}

void Stepper::set_variables(std::span<const double> variables) {
  std::ranges::copy(variables, variables_.begin());
}

void Stepper::set_anchor(std::size_t output, std::span<const double> point) {
  anchors_[output] = Anchor(model_, point);
}

void Stepper::drop_codes() {
  for (Reading& reading : readings_) {
    if (is_code(reading.value, reading.noise->sensor())) {
      reading.value = std::numeric_limits<double>::quiet_NaN();
    }
  }
}

void Stepper::find_if_plain() {
  step_.plain = model_.linear() && std::ranges::all_of(readings_, &Reading::plain);
}

void Stepper::set_scales(std::span<const double> scales) {
  for (std::size_t i = 0; i < scales.size(); ++i) {
    // A row without a reading may have no accuracy either.
    readings_[i].scale = scales[i] > 0 ? scales[i] : 1;
  }
  find_if_plain();
}

void Stepper::set_source(std::size_t source) {
  const std::span<double> wanders = std::span(rows_).subspan(model_.states);
  std::ranges::fill(wanders, 0.0);
  wanders[source % wanders.size()] = 1;
}

std::vector<Noise> noise_per_output(const std::vector<Noise>& noise, std::size_t outputs) {
  if (noise.size() == 1) {
    return std::vector<Noise>(outputs, noise.front());
  }
  if (noise.size() != outputs) {
    throw InputError("noise has " + std::to_string(noise.size()) +
                     " entries, but must have one for all outputs or one for each of the " +
                     std::to_string(outputs));
  }
  return noise;
}

}  // namespace noiselens

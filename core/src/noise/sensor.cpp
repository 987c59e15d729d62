#include "noise/sensor.h"

#include <algorithm>
#include <array>

namespace noiselens {
namespace {

constexpr std::array sensor_numbers{
    std::pair{"gain", &Sensor::gain}, std::pair{"wander", &Sensor::wander},
    std::pair{"wander_time", &Sensor::wander_time}, std::pair{"growth", &Sensor::growth}};

}  // namespace

const Description& sensor_description() {
  const Sensor usual;
  static const Description description{
      "sensor",
      "Sensor",
      "What the sensor does beside adding noise.",
      {{.key = "gain",
        .help = "The sensor reads this multiple of the true value.",
        .range = {-1e100, 1e100},
        .slider = {0.5, 1.5},
        .fallback = usual.gain},
       {.key = "wander",
        .help = "The standard deviation of a slow error beside the noise.",
        .range = {0, 1e150},
        .slider = {0, 5},
        .fallback = usual.wander},
       {.key = "wander_time",
        .help = "How long that slow error lasts: its correlation time, in steps for a system "
                "without time.",
        .range = positive,
        .slider = {1, 1000, true},
        .fallback = usual.wander_time},
       {.key = "growth",
        .help = "The noise is multiplied by (1 + |true value|) to this power, as when errors grow "
                "with a range.",
        .range = {0, 2},
        .slider = {0, 2},
        .fallback = usual.growth},
       {.key = "codes",
        .help = "Values that the sensor gives for a fault. They are ignored.",
        .kind = Kind::list,
        .slider = {-10'000, 10'000}}}};
  return description;
}

Sensor sensor_of(const NoiseSpec& spec) {
  Sensor sensor;
  for (const auto& [key, member] : sensor_numbers) {
    sensor.*member = optional_number(spec.parameters, key).value_or(sensor.*member);
  }
  if (spec.parameters.contains("codes")) {
    sensor.codes = list(spec.parameters, "codes");
  }
  return sensor;
}

bool is_code(double reading, const Sensor& sensor) {
  return std::ranges::find(sensor.codes, reading) != sensor.codes.end();
}

NoiseSpec with_sensor(NoiseSpec spec, const Sensor& sensor) {
  for (const Parameter& parameter : sensor_description().parameters) {
    spec.parameters.erase(parameter.key);
  }
  for (const auto& [key, member] : sensor_numbers) {
    if (sensor.*member != Sensor().*member) {
      spec.parameters[key] = sensor.*member;
    }
  }
  if (!sensor.codes.empty()) {
    spec.parameters["codes"] = sensor.codes;
  }
  return spec;
}

}  // namespace noiselens

#pragma once

#include "base/parameter.h"
#include "noiselens/noise.h"

namespace noiselens {

/// The keys of a `Sensor`, which stand in a noise's table beside those of its family.
const Description& sensor_description();

/// Of a spec that is valid.
Sensor sensor_of(const NoiseSpec& spec);

bool is_code(double reading, const Sensor& sensor);

/// `spec` with the keys in which `sensor` differs from the default one, and no others of those.
NoiseSpec with_sensor(NoiseSpec spec, const Sensor& sensor);

}  // namespace noiselens

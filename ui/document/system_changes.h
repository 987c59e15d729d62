#pragma once

#include <string>
#include <vector>

#include "noiselens/settings.h"

// Changes of a valid system that take the keys that depend on them along.
namespace noiselens {

/// Its lists and P0 are for these states. Each keeps the values of the old state of its name, or
/// else, if it was renamed, of its place.
SystemSpec with_states(SystemSpec system, const std::vector<std::string>& names);

/// That model with its defaults. Between kinematic ones, anchors stay with the time step and the
/// start. The model of matrices starts from those of the system, if it has any.
SystemSpec with_model(const SystemSpec& system, const std::string& model);

}  // namespace noiselens

#pragma once

#include "fit/contest.h"

namespace noiselens {

/// The system as a fit starts from it, and the motions that may take its place.
struct Preparation {
  SystemSpec system;  ///< with a model, its axes and the log's usual step, and without fitted jumps
  Field field;
};

/// Throws an `InputError` if the log does not suit the system.
Preparation prepare(SystemSpec system, const Log& log, std::optional<bool> jumps);

}  // namespace noiselens

#pragma once

#include <optional>
#include <string>

#include "fit/likelihood.h"

// How the anchors of a log of ranges lie.
namespace noiselens {

/// Whether the path mostly runs among the anchors, and not off to one side of them all.
bool is_surrounded(const Likelihood& likelihood, const Guess& guess);

/// Why the anchors leave the position open, if there are any and they do.
std::optional<std::string> anchor_doubt(const Scenario& scenario, const Log& log);

}  // namespace noiselens

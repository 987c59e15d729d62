#pragma once

#include <optional>
#include <span>

#include "noiselens/clean.h"

// The two halves of a `Treatment`: before a filter runs, and after it.
namespace noiselens {

/// The log that the filter is to see, or none if that is the log as it is.
std::optional<Log> treated(const Log& log, const Treatment& treatment);

/// For the result of a treated log. `readings` is its only column, as it was before.
void complete(Cleaned& cleaned, std::span<const double> readings, const Treatment& treatment);

}  // namespace noiselens

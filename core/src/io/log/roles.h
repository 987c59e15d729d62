#pragma once

#include "io/log/detection.h"
#include "io/log_format.h"

namespace noiselens {

/// Fills the roles of `found.format` from the options and the names, as far as it gets.
/// Throws an `InputError` where the choice is not clear.
void assign_roles(Detection& found, const LogOptions& options);

}  // namespace noiselens

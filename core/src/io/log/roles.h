#pragma once

#include "io/log/layout.h"
#include "io/log_format.h"

namespace noiselens {

/// Fills `format.roles` from the options and the names, as far as it gets.
/// Throws an `InputError` that lists the columns where the choice is not clear.
void assign_roles(LogFormat& format, const Layout& layout, const LogOptions& options);

}  // namespace noiselens

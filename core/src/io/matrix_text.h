#pragma once

#include <string_view>

#include "noiselens/settings.h"

namespace noiselens {

/// Reads a matrix as pasted from MATLAB (`A = [1 1; 0 1];` or its display), NumPy
/// (`np.array([[1., 1.], [0., 1.]])` or its printed form), TOML, or a spreadsheet. A flat list is
/// one row. Throws an `InputError` that names the entry or the row at fault.
Rows parse_matrix(std::string_view text);

}  // namespace noiselens

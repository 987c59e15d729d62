#pragma once

#include <span>
#include <string>

#include "ui/views/log_result.h"
#include "ui/views/shown_table.h"

namespace noiselens {

/// As in "Student's t" or "Mixture of 2".
std::string noise_title(const NoiseSpec& noise);

/// A scenario's noise and process noise, rounded, in a few lines.
std::string fitted_values_text(const Scenario& scenario);

/// A row for each method, the result first. They are judged by the truth if there is any, and else
/// by how well they predict the next reading.
ShownTable methods_table(std::span<const Method> methods);

}  // namespace noiselens

#pragma once

#include <QPainter>

#include "ui/charts/frame.h"
#include "ui/theme/theme.h"

// What is inside the plot besides lines and bands.
namespace noiselens {

/// Shades, bars and clouds of muted points, which would hide a line.
void paint_marks_below_lines(QPainter& painter, const Frame& frame, const Theme& colours);

/// The other points, the symbols on lines, and markers.
void paint_marks_above_lines(QPainter& painter, const Frame& frame, const Theme& colours);

}  // namespace noiselens

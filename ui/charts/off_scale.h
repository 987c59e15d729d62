#pragma once

#include <QPainter>
#include <vector>

#include "ui/charts/frame.h"
#include "ui/theme/theme.h"

// What is off the scale is never drawn in the plot, where it would pass for data.
namespace noiselens {

/// A chevron outside the plot, which points to what cannot be seen.
struct OffScaleMark {
  QPointF edge;     ///< on the plot's border
  QPointF outward;  ///< of length 1
  Ink ink = Ink::muted;
};

struct OffScale {
  std::vector<OffScaleMark> marks;  ///< never close enough to form a line
  std::size_t above = 0;            ///< points, of the layer that has the most there
  std::size_t below = 0;
};

/// For points and bars, and for the end of a line that the axis makes no room for.
OffScale off_scale(const Frame& frame);

void paint_off_scale(QPainter& painter, const OffScale& hidden, const Theme& colours);

}  // namespace noiselens

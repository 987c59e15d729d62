#pragma once

#include <vector>

#include "ui/charts/off_scale.h"

namespace noiselens {

/// Words inside the plot.
struct PlacedLabel {
  QString text;
  QRectF rect;
  Ink ink = Ink::muted;
  std::optional<QLineF> leader{};  ///< to its point, if it stands away from that
};

/// The labels of markers, shades and layers, and the counts of what is off the scale. Each is near
/// its point, inside the plot, on no other label and if possible on no line. One with no such place
/// is left out.
std::vector<PlacedLabel> placed_labels(const Frame& frame, const OffScale& hidden);

}  // namespace noiselens

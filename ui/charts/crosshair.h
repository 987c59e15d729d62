#pragma once

#include <QPainter>
#include <vector>

#include "ui/charts/frame.h"
#include "ui/theme/theme.h"

namespace noiselens {

struct ReadoutLine {
  QString name;
  QString value;
  Ink ink = Ink::muted;
  QPointF point{};  ///< in pixels
};

/// The true values under the pointer: every series at that x, or else the nearest point.
struct Readout {
  QString heading;
  std::vector<ReadoutLine> lines{};
};

Readout readout_at(const Frame& frame, QPointF pointer);

void paint_crosshair(QPainter& painter, const Frame& frame, QPointF pointer, const Theme& colours);

}  // namespace noiselens

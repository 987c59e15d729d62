#pragma once

#include <QLineF>
#include <QPolygonF>
#include <vector>

#include "ui/charts/frame.h"

// From a layer's values to the few pixels' worth of points that are drawn. The cost of drawing
// then depends on the plot's size, and not on the number of rows.
namespace noiselens {

/// A line in pieces that part at its gaps. Each pixel column keeps its least and greatest value,
/// and what leaves the plot runs along a rim just outside it.
std::vector<QPolygonF> line_pieces(const Frame& frame, const Values& x, const Values& y);

struct Band {
  QPolygonF lower;
  QPolygonF upper;
};

/// A band in pieces that part at its gaps. Each edge keeps the outermost value of a pixel column.
std::vector<Band> band_pieces(const Frame& frame, const Values& x, const Values& lower,
                              const Values& upper);

/// The points that are in the plot. Of those that fall on one spot, only the first is kept.
QPolygonF dots(const Frame& frame, const Values& x, const Values& y);

QRectF shaded_rect(const Frame& frame, const Shade& shade);

/// Empty if it is out of view. Its head, which has the handle and the label, is near its start.
std::optional<QLineF> marker_line(const Frame& frame, const Marker& marker);
QPointF marker_head(const QLineF& line);

}  // namespace noiselens

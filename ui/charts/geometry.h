#pragma once

#include <QPolygonF>
#include <vector>

#include "ui/charts/frame.h"

// From a layer's values to the few pixels' worth of points that are drawn. The cost of drawing
// then depends on the plot's size, and not on the number of rows.
namespace noiselens {

/// A line in pieces that part at its gaps. Each pixel column keeps its least and greatest value,
/// and what leaves the plot runs along a rim just outside it.
std::vector<QPolygonF> line_pieces(const Frame& frame, const Values& x, const Values& y);

enum class Edge { lower, upper };

/// One edge of a band, which keeps the outermost value of each pixel column and spans gaps.
QPolygonF band_edge(const Frame& frame, const Values& x, const Values& y, Edge edge);

struct Dots {
  QPolygonF inside;
  QPolygonF off_scale;  ///< moved to the edge of the plot
};

/// Of the points that fall on one spot, only the first is kept.
Dots dots(const Frame& frame, const Values& x, const Values& y);

}  // namespace noiselens

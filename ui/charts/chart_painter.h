#pragma once

#include <QPainter>

#include "ui/charts/frame.h"
#include "ui/charts/series_painter.h"
#include "ui/theme/theme.h"

namespace noiselens {

/// Draws a chart, for the screen and for every export. The text around the plot is drawn here,
/// since Qt Charts would shorten it to dots in a small chart and read it as HTML.
class ChartPainter {
 public:
  void paint(QPainter& painter, const Frame& frame, const Theme& colours);

  /// The three parts of `paint`, for a format that must clip the second to the plot by itself.
  static void paint_surround(QPainter& painter, const Frame& frame, const Theme& colours);
  void paint_plot(QPainter& painter, const Frame& frame, const Theme& colours);
  static void paint_notes(QPainter& painter, const Frame& frame, const Theme& colours);

 private:
  SeriesPainter series_;
};

}  // namespace noiselens

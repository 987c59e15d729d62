#pragma once

#include <QFont>
#include <QRectF>
#include <optional>
#include <vector>

#include "ui/charts/scale.h"

namespace noiselens {

struct LegendEntry {
  std::string name;
  QString text;
  QString tip;
  std::optional<Layer> sample;  ///< how its series is drawn; empty if there is none
  bool hidden = false;
  QRectF rect{};
};

struct FrameOptions {
  bool titled = false;  ///< on the screen, the card around the chart shows the title
  Names hidden{};
  std::optional<Viewport> zoom{};
};

/// Where each part of a chart goes in a rectangle, and the map between values and pixels.
struct Frame {
  Frame() = default;
  Frame(const Chart& whole, const QRectF& area, const FrameOptions& options);

  [[nodiscard]] double pixel_x(double x) const {
    return plot.left() + view.x.share(x) * plot.width();
  }
  [[nodiscard]] double pixel_y(double y) const {
    return plot.bottom() - view.y.share(y) * plot.height();
  }
  [[nodiscard]] QPointF pixel(double x, double y) const { return {pixel_x(x), pixel_y(y)}; }

  /// From (0, 0) at the plot's bottom left to (1, 1) at its top right.
  [[nodiscard]] QPointF share(QPointF pixel) const;
  [[nodiscard]] QPointF value(QPointF pixel) const;

  Chart chart;  ///< without the hidden layers
  bool blank = true;
  QRectF bounds;
  QRectF title;
  QRectF caption;
  QRectF plot;
  Viewport view;
  std::vector<Tick> x_ticks;
  std::vector<Tick> y_ticks;
  std::vector<LegendEntry> legend;
};

/// For ticks, legends and labels, and for the axes' titles.
const QFont& chart_font();
double chart_text_width(const QString& text);

inline constexpr double chart_line_height = 16;
inline constexpr double legend_sample_width = 16;

}  // namespace noiselens

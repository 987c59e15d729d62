#pragma once

#include <QRectF>
#include <optional>
#include <vector>

#include "ui/charts/legend.h"
#include "ui/charts/scale.h"
#include "ui/charts/text_layout.h"

namespace noiselens {

struct FrameOptions {
  /// A panel of an export has its title here. On the screen the card shows that, and there is room
  /// to spare for labels that change.
  bool exported = false;
  Names hidden{};
  std::string highlighted{};  ///< the other series are faint, unless it is empty
  std::optional<Zoom> zoom{};
  double plot_left = 0;  ///< at least, so that stacked plots line up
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

  /// Where the label of a tick of x starts, which keeps it within the bounds.
  [[nodiscard]] double label_left(const Tick& tick) const;

  Chart chart;  ///< without the hidden layers
  bool blank = true;
  QRectF bounds;
  TextLayout texts;
  QRectF plot;
  double least_plot_left = 0;  ///< what its own labels need
  Viewport view;
  std::vector<Tick> x_ticks;
  std::vector<Tick> y_ticks;
  Legend legend;
};

/// On an axis of dates it names the day of the value `start`, which the ticks leave out.
QString axis_title(const Axis& axis, double start);

}  // namespace noiselens

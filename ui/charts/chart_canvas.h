#pragma once

#include <QPixmap>
#include <QWidget>
#include <optional>

#include "ui/charts/chart_painter.h"

namespace noiselens {

/// A chart on the screen, with its zoom, pan, crosshair and legend. Pages use `ChartView`.
class ChartCanvas : public QWidget {
  Q_OBJECT

 public:
  explicit ChartCanvas(QWidget* parent = nullptr);

  /// The zoom is kept for as long as the axes have the same titles and kind.
  void set_chart(Chart chart);
  [[nodiscard]] const Chart& chart() const { return chart_; }

  /// A line at this x, with what comes after it faded. Moving it redraws no series.
  void set_playhead(std::optional<double> x);

  void set_hidden(const std::string& name, bool hidden);
  [[nodiscard]] const Names& hidden() const { return hidden_; }

  void set_zoom(const std::optional<Viewport>& zoom);
  [[nodiscard]] const std::optional<Viewport>& zoom() const { return zoom_; }

  /// The layout at the present size, which maps values to this widget's pixels.
  const Frame& frame();

 signals:
  void clicked(QPointF value);
  void dragged(const QString& handle, QPointF value);
  void zoom_changed();
  void painted();

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  enum class Gesture { click, box, pan, handle };

  struct Drag {
    Gesture gesture = Gesture::click;
    QPointF start;
    Viewport view;  ///< at the start; it stays while a handle moves, so the handle cannot run away
    QString handle{};
  };

  void invalidate();
  void paint_overlay(QPainter& painter);
  void zoom_about(QPointF share, double x_factor, double y_factor);
  void zoom_to_box(QPointF from, QPointF to);
  const LegendEntry* legend_at(QPointF position);
  const Marker* handle_at(QPointF position);

  Chart chart_;
  Names hidden_;
  std::optional<Viewport> zoom_;
  std::optional<double> playhead_;
  std::optional<QPointF> pointer_;
  std::optional<Drag> drag_;

  std::optional<Frame> frame_;
  QSize frame_size_;
  ChartPainter painter_;
  QPixmap picture_;
  const Theme* picture_theme_ = nullptr;  ///< null when the picture is out of date
};

}  // namespace noiselens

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

  void set_zoom(const std::optional<Zoom>& zoom);
  [[nodiscard]] const std::optional<Zoom>& zoom() const { return zoom_; }

  /// The plot starts no further left than this, so that stacked plots line up.
  void set_plot_left(double pixels);

  /// The layout at the present size, which maps values to this widget's pixels.
  const Frame& frame();

 signals:
  void clicked(QPointF value);
  void dragged(const QString& handle, QPointF value);
  void drag_started();  ///< of a handle
  void drag_ended();
  void zoom_changed();
  void hidden_changed();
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
  /// A chart over time goes on fitting y, until a move that is `vertical`.
  void move_view(const Viewport& view, bool vertical);
  void highlight(const LegendEntry* entry);
  void zoom_about(QPointF share, double x_factor, double y_factor);
  void zoom_to_box(QPointF from, QPointF to);
  const LegendEntry* legend_at(QPointF position);

  struct Handle {
    std::string name;
    Qt::CursorShape cursor;
  };
  std::optional<Handle> handle_at(QPointF position);

  Chart chart_;
  Names hidden_;
  std::string highlighted_;
  double plot_left_ = 0;
  std::optional<Zoom> zoom_;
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

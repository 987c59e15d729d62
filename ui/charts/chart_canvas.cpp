#include "ui/charts/chart_canvas.h"

#include <QApplication>
#include <QMouseEvent>
#include <QToolTip>
#include <cmath>

#include "ui/base/strings.h"
#include "ui/charts/crosshair.h"

namespace noiselens {

ChartCanvas::ChartCanvas(QWidget* parent) : QWidget(parent) {
  setAttribute(Qt::WA_OpaquePaintEvent);
  setMouseTracking(true);
  setFocusPolicy(Qt::StrongFocus);
  setMinimumSize(160, 90);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  setAccessibleDescription(tr("Plus and minus zoom, the arrow keys pan, and 0 resets the view."));
}

void ChartCanvas::set_chart(Chart chart) {
  if (!chart.layers.empty()) {
    const auto same = [](const Axis& a, const Axis& b) {
      return a.title == b.title && a.logarithmic == b.logarithmic;
    };
    if (!same(chart.x, chart_.x) || !same(chart.y, chart_.y)) {
      if (const auto drag = std::exchange(drag_, {}); drag && drag->gesture == Gesture::handle) {
        emit drag_ended();
      }
      set_zoom({});
    }
  } else {
    chart.x = chart_.x;
    chart.y = chart_.y;
  }
  chart_ = std::move(chart);
  invalidate();
}

void ChartCanvas::set_playhead(std::optional<double> x) {
  const std::optional<double> before = std::exchange(playhead_, x);
  if (before && x && frame_) {
    const QRectF passed(QPointF(frame_->pixel_x(*before), 0),
                        QPointF(frame_->pixel_x(*x), height()));
    update((passed.normalized().adjusted(-2, 0, 2, 0) & QRectF(rect())).toAlignedRect());
  } else if (before != x) {
    update();
  }
}

void ChartCanvas::set_hidden(const std::string& name, bool hidden) {
  if (hidden) {
    hidden_.insert(name);
  } else {
    hidden_.erase(name);
  }
  invalidate();
  emit hidden_changed();
}

void ChartCanvas::set_plot_left(double pixels) {
  if (std::exchange(plot_left_, pixels) != pixels) {
    invalidate();
  }
}

void ChartCanvas::highlight(const LegendEntry* entry) {
  const std::string name = entry != nullptr ? entry->name : "";
  if (std::exchange(highlighted_, name) != name) {
    invalidate();
  }
}

void ChartCanvas::move_view(const Viewport& view, bool vertical) {
  const bool fits_y = chart_.over_time && !vertical && !(zoom_ && zoom_->y);
  set_zoom(Zoom{view.x, fits_y ? std::nullopt : std::optional(view.y)});
}

void ChartCanvas::set_zoom(const std::optional<Zoom>& zoom) {
  if (std::exchange(zoom_, zoom) != zoom) {
    invalidate();
    emit zoom_changed();
  }
}

const Frame& ChartCanvas::frame() {
  if (!frame_ || frame_size_ != size()) {
    const bool frozen = drag_ && drag_->gesture == Gesture::handle;
    frame_.emplace(chart_, QRectF(rect()).adjusted(2, 1, 0, -2),
                   FrameOptions{.hidden = hidden_,
                                .highlighted = highlighted_,
                                .zoom = frozen ? Zoom{drag_->view.x, drag_->view.y} : zoom_,
                                .plot_left = plot_left_});
    frame_size_ = size();
    picture_theme_ = nullptr;
  }
  return *frame_;
}

void ChartCanvas::invalidate() {
  frame_.reset();
  update();
}

bool ChartCanvas::event(QEvent* event) {
  if (event->type() == QEvent::Leave) {
    pointer_.reset();
    highlight(nullptr);
    update();
  } else if (event->type() == QEvent::ToolTip) {
    const auto* help = static_cast<QHelpEvent*>(event);
    const LegendEntry* entry = legend_at(help->pos());
    const QString hint = tr("Click to show or hide");
    QToolTip::showText(
        help->globalPos(),
        entry == nullptr ? "" : (entry->tip.isEmpty() ? hint : plain_tip(entry->tip)), this);
    return true;
  }
  return QWidget::event(event);
}

void ChartCanvas::paintEvent(QPaintEvent* /*event*/) {
  const Frame& layout = frame();
  const QSize pixels = size() * devicePixelRatioF();
  if (picture_theme_ != &theme() || picture_.size() != pixels) {
    if (picture_.size() != pixels) {
      picture_ = QPixmap(pixels);
    }
    picture_.setDevicePixelRatio(devicePixelRatioF());
    picture_.fill(theme().card);
    QPainter painter(&picture_);
    painter_.paint(painter, layout, theme());
    picture_theme_ = &theme();
  }
  QPainter painter(this);
  painter.drawPixmap(0, 0, picture_);
  if (!layout.blank) {
    paint_overlay(painter);
  }
  emit painted();
}

void ChartCanvas::paint_overlay(QPainter& painter) {
  const QRectF plot = frame().plot;
  if (playhead_) {
    const double x = frame().pixel_x(*playhead_);
    QColor veil = theme().card;
    veil.setAlphaF(0.68F);
    painter.fillRect(
        QRectF(QPointF(std::clamp(x, plot.left(), plot.right()), plot.top()), plot.bottomRight()),
        veil);
    if (x >= plot.left() && x <= plot.right()) {
      painter.fillRect(QRectF(x - 0.5, plot.top(), 1, plot.height()), theme().muted);
    }
  }
  if (drag_ && drag_->gesture == Gesture::box && pointer_) {
    painter.setPen(theme().accent);
    painter.setBrush(theme().colour(Ink::accent, 0.12));
    painter.drawRect(QRectF(drag_->start, *pointer_).normalized() & plot);
  } else if (!drag_ && pointer_ && plot.contains(*pointer_)) {
    paint_crosshair(painter, frame(), *pointer_, theme());
  } else if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange)) {
    painter.setPen(theme().accent);
    painter.drawRect(plot);
  }
}

const LegendEntry* ChartCanvas::legend_at(QPointF position) {
  for (const LegendEntry& entry : frame().legend) {
    if (entry.rect.contains(position)) {
      return &entry;
    }
  }
  return nullptr;
}

std::optional<ChartCanvas::Handle> ChartCanvas::handle_at(QPointF position) {
  std::optional<Handle> nearest;
  double reach = 9;
  const auto consider = [&](const Handle& handle, double distance) {
    if (!handle.name.empty() && distance < reach && frame().plot.contains(position)) {
      reach = distance;
      nearest = handle;
    }
  };
  for (const Marker& marker : frame().chart.markers) {
    const QPointF offset = frame().pixel(marker.at, marker.at) - position;
    consider({marker.handle, marker.horizontal ? Qt::SizeVerCursor : Qt::SizeHorCursor},
             std::abs(marker.horizontal ? offset.y() : offset.x()));
  }
  for (const Layer& layer : frame().chart.layers) {
    for (std::size_t i = 0; i < layer.y.size() && !layer.handle.empty(); ++i) {
      consider({layer.handle + "." + std::to_string(i + 1), Qt::SizeAllCursor},
               QLineF(frame().pixel(layer.x[i], layer.y[i]), position).length());
    }
  }
  return nearest;
}

void ChartCanvas::mousePressEvent(QMouseEvent* event) {
  const QPointF at = event->position();
  if (event->button() == Qt::RightButton || frame().blank) {
    return;
  }
  if (const LegendEntry* entry = legend_at(at)) {
    set_hidden(std::string(entry->name), !entry->hidden);
    return;
  }
  if (!frame().plot.contains(at)) {
    return;
  }
  Drag drag{.start = at, .view = frame().view};
  if (event->button() == Qt::MiddleButton || event->modifiers().testFlag(Qt::ShiftModifier)) {
    drag.gesture = Gesture::pan;
    setCursor(Qt::ClosedHandCursor);
  } else if (!event->modifiers().testFlag(Qt::ControlModifier)) {
    const auto handle = handle_at(at);
    drag.handle = qt(handle ? handle->name : chart_.handle);
  }
  drag_ = drag;
}

void ChartCanvas::mouseMoveEvent(QMouseEvent* event) {
  const QPointF at = event->position();
  pointer_ = at;
  update();
  if (!drag_) {
    const auto handle = handle_at(at);
    const auto idle = legend_at(at) != nullptr ? Qt::PointingHandCursor : Qt::ArrowCursor;
    setCursor(handle ? handle->cursor : idle);
    highlight(legend_at(at));
    return;
  }
  if (drag_->gesture == Gesture::click && (at - drag_->start).manhattanLength() > 4) {
    drag_->gesture = drag_->handle.isEmpty() ? Gesture::box : Gesture::handle;
    if (drag_->gesture == Gesture::handle) {
      emit drag_started();
    }
  }
  if (drag_->gesture == Gesture::pan) {
    const QPointF shift = frame().share(drag_->start) - frame().share(at);
    move_view({drag_->view.x.part(shift.x(), 1 + shift.x()),
               drag_->view.y.part(shift.y(), 1 + shift.y())},
              false);
  } else if (drag_->gesture == Gesture::handle && !frame().blank) {
    const QRectF plot = frame().plot;
    emit dragged(QString(drag_->handle),
                 frame().value({std::clamp(at.x(), plot.left(), plot.right()),
                                std::clamp(at.y(), plot.top(), plot.bottom())}));
  }
}

void ChartCanvas::mouseReleaseEvent(QMouseEvent* event) {
  const auto drag = std::exchange(drag_, std::nullopt);
  if (!drag) {
    return;
  }
  unsetCursor();
  invalidate();
  if (drag->gesture == Gesture::box) {
    zoom_to_box(drag->start, event->position());
  } else if (drag->gesture == Gesture::click) {
    emit clicked(frame().value(drag->start));
  } else if (drag->gesture == Gesture::handle) {
    emit drag_ended();
  }
}

void ChartCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
  if (legend_at(event->position()) != nullptr) {
    mousePressEvent(event);
  } else {
    set_zoom({});
  }
}

void ChartCanvas::zoom_to_box(QPointF from, QPointF to) {
  const QRectF box = QRectF(frame().share(from), frame().share(to)).normalized();
  static constexpr double thin_box = 8;
  const auto part = [](const Scale& scale, double low, double high, double pixels) {
    // A thin box means its long side alone.
    return std::abs(pixels) < thin_box ? scale
                                       : scale.part(std::max(low, 0.0), std::min(high, 1.0));
  };
  move_view({part(frame().view.x, box.left(), box.right(), to.x() - from.x()),
             part(frame().view.y, box.top(), box.bottom(), to.y() - from.y())},
            std::abs(to.y() - from.y()) >= thin_box);
}

void ChartCanvas::zoom_about(QPointF share, double x_factor, double y_factor) {
  const auto part = [](const Scale& scale, double centre, double factor) {
    return scale.part(centre * (1 - factor), centre + (1 - centre) * factor);
  };
  const bool vertical = x_factor == 1;
  move_view({part(frame().view.x, share.x(), x_factor),
             part(frame().view.y, share.y(), chart_.over_time && !vertical ? 1 : y_factor)},
            vertical);
}

void ChartCanvas::wheelEvent(QWheelEvent* event) {
  if (frame().blank || event->angleDelta().y() == 0) {
    return;
  }
  const double factor = std::pow(0.8, event->angleDelta().y() / 120.0);
  const QPointF share = frame().share(event->position());
  // Over one axis's labels, the wheel leaves the other axis alone.
  const bool free = !chart_.equal_axes;
  zoom_about(share, free && share.x() < 0 ? 1 : factor, free && share.y() < 0 ? 1 : factor);
}

void ChartCanvas::keyPressEvent(QKeyEvent* event) {
  const auto pan = [&](double x, double y) {
    move_view({frame().view.x.part(x, 1 + x), frame().view.y.part(y, 1 + y)}, y != 0);
  };
  switch (frame().blank ? 0 : event->key()) {
    case Qt::Key_Plus:
    case Qt::Key_Equal:
      return zoom_about({0.5, 0.5}, 0.8, 0.8);
    case Qt::Key_Minus:
      return zoom_about({0.5, 0.5}, 1.25, 1.25);
    case Qt::Key_0:
      return set_zoom({});
    case Qt::Key_Left:
      return pan(-0.1, 0);
    case Qt::Key_Right:
      return pan(0.1, 0);
    case Qt::Key_Up:
      return pan(0, 0.1);
    case Qt::Key_Down:
      return pan(0, -0.1);
    default:
      return QWidget::keyPressEvent(event);
  }
}

}  // namespace noiselens

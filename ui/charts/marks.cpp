#include "ui/charts/marks.h"

#include <algorithm>
#include <cmath>

#include "ui/base/strings.h"
#include "ui/charts/geometry.h"
#include "ui/charts/series_painter.h"

namespace noiselens {
namespace {

/// Puts each label beside its point, on a side where it is inside the plot and covers no other.
class LabelPlacer {
 public:
  LabelPlacer(QPainter& painter, const QRectF& plot) : painter_(painter), plot_(plot) {}

  void avoid(QPointF point) { taken_.emplace_back(point - QPointF(5, 5), QSizeF(10, 10)); }

  /// A label crosses this line only if it has no other place.
  void shun(const QLineF& line) {
    shunned_.push_back(QRectF(line.p1(), line.p2()).normalized().adjusted(-1, -1, 1, 1));
  }

  void draw(QPointF at, const std::string& label, const QColor& colour) {
    if (label.empty()) {
      return;
    }
    const QSizeF size(chart_text_width(qt(label)), 13);
    std::optional<QRectF> rect = place(at, size, shunned_);
    rect = rect ? rect : place(at, size, {});
    if (rect) {
      taken_.push_back(*rect);
      painter_.setPen(colour);
      painter_.drawText(*rect, Qt::AlignCenter | Qt::TextDontClip, qt(label));
    }
  }

 private:
  std::optional<QRectF> place(QPointF at, QSizeF size, const std::vector<QRectF>& lines) const {
    for (const double down : {0, -12, 12, -25, 25}) {
      for (const double across : {7.0, -7 - size.width()}) {
        const QRectF rect(at + QPointF(across, down - size.height() / 2), size);
        const auto covers = [&](const QRectF& other) { return other.intersects(rect); };
        if (plot_.contains(rect) && std::ranges::none_of(taken_, covers) &&
            std::ranges::none_of(lines, covers)) {
          return rect;
        }
      }
    }
    return std::nullopt;
  }

  QPainter& painter_;
  QRectF plot_;
  std::vector<QRectF> taken_;
  std::vector<QRectF> shunned_;
};

QRectF shaded_rect(const Frame& frame, const Shade& shade) {
  return QRectF(QPointF(frame.pixel_x(shade.from), frame.plot.top()),
                QPointF(frame.pixel_x(shade.to), frame.plot.bottom())) &
         frame.plot;
}

bool is_cloud(const Layer& layer) { return layer.ink == Ink::muted; }

/// A small arrowhead whose tip is on the edge of the plot.
void paint_off_scale(QPainter& painter, const QRectF& plot, QPointF tip) {
  QPointF inward(tip.x() <= plot.left() ? 1 : -1, 0);
  if (tip.y() <= plot.top() || tip.y() >= plot.bottom()) {
    inward = {0, tip.y() <= plot.top() ? 1.0 : -1.0};
  }
  const QPointF side = 3.5 * inward.transposed();
  painter.drawPolygon(QPolygonF{tip, tip + 6 * inward + side, tip + 6 * inward - side});
}

void paint_bars(QPainter& painter, const Frame& frame, const Layer& layer, const Theme& colours) {
  const std::size_t count = std::min(layer.x.size(), layer.y.size());
  const double half = count > 1 ? (layer.x[1] - layer.x[0]) / 2 : 0.5;
  for (std::size_t i = 0; i < count; ++i) {
    if (layer.y[i] > 0) {
      const QRectF bar(frame.pixel(layer.x[i] - half, layer.y[i]),
                       frame.pixel(layer.x[i] + half, 0));
      const double gap = bar.width() > 4 ? 0.5 : 0;
      painter.fillRect(bar.adjusted(gap, 0, -gap, 0) & frame.plot,
                       colours.colour(layer.ink, 0.26 * layer.opacity));
    }
  }
}

void paint_points(QPainter& painter, const Frame& frame, const Layer& layer, const Theme& colours) {
  const QColor colour = colours.colour(layer.ink, layer.opacity);
  painter.setPen(stroke_pen(colour, 0.8, Stroke::solid));
  for (std::size_t i = 0; i < std::min(layer.lower.size(), layer.upper.size()); ++i) {
    if (!std::isnan(layer.x[i] + layer.lower[i] + layer.upper[i])) {
      painter.drawLine(frame.pixel(layer.x[i], layer.lower[i]),
                       frame.pixel(layer.x[i], layer.upper[i]));
    }
  }
  const auto [inside, off_scale] = dots(frame, layer.x, layer.y);
  painter.setPen(Qt::NoPen);
  painter.setBrush(colour);
  // Round dots are slow, and in a crowd nobody sees their shape.
  const bool crowded = inside.size() > 3000;
  painter.setRenderHint(QPainter::Antialiasing, !crowded);
  const double radius = 2.2 * layer.weight;
  for (const QPointF& point : inside) {
    if (crowded) {
      painter.fillRect(QRectF(point - QPointF(1, 1), QSizeF(2, 2)), colour);
    } else {
      painter.drawEllipse(point, radius, radius);
    }
  }
  painter.setRenderHint(QPainter::Antialiasing);
  for (const QPointF& point : off_scale) {
    paint_off_scale(painter, frame.plot, point);
  }
}

/// A line that the axis makes no room for may end out of sight, and must not just vanish.
void paint_lost_end(QPainter& painter, const Frame& frame, const Layer& layer,
                    const Theme& colours) {
  const std::size_t count = std::min(layer.x.size(), layer.y.size());
  if (count == 0 || layer.sets_range || layer.decoration || layer.stroke != Stroke::solid) {
    return;
  }
  painter.setPen(Qt::NoPen);
  painter.setBrush(colours.colour(layer.ink));
  for (QPointF point : dots(frame, {layer.x[count - 1]}, {layer.y[count - 1]}).off_scale) {
    if (point.y() <= frame.plot.top() || point.y() >= frame.plot.bottom()) {
      point.setX(std::clamp(point.x(), frame.plot.left() + 4, frame.plot.right() - 4));
      paint_off_scale(painter, frame.plot, point);
    }
  }
}

/// Returns where its label belongs, if it is in view.
std::optional<QPointF> paint_marker(QPainter& painter, const Frame& frame, const Marker& marker,
                                    const Theme& colours, LabelPlacer& labels) {
  const QRectF& plot = frame.plot;
  const double share = (marker.horizontal ? frame.view.y : frame.view.x).share(marker.at);
  if (!(share >= 0 && share <= 1)) {
    return std::nullopt;
  }
  const QPointF at = frame.pixel(marker.at, marker.at);
  const QLineF line = marker.horizontal ? QLineF(plot.right(), at.y(), plot.left(), at.y())
                                        : QLineF(at.x(), plot.top(), at.x(), plot.bottom());
  const QColor colour = colours.colour(marker.ink);
  painter.setPen(stroke_pen(colour, marker.handle.empty() ? 0.67 : 1, marker.stroke));
  painter.drawLine(line);
  const QPointF end = line.pointAt(8 / line.length());
  if (!marker.handle.empty()) {
    painter.setPen(QPen(colour, 2));
    painter.setBrush(colours.card);
    painter.drawEllipse(end, 4.5, 4.5);
    labels.avoid(end);
  }
  labels.shun(line);
  return end - QPointF(0, marker.horizontal ? 8 : 0);
}

}  // namespace

void paint_marks_below_lines(QPainter& painter, const Frame& frame, const Theme& colours) {
  for (const Shade& shade : frame.chart.shades) {
    painter.fillRect(shaded_rect(frame, shade), colours.colour(Ink::muted, 0.1));
  }
  for (const Layer& layer : frame.chart.layers) {
    if (layer.shape == Shape::bars) {
      paint_bars(painter, frame, layer, colours);
    } else if (layer.shape == Shape::points && is_cloud(layer)) {
      paint_points(painter, frame, layer, colours);
    }
  }
}

void paint_marks_above_lines(QPainter& painter, const Frame& frame, const Theme& colours) {
  LabelPlacer labels(painter, frame.plot);
  std::vector<std::pair<QPointF, const Marker*>> marker_ends;
  for (const Marker& marker : frame.chart.markers) {
    if (const auto end = paint_marker(painter, frame, marker, colours, labels)) {
      marker_ends.emplace_back(*end, &marker);
    }
  }
  for (const auto& [end, marker] : marker_ends) {
    labels.draw(end, marker->label, colours.colour(marker->ink));
  }
  for (const Shade& shade : frame.chart.shades) {
    const QRectF rect = shaded_rect(frame, shade);
    const double spare = rect.width() - chart_text_width(qt(shade.label));
    if (spare > 4) {
      labels.draw(rect.topLeft() + QPointF(spare / 2 - 7, 8), shade.label, colours.muted);
    }
  }
  for (const Layer& layer : frame.chart.layers) {
    if (layer.shape == Shape::line) {
      paint_lost_end(painter, frame, layer, colours);
    } else if (layer.shape == Shape::points && !is_cloud(layer)) {
      paint_points(painter, frame, layer, colours);
    }
    for (std::size_t i = 0; i < layer.labels.size(); ++i) {
      labels.avoid(frame.pixel(layer.x[i], layer.y[i]));
    }
  }
  for (const Layer& layer : frame.chart.layers) {
    for (std::size_t i = 0; i < layer.labels.size(); ++i) {
      labels.draw(frame.pixel(layer.x[i], layer.y[i]), layer.labels[i],
                  colours.colour(layer.shape == Shape::points ? Ink::strong : layer.ink));
    }
  }
}

}  // namespace noiselens

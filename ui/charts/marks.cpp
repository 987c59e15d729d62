#include "ui/charts/marks.h"

#include <algorithm>
#include <cmath>

#include "ui/charts/geometry.h"
#include "ui/charts/look.h"

namespace noiselens {
namespace {

/// Readings and their outliers, which in a long log would bury the lines.
bool is_cloud(const Layer& layer) {
  return layer.ink == Ink::muted || (layer.ink == Ink::bad && layer.y.size() > 1);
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

/// Symbols in grey that lie on one another look like a third, so the filters there take turns.
Values in_turns(const Frame& frame, const Layer& layer) {
  std::vector<double> shown(layer.y.all().begin(), layer.y.all().end());
  for (std::size_t i = 0; i < shown.size(); ++i) {
    std::size_t near = 0;
    std::size_t place = 0;
    for (const Layer& other : frame.chart.layers) {
      place = &other == &layer ? near : place;
      if (other.shape == Shape::points && other.x == layer.x && i < other.y.size() &&
          std::abs(frame.pixel_y(other.y[i]) - frame.pixel_y(layer.y[i])) < 3) {
        ++near;
      }
    }
    shown[i] = near > 1 && i % near != place ? NAN : shown[i];
  }
  return shown;
}

void paint_points(QPainter& painter, const Frame& frame, const Layer& layer, const Theme& colours) {
  const Look look = look_of(layer, colours);
  const QColor colour = look.pen.color();
  painter.setPen(stroke_pen(colour, 0.8, Stroke::solid));
  for (std::size_t i = 0; i < std::min(layer.lower.size(), layer.upper.size()); ++i) {
    if (!std::isnan(layer.x[i] + layer.lower[i] + layer.upper[i])) {
      painter.drawLine(frame.pixel(layer.x[i], layer.lower[i]),
                       frame.pixel(layer.x[i], layer.upper[i]));
    }
  }
  const bool takes_turns = colours.printed && layer.ink >= Ink::first_filter && layer.y.size() > 2;
  const QPolygonF inside = dots(frame, layer.x, takes_turns ? in_turns(frame, layer) : layer.y);
  // Round dots are slow, and in a crowd nobody sees their shape.
  const bool crowded = inside.size() > 3000;
  painter.setRenderHint(QPainter::Antialiasing, !crowded);
  const double radius = 2.2 * layer.weight;
  for (const QPointF& point : inside) {
    if (crowded) {
      painter.fillRect(QRectF(point - QPointF(1, 1), QSizeF(2, 2)), colour);
    } else {
      paint_symbol(painter, look, point, radius, colours);
    }
  }
  painter.setRenderHint(QPainter::Antialiasing);
}

/// A few, on points of the line itself, and staggered so that lines that coincide all show.
void paint_symbols_on_line(QPainter& painter, const Frame& frame, const Layer& layer,
                           const Theme& colours) {
  const Look look = look_of(layer, colours);
  const auto is_its_points = [&](const Layer& other) {
    return other.shape == Shape::points && other.name == layer.name && other.x == layer.x;
  };
  if (!look.symbols_on_line || std::ranges::any_of(frame.chart.layers, is_its_points)) {
    return;
  }
  const double spacing = std::max(60.0, frame.plot.width() / 5);
  constexpr double golden_share = 0.618;
  double ahead = spacing * std::fmod(golden_share * static_cast<int>(layer.ink), 1);
  for (const QPolygonF& piece : line_pieces(frame, layer.x, layer.y)) {
    for (qsizetype i = 1; i < piece.size(); ++i) {
      const QLineF step(piece[i - 1], piece[i]);
      ahead -= frame.chart.over_time ? step.dx() : step.length();
      if (ahead <= 0 && frame.plot.contains(piece[i])) {
        paint_symbol(painter, look, piece[i], 2.6, colours);
        ahead = std::max(ahead + spacing, spacing / 2);
      }
    }
  }
}

void paint_marker(QPainter& painter, const Frame& frame, const Marker& marker,
                  const Theme& colours) {
  const auto line = marker_line(frame, marker);
  if (!line) {
    return;
  }
  const QColor colour = colours.colour(marker.ink);
  painter.setPen(stroke_pen(colour, marker.handle.empty() ? 0.67 : 1, marker.stroke));
  painter.drawLine(*line);
  if (!marker.handle.empty()) {
    painter.setPen(QPen(colour, 2));
    painter.setBrush(colours.card);
    painter.drawEllipse(marker_head(*line), 4.5, 4.5);
  }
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
  for (const Marker& marker : frame.chart.markers) {
    paint_marker(painter, frame, marker, colours);
  }
  for (const Layer& layer : frame.chart.layers) {
    if (layer.shape == Shape::line) {
      paint_symbols_on_line(painter, frame, layer, colours);
    } else if (layer.shape == Shape::points && !is_cloud(layer)) {
      paint_points(painter, frame, layer, colours);
    }
  }
}

}  // namespace noiselens

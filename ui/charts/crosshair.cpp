#include "ui/charts/crosshair.h"

#include <QFontMetricsF>
#include <algorithm>
#include <cmath>

#include "ui/base/strings.h"
#include "ui/charts/date_ticks.h"

namespace noiselens {
namespace {

/// With the digits that tell one pixel from the next, and never fewer than four.
QString resolved_number(double value, const Scale& scale) {
  const double shown = std::clamp(value, scale.value(0), scale.value(1));
  const double ratio = std::abs(shown) / (scale.value(1) - scale.value(0));
  return shown_number(value, 4 + static_cast<int>(std::log10(std::clamp(ratio, 1.0, 1e12))));
}

QString series_name(const Frame& frame, const Layer& layer) {
  return qt(layer.name.empty() ? frame.chart.y.title : layer.name).left(40);
}

Readout nearest_point(const Frame& frame, QPointF pointer) {
  const auto pair = [&](double x, double y) {
    return resolved_number(x, frame.view.x) + ", " + resolved_number(y, frame.view.y);
  };
  Readout readout{pair(frame.value(pointer).x(), frame.value(pointer).y())};
  double nearest = 30;
  for (const Layer& layer : frame.chart.layers) {
    const std::size_t count = layer.decoration ? 0 : std::min(layer.x.size(), layer.y.size());
    for (std::size_t i = 0; i < count; i += 1 + count / 50'000) {
      const QPointF point = frame.pixel(layer.x[i], layer.y[i]);
      if (const double distance = (point - pointer).manhattanLength(); distance < nearest) {
        nearest = distance;
        readout.lines = {
            {series_name(frame, layer), pair(layer.x[i], layer.y[i]), layer.ink, point}};
      }
    }
  }
  return readout;
}

}  // namespace

Readout readout_at(const Frame& frame, QPointF pointer) {
  const auto& layers = frame.chart.layers;
  const auto is_curve = [](const Layer& layer) {
    return !layer.decoration && layer.x.size() > 1 && layer.x.sorted();
  };
  if (frame.chart.equal_axes || std::none_of(layers.begin(), layers.end(), is_curve)) {
    return nearest_point(frame, pointer);
  }
  const double x = frame.value(pointer).x();
  double nearest_x = std::numeric_limits<double>::infinity();
  Readout readout;
  for (const Layer& layer : layers) {
    if (!is_curve(layer)) {
      continue;
    }
    const std::size_t i = layer.x.nearest(x);
    const QPointF point = frame.pixel(layer.x[i], i < layer.y.size() ? layer.y[i] : std::nan(""));
    const bool within = x >= layer.x.least() && x <= layer.x.greatest();
    const double reach = layer.shape == Shape::points ? 12 : (within ? frame.plot.width() : 12);
    nearest_x = std::abs(layer.x[i] - x) < std::abs(nearest_x - x) ? layer.x[i] : nearest_x;
    const QString name = series_name(frame, layer);
    const bool listed = std::any_of(readout.lines.begin(), readout.lines.end(),
                                    [&](const ReadoutLine& line) { return line.name == name; });
    if (std::isnan(point.y()) || std::abs(point.x() - pointer.x()) > reach || listed) {
      continue;
    }
    QString value = resolved_number(layer.y[i], frame.view.y);
    if (i < layer.upper.size() && !std::isnan(layer.upper[i])) {
      value += " ± " + shown_number((layer.upper[i] - layer.lower[i]) / 2, 2) + " (95%)";
    }
    readout.lines.push_back({name, value, layer.ink, point});
  }
  const Axis& axis = frame.chart.x;
  readout.heading = axis.epoch
                        ? timestamp_text(*axis.epoch + nearest_x)
                        : qt(axis.title).left(40) + "  " + resolved_number(nearest_x, frame.view.x);
  return readout;
}

void paint_crosshair(QPainter& painter, const Frame& frame, QPointF pointer, const Theme& colours) {
  const Readout readout = readout_at(frame, pointer);
  const QRectF& plot = frame.plot;
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(QPen(colours.colour(Ink::muted, 0.5), 1));
  const QPointF centre = QPointF(pointer.toPoint()) + QPointF(0.5, 0.5);
  painter.drawLine(QLineF(centre.x(), plot.top(), centre.x(), plot.bottom()));
  painter.drawLine(QLineF(plot.left(), centre.y(), plot.right(), centre.y()));

  const QFontMetricsF metrics(chart_font());
  double width = metrics.horizontalAdvance(readout.heading);
  painter.setPen(QPen(colours.card, 1));
  for (const ReadoutLine& line : readout.lines) {
    width = std::max(width, metrics.horizontalAdvance(line.name + line.value) + 26);
    if (plot.contains(line.point)) {
      painter.setBrush(colours.colour(line.ink));
      painter.drawEllipse(line.point, 3.5, 3.5);
    }
  }

  constexpr double line_height = 15;
  QRectF box(0, 0, std::ceil(width) + 16,
             line_height * static_cast<double>(readout.lines.size() + 1) + 10);
  const bool fits_right = centre.x() + 14 + box.width() < frame.bounds.right();
  box.moveLeft(std::max(0.5, fits_right ? centre.x() + 14 : centre.x() - 14 - box.width()));
  box.moveTop(std::max(0.5, std::min(centre.y() + 12, frame.bounds.bottom() - box.height() - 0.5)));
  painter.setPen(colours.border);
  painter.setBrush(colours.card);
  painter.drawRoundedRect(box, 5, 5);

  painter.setFont(chart_font());
  QRectF row(box.left() + 8, box.top() + 5, box.width() - 16, line_height);
  painter.setPen(colours.muted);
  painter.drawText(row, Qt::AlignVCenter, readout.heading);
  for (const ReadoutLine& line : readout.lines) {
    row.translate(0, line_height);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colours.colour(line.ink));
    painter.drawEllipse(QPointF(row.left() + 3, row.center().y()), 3, 3);
    painter.setPen(colours.text);
    painter.drawText(row.adjusted(12, 0, 0, 0), Qt::AlignVCenter, line.name);
    painter.drawText(row, Qt::AlignVCenter | Qt::AlignRight, line.value);
  }
}

}  // namespace noiselens

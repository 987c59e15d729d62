#include "ui/charts/chart_painter.h"

#include <QFontMetricsF>
#include <cmath>

#include "ui/base/strings.h"
#include "ui/charts/marks.h"

namespace noiselens {
namespace {

void draw_text(QPainter& painter, const QRectF& rect, Qt::Alignment alignment,
               const QString& text) {
  const QFontMetricsF metrics(painter.font());
  painter.drawText(rect, static_cast<int>(alignment | Qt::AlignVCenter) | Qt::TextDontClip,
                   metrics.elidedText(text, Qt::ElideRight, rect.width() + 1));
}

void paint_title(QPainter& painter, const Frame& frame, const Theme& colours) {
  const QString title = qt(frame.chart.title);
  painter.setFont(ui_font(13, QFont::DemiBold));
  painter.setPen(colours.text);
  draw_text(painter, frame.title, Qt::AlignLeft, title);
  const double used = QFontMetricsF(painter.font()).horizontalAdvance(title) + 8;
  painter.setFont(chart_font());
  painter.setPen(colours.muted);
  draw_text(painter, frame.title.adjusted(used, 1, 0, 0), Qt::AlignLeft, qt(frame.chart.subtitle));
}

void paint_legend_sample(QPainter& painter, const Layer& layer, QPointF centre, QColor colour) {
  painter.setPen(Qt::NoPen);
  if (layer.shape == Shape::points) {
    painter.setBrush(colour);
    painter.drawEllipse(centre, 2.8, 2.8);
  } else if (layer.shape == Shape::bars || layer.y.empty()) {
    colour.setAlphaF(colour.alphaF() * 0.4F);
    painter.setBrush(colour);
    painter.drawRoundedRect(QRectF(centre - QPointF(5, 4), QSizeF(10, 8)), 1.5, 1.5);
  } else {
    QPen pen(colour, 2.5, Qt::SolidLine, Qt::FlatCap);
    if (layer.stroke != Stroke::solid) {
      pen.setDashPattern(layer.stroke == Stroke::dashed ? QList{2.0, 0.8} : QList{0.8, 0.8});
    }
    painter.setPen(pen);
    painter.drawLine(centre - QPointF(6, 0), centre + QPointF(6, 0));
  }
}

void paint_legend(QPainter& painter, const Frame& frame, const Theme& colours) {
  for (const LegendEntry& entry : frame.legend) {
    QRectF rect = entry.rect;
    if (entry.sample) {
      paint_legend_sample(painter, *entry.sample, {rect.left() + 6, rect.center().y()},
                          colours.colour(entry.sample->ink, entry.hidden ? 0.25 : 1));
      rect.setLeft(rect.left() + legend_sample_width);
    }
    const Ink ink = entry.sample && !entry.hidden ? Ink::strong : Ink::muted;
    painter.setPen(colours.colour(ink, entry.hidden ? 0.5 : 1));
    painter.drawText(QPointF(rect.left(), rect.bottom() - 4), entry.text);
  }
}

void paint_axes(QPainter& painter, const Frame& frame, const Theme& colours) {
  const QRectF& plot = frame.plot;
  constexpr double half_digit = 4;  // from the middle of a number down to its baseline
  // A line one pixel wide is sharp only through the pixels' centres.
  const auto sharp = [](double at) { return std::floor(at) + 0.5; };
  for (const Tick& tick : frame.x_ticks) {
    const double x = sharp(frame.pixel_x(tick.value));
    painter.setPen(QPen(colours.grid, 1));
    painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()));
    const double width = chart_text_width(tick.label);
    const double left = std::min(x - width / 2, frame.bounds.right() - width);
    painter.setPen(colours.muted);
    painter.drawText(QPointF(left, plot.bottom() + 10 + half_digit), tick.label);
  }
  for (const Tick& tick : frame.y_ticks) {
    const double y = sharp(frame.pixel_y(tick.value));
    painter.setPen(QPen(colours.grid, 1));
    painter.drawLine(QLineF(plot.left(), y, plot.right(), y));
    painter.setPen(colours.muted);
    painter.drawText(QPointF(plot.left() - 5 - chart_text_width(tick.label), y + half_digit),
                     tick.label);
  }
  painter.setPen(QPen(colours.colour(Ink::muted, 0.55), 1));
  painter.drawLine(QLineF(plot.bottomLeft(), plot.bottomRight()).translated(0, 0.5));

  painter.setPen(colours.muted);
  draw_text(painter,
            {plot.left(), plot.bottom() + chart_line_height + 1, plot.width(), chart_line_height},
            Qt::AlignHCenter, qt(frame.chart.x.title));
  painter.save();
  painter.translate(frame.bounds.left(), plot.center().y());
  painter.rotate(-90);
  const double room = plot.height() + 24;
  draw_text(painter, {-room / 2, 0, room, 14}, Qt::AlignHCenter, qt(frame.chart.y.title));
  painter.restore();
}

}  // namespace

void ChartPainter::paint(QPainter& painter, const Frame& frame, const Theme& colours) {
  paint_surround(painter, frame, colours);
  paint_plot(painter, frame, colours);
}

void ChartPainter::paint_surround(QPainter& painter, const Frame& frame, const Theme& colours) {
  painter.save();
  painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
  if (!frame.title.isEmpty()) {
    paint_title(painter, frame, colours);
  }
  painter.setFont(chart_font());
  if (!frame.caption.isEmpty()) {
    painter.setPen(colours.muted);
    painter.drawText(frame.caption, Qt::TextWordWrap | Qt::TextDontClip, qt(frame.chart.caption));
  }
  paint_legend(painter, frame, colours);
  if (frame.blank) {
    painter.setFont(ui_font(12));
    painter.setPen(colours.muted);
    painter.drawText(frame.bounds.adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap,
                     qt(frame.chart.message));
  } else {
    paint_axes(painter, frame, colours);
  }
  painter.restore();
}

void ChartPainter::paint_plot(QPainter& painter, const Frame& frame, const Theme& colours) {
  if (frame.blank) {
    return;
  }
  painter.save();
  painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
  painter.setFont(chart_font());
  painter.setClipRect(frame.plot, Qt::IntersectClip);
  paint_marks_below_lines(painter, frame, colours);
  series_.paint(painter, frame, colours);
  paint_marks_above_lines(painter, frame, colours);
  painter.restore();
}

}  // namespace noiselens

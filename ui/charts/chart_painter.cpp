#include "ui/charts/chart_painter.h"

#include <cmath>

#include "ui/base/strings.h"
#include "ui/charts/labels.h"
#include "ui/charts/marks.h"

namespace noiselens {
namespace {

void paint_axes(QPainter& painter, const Frame& frame, const Theme& colours) {
  const QRectF& plot = frame.plot;
  constexpr double half_digit = 4;  // from the middle of a number down to its baseline
  // A line one pixel wide is sharp only through the pixels' centres.
  const auto sharp = [](double at) { return std::floor(at) + 0.5; };
  for (const Tick& tick : frame.x_ticks) {
    const double x = sharp(frame.pixel_x(tick.value));
    painter.setPen(QPen(colours.grid, 1));
    painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()));
    painter.setPen(colours.text_colour(Ink::muted));
    painter.drawText(QPointF(frame.label_left(tick), plot.bottom() + 11 + half_digit), tick.label);
  }
  for (const Tick& tick : frame.y_ticks) {
    const double y = sharp(frame.pixel_y(tick.value));
    painter.setPen(QPen(colours.grid, 1));
    painter.drawLine(QLineF(plot.left(), y, plot.right(), y));
    painter.setPen(colours.text_colour(Ink::muted));
    painter.drawText(QPointF(plot.left() - 6 - chart_text_width(tick.label), y + half_digit),
                     tick.label);
  }
  painter.setPen(QPen(colours.colour(Ink::muted, colours.printed ? 1 : 0.55), 1));
  painter.drawLine(QLineF(plot.bottomLeft(), plot.bottomRight()).translated(0, 0.5));
}

void paint_labels(QPainter& painter, const std::vector<PlacedLabel>& labels, const Theme& colours) {
  QColor backing = colours.card;
  backing.setAlphaF(0.6F);
  for (const PlacedLabel& label : labels) {
    painter.setPen(QPen(colours.text_colour(label.ink), 0.6));
    if (label.leader) {
      painter.drawLine(*label.leader);
    }
    painter.fillRect(label.rect, backing);
    painter.drawText(QPointF(label.rect.left(), label.rect.bottom() - 2.5), label.text);
  }
}

void prepare(QPainter& painter) {
  painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
  painter.setFont(chart_font());
}

}  // namespace

void ChartPainter::paint(QPainter& painter, const Frame& frame, const Theme& colours) {
  paint_surround(painter, frame, colours);
  paint_plot(painter, frame, colours);
  paint_notes(painter, frame, colours);
}

void ChartPainter::paint_surround(QPainter& painter, const Frame& frame, const Theme& colours) {
  painter.save();
  prepare(painter);
  frame.texts.paint(painter, colours);
  paint_legend(painter, frame.legend, colours);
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
  prepare(painter);
  painter.setClipRect(frame.plot, Qt::IntersectClip);
  paint_marks_below_lines(painter, frame, colours);
  series_.paint(painter, frame, colours);
  paint_marks_above_lines(painter, frame, colours);
  painter.restore();
}

void ChartPainter::paint_notes(QPainter& painter, const Frame& frame, const Theme& colours) {
  if (frame.blank) {
    return;
  }
  painter.save();
  prepare(painter);
  const OffScale hidden = off_scale(frame);
  paint_off_scale(painter, hidden, colours);
  paint_labels(painter, placed_labels(frame, hidden), colours);
  painter.restore();
}

}  // namespace noiselens

#include "ui/charts/look.h"

#include <array>
#include <cmath>
#include <numbers>

namespace noiselens {
namespace {

struct PrintedLook {
  Symbol symbol;
  QList<qreal> dashes;
};

/// In the order of the filter catalog. The truth alone is a plain line.
const PrintedLook& printed_look(std::size_t filter) {
  static const std::array<PrintedLook, 12> looks{{{Symbol::open_square, {6, 2.5}},
                                                  {Symbol::open_triangle, {1.2, 1.8}},
                                                  {Symbol::open_diamond, {6, 2, 1.2, 2}},
                                                  {Symbol::triangle, {3, 2}},
                                                  {Symbol::ring, {10, 2.5}},
                                                  {Symbol::dot, {}},
                                                  {Symbol::square, {12, 2, 1.2, 2}},
                                                  {Symbol::plus, {3, 4}},
                                                  {Symbol::cross, {1.2, 3.5}},
                                                  {Symbol::open_nabla, {6, 2, 1.2, 2, 1.2, 2}},
                                                  {Symbol::diamond, {8, 2, 3, 2}},
                                                  {Symbol::nabla, {}}}};
  return looks[filter % looks.size()];
}

/// A regular polygon whose first corner is so many degrees clockwise from the top.
QPolygonF corners_of(int count, double degrees, QPointF centre, double radius) {
  QPolygonF corners;
  for (int i = 0; i < count; ++i) {
    const double angle = std::numbers::pi * (degrees / 180 + 2.0 * i / count);
    corners << centre + radius * QPointF(std::sin(angle), -std::cos(angle));
  }
  return corners;
}

}  // namespace

QPen stroke_pen(const QColor& colour, double weight, Stroke stroke) {
  QPen pen(colour, 1.5 * weight, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
  if (stroke != Stroke::solid) {
    pen.setDashPattern(stroke == Stroke::dashed ? QList<qreal>{4, 2.5} : QList<qreal>{1.5, 2.5});
  }
  return pen;
}

Look look_of(const Layer& layer, const Theme& colours) {
  Look look{stroke_pen(colours.colour(layer.ink, layer.opacity),
                       layer.weight * (colours.printed ? 0.75 : 1), layer.stroke),
            layer.symbol};
  if (colours.printed && layer.ink == Ink::bad) {
    look.symbol = Symbol::cross;
  } else if (colours.printed && layer.ink >= Ink::first_filter) {
    const PrintedLook& printed = printed_look(static_cast<std::size_t>(layer.ink) -
                                              static_cast<std::size_t>(Ink::first_filter));
    look.symbol = printed.symbol;
    look.symbols_on_line = layer.stroke == Stroke::solid && !layer.decoration;
    if (layer.stroke == Stroke::solid && !printed.dashes.empty()) {
      look.pen.setDashPattern(printed.dashes);
    }
  }
  return look;
}

void paint_symbol(QPainter& painter, const Look& look, QPointF centre, double radius,
                  const Theme& colours) {
  const bool filled = look.symbol < Symbol::ring || look.symbol == Symbol::nabla;
  painter.setPen(filled ? QPen(Qt::NoPen) : QPen(look.pen.color(), 0.9));
  painter.setBrush(filled ? look.pen.color() : colours.card);
  switch (look.symbol) {
    case Symbol::dot:
    case Symbol::ring:
      return painter.drawEllipse(centre, radius, radius);
    case Symbol::square:
    case Symbol::open_square:
      return painter.drawPolygon(corners_of(4, 45, centre, 1.25 * radius));
    case Symbol::triangle:
    case Symbol::open_triangle:
      return painter.drawPolygon(corners_of(3, 0, centre, 1.4 * radius));
    case Symbol::diamond:
    case Symbol::open_diamond:
      return painter.drawPolygon(corners_of(4, 0, centre, 1.3 * radius));
    case Symbol::nabla:
    case Symbol::open_nabla:
      return painter.drawPolygon(corners_of(3, 180, centre, 1.4 * radius));
    case Symbol::plus:
    case Symbol::cross: {
      const QPolygonF ends =
          corners_of(4, look.symbol == Symbol::plus ? 0 : 45, centre, 1.35 * radius);
      painter.drawLine(ends[0], ends[2]);
      return painter.drawLine(ends[1], ends[3]);
    }
  }
}

}  // namespace noiselens

#pragma once

#include <QPainter>

#include "ui/charts/chart.h"
#include "ui/theme/theme.h"

namespace noiselens {

/// How a layer is drawn. In print, each filter has dashes and a symbol in place of its colour.
struct Look {
  QPen pen;
  Symbol symbol = Symbol::dot;
  bool symbols_on_line = false;
};

Look look_of(const Layer& layer, const Theme& colours);

/// The pen of a line or a marker.
QPen stroke_pen(const QColor& colour, double weight, Stroke stroke);

/// In the colour of the look's pen. An open symbol is filled with the theme's background.
void paint_symbol(QPainter& painter, const Look& look, QPointF centre, double radius,
                  const Theme& colours);

}  // namespace noiselens

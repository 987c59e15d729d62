#pragma once

#include <QColor>
#include <QRectF>
#include <QStringList>
#include <vector>

#include "ui/charts/sheet.h"

namespace noiselens::test {

struct DrawnText {
  QString text;
  QRectF rect;  ///< of its ink, in the sheet's pixels
  QColor colour;
};

/// Each line of text that painting the sheet draws.
std::vector<DrawnText> drawn_text(const Sheet& sheet);
QStringList drawn_words(const Sheet& sheet);

/// A sentence on the first text that is elided, off the sheet or on other text; empty if none is.
QString text_fault(const Sheet& sheet);

}  // namespace noiselens::test

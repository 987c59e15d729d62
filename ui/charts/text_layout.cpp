#include "ui/charts/text_layout.h"

#include <QFontMetricsF>
#include <QHash>
#include <algorithm>
#include <cmath>

namespace noiselens {
namespace {

QSizeF wrapped_size(const QString& text, const QFont& font, double width) {
  if (&font == &chart_font() && chart_text_width(text) <= width) {
    return {chart_text_width(text), chart_line_height};
  }
  const QRectF rect =
      QFontMetricsF(font).boundingRect(QRectF(0, 0, width, 1e4), Qt::TextWordWrap, text);
  return {rect.width(), std::ceil(rect.height()) + 1};
}

}  // namespace

const QFont& chart_font() {
  static const QFont font = ui_font(11);
  return font;
}

double chart_text_width(const QString& text) {
  // Shaping text is slow, and an animation measures the same few words in every frame.
  static QHash<QString, double> known;
  if (!known.contains(text)) {
    if (known.size() > 4000) {
      known.clear();
    }
    known.insert(text, QFontMetricsF(chart_font()).horizontalAdvance(text));
  }
  return known.value(text);
}

QSizeF TextLayout::measured(const QString& text, const QFont& font, double width) {
  const QSizeF size = wrapped_size(text, font, width);
  fits_ = fits_ && size.width() <= width + 0.5;
  // A little to spare, since another device may measure the words a hair wider.
  return {size.width() + 2, size.height()};
}

void TextLayout::add_above(const QString& text, const QFont& font, QRectF& rest) {
  if (!text.isEmpty()) {
    blocks_.push_back({text, {rest.topLeft(), measured(text, font, rest.width())}, &font});
    rest.setTop(blocks_.back().rect.bottom() + 1);
  }
}

void TextLayout::add_heading(const QString& title, const QString& subtitle, Rank rank,
                             QRectF& rest) {
  static const QFont large = ui_font(13, QFont::DemiBold);
  static const QFont small = ui_font(11, QFont::DemiBold);
  add_above(title, rank == Rank::figure ? large : small, rest);
  if (!title.isEmpty() && !subtitle.isEmpty()) {
    const QRectF line = blocks_.back().rect;
    const QRectF beside(line.right() + 6, line.bottom() - chart_line_height,
                        chart_text_width(subtitle) + 2, chart_line_height);
    if (line.height() < 20 && beside.right() <= rest.right()) {
      blocks_.push_back({subtitle, beside});
      return;
    }
  }
  add_note(subtitle, rest);
}

void TextLayout::add_note(const QString& text, QRectF& rest) {
  add_above(text, chart_font(), rest);
}

double TextLayout::note_height(const QString& text, double width) {
  return text.isEmpty() ? 0 : wrapped_size(text, chart_font(), width).height();
}

void TextLayout::add_below(const QString& text, QRectF& rest, double inset) {
  if (text.isEmpty()) {
    return;
  }
  const QSizeF size = measured(text, chart_font(), rest.width());
  const double left =
      std::min(rest.center().x() + (inset - size.width()) / 2, rest.right() - size.width());
  rest.setBottom(rest.bottom() - size.height());
  blocks_.push_back({text, {QPointF(left, rest.bottom()), size}, &chart_font(), Qt::AlignHCenter});
}

void TextLayout::add_left(const QString& text, QRectF& rest, double inset) {
  if (text.isEmpty()) {
    return;
  }
  const QSizeF size = measured(text, chart_font(), rest.height()).transposed();
  const double top = std::max(rest.center().y() - (inset + size.height()) / 2, rest.top());
  blocks_.push_back(
      {text, {QPointF(rest.left(), top), size}, &chart_font(), Qt::AlignHCenter, true});
  rest.setLeft(rest.left() + size.width() + 1);
}

void TextLayout::paint(QPainter& painter, const Theme& colours) const {
  for (const Block& block : blocks_) {
    painter.save();
    painter.setFont(*block.font);
    painter.setPen(block.font == &chart_font() ? colours.text_colour(Ink::muted) : colours.text);
    painter.translate(block.turned ? block.rect.bottomLeft() : block.rect.topLeft());
    painter.rotate(block.turned ? -90 : 0);
    painter.drawText(
        QRectF({}, block.turned ? block.rect.size().transposed() : block.rect.size()),
        static_cast<int>(block.alignment | Qt::AlignVCenter) | Qt::TextWordWrap | Qt::TextDontClip,
        block.text);
    painter.restore();
  }
}

}  // namespace noiselens

#include "ui/theme/icons.h"

#include <QIconEngine>
#include <QPainter>
#include <QSvgRenderer>

#include "ui/theme/theme.h"

namespace noiselens {
namespace {

struct Outline {
  const char* path = "";  ///< on a grid of 16 by 16
  bool filled = false;
};

Outline outline_of(Glyph glyph) {
  switch (glyph) {
    case Glyph::play:
      return {"M5 3v10l8-5z", true};
    case Glyph::pause:
      return {"M4.5 3.5H6v9H4.5zM10 3.5h1.5v9H10z", true};
    case Glyph::previous:
      return {"M10 4L6 8l4 4"};
    case Glyph::next:
    case Glyph::collapsed:
      return {"M6 4l4 4-4 4"};
    case Glyph::restart:
      return {"M4 4v8M12 4v8L6.5 8z", true};
    case Glyph::shuffle:
      return {"M13 8a5 5 0 1 1-1.7-3.75L13 5.8M13 2.5v3.3H9.7"};
    case Glyph::maximise:
      return {"M9.5 3H13v3.5M13 3L9.5 6.5M6.5 13H3V9.5M3 13l3.5-3.5"};
    case Glyph::restore:
      return {"M13 6.5H9.5V3M13 3L9.5 6.5M3 9.5h3.5V13M3 13l3.5-3.5"};
    case Glyph::more:
      return {"M3 7.7h.6v.6H3zM7.7 7.7h.6v.6h-.6zM12.4 7.7h.6v.6h-.6z", true};
    case Glyph::reset_zoom:
      return {"M2.5 7a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0M10.5 10.5l3 3M5 7h4"};
    case Glyph::expanded:
      return {"M4 6l4 4 4-4"};
    case Glyph::add:
      return {"M8 3.5v9M3.5 8h9"};
    case Glyph::remove:
      return {"M3.5 8h9"};
    case Glyph::close:
      return {"M4.5 4.5l7 7M11.5 4.5l-7 7"};
    case Glyph::help:
      return {"M5.5 5.5a2.5 2.5 0 1 1 3.6 2.25Q8 8.3 8 9.7M8 12.5v.1"};
    case Glyph::swatch:
      return {"M4 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0", true};
  }
  return {};
}

class GlyphEngine : public QIconEngine {
 public:
  GlyphEngine(Glyph glyph, Ink ink) : glyph_(glyph), ink_(ink) {}

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode,
             QIcon::State /*state*/) override {
    const auto [path, filled] = outline_of(glyph_);
    const QString colour = theme().colour(ink_).name();
    const QString svg =
        QString(R"(<svg viewBox="0 0 16 16"><path d="%1" fill="%2" stroke="%3" )"
                R"(opacity="%4" stroke-width="1.4" stroke-linecap="round" )"
                R"(stroke-linejoin="round"/></svg>)")
            .arg(path, filled ? colour : "none", colour, mode == QIcon::Disabled ? "0.35" : "1");
    const int side = std::min(rect.width(), rect.height());
    QRect square(0, 0, side, side);
    square.moveCenter(rect.center());
    QSvgRenderer(svg.toUtf8()).render(painter, square);
  }

  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
    QPixmap result(size);
    result.fill(Qt::transparent);
    QPainter painter(&result);
    paint(&painter, result.rect(), mode, state);
    return result;
  }

  [[nodiscard]] QIconEngine* clone() const override { return new GlyphEngine(glyph_, ink_); }

 private:
  Glyph glyph_;
  Ink ink_;
};

}  // namespace

QIcon icon(Glyph glyph, Ink ink) { return QIcon(new GlyphEngine(glyph, ink)); }

}  // namespace noiselens

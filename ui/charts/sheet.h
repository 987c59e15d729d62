#pragma once

#include <QPaintDevice>
#include <string>
#include <vector>

#include "ui/charts/frame.h"

namespace noiselens {

/// A figure laid out for one size, in the pixels of an 11-pixel font; a device magnifies it. The
/// title, the legend, and the axes' titles that its panels have in common stand once. The panels
/// take the grid that suits the size, and unless the font is given it shrinks until they fit.
class Sheet {
 public:
  /// Throws `InputError` for a style that the figure cannot take.
  Sheet(const Figure& figure, const FigureSize& size, const FigureStyle& style);

  [[nodiscard]] QSizeF size() const { return size_; }
  [[nodiscard]] const std::vector<Frame>& frames() const { return frames_; }
  [[nodiscard]] const Theme& colours() const { return *colours_; }
  [[nodiscard]] double font_points() const;

  /// A sentence if the size is too small for the figure or for its notes, and else empty.
  [[nodiscard]] std::string warning() const;

  void paint(QPaintDevice& device) const;

  /// Paints what belongs to no panel.
  void paint_shared(QPainter& painter) const;

 private:
  void lay_out(Figure figure, const FigureStyle& style);
  void lay_out_header(Figure& figure, const FigureStyle& style, QRectF& rest);
  void lay_out_panels(const Figure& figure, const QRectF& area);

  const Theme* colours_;
  double magnification_ = 1;
  QSizeF size_;
  TextLayout texts_;
  Legend legend_;
  std::vector<Frame> frames_;
  bool fits_ = true;
  bool lacks_caption_ = false;
};

}  // namespace noiselens

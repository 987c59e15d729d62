#pragma once

#include <QPainter>
#include <vector>

#include "ui/theme/theme.h"

namespace noiselens {

/// For ticks, legends and labels, and for the axes' titles.
const QFont& chart_font();
double chart_text_width(const QString& text);

inline constexpr double chart_line_height = 15;

/// The words around a plot. Each takes a strip from one side of the room that is left, and wraps
/// onto as many lines as it needs.
class TextLayout {
 public:
  enum class Rank { figure, panel };

  /// The subtitle follows the title on its line if it fits there.
  void add_heading(const QString& title, const QString& subtitle, Rank rank, QRectF& rest);
  void add_note(const QString& text, QRectF& rest);
  [[nodiscard]] static double note_height(const QString& text, double width);

  /// These centre the text on `rest` without `inset`, as far as there is room.
  void add_below(const QString& text, QRectF& rest, double inset = 0);
  void add_left(const QString& text, QRectF& rest, double inset = 0);

  /// Whether no word is longer than its room.
  [[nodiscard]] bool fits() const { return fits_; }

  void paint(QPainter& painter, const Theme& colours) const;

 private:
  struct Block {
    QString text;
    QRectF rect;
    const QFont* font = &chart_font();
    Qt::Alignment alignment = Qt::AlignLeft;
    bool turned = false;  ///< it reads upwards
  };

  QSizeF measured(const QString& text, const QFont& font, double width);
  void add_above(const QString& text, const QFont& font, QRectF& rest);

  std::vector<Block> blocks_;
  bool fits_ = true;
};

}  // namespace noiselens

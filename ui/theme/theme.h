#pragma once

#include <QColor>
#include <QFont>
#include <array>

#include "ui/theme/ink.h"

namespace noiselens {

struct Theme {
  QColor window;  ///< behind the cards
  QColor card;
  QColor field;  ///< inside controls
  QColor hover;
  QColor border;
  QColor grid;
  QColor text;
  QColor muted;
  QColor accent;
  QColor good;
  QColor warning;
  QColor bad;
  std::array<QColor, 12> filters;  ///< in the order of the filter catalog
  bool printed = false;            ///< in grey, so that dashes and symbols must tell series apart

  [[nodiscard]] QColor colour(Ink ink, double opacity = 1) const;

  /// For words, which are all black in print.
  [[nodiscard]] QColor text_colour(Ink ink) const { return printed ? text : colour(ink); }
};

/// Exports use one of the first two.
const Theme& light_theme();
const Theme& print_theme();
const Theme& dark_theme();

/// The one on the screen. Widgets read it when they paint, and keep no colours.
const Theme& theme();

/// The style and the font alone. Widgets are much quicker to build before there is a theme, since
/// each change of parent then restyles them.
void apply_base_style();

/// Styles the whole application. theme/style.qss lists the `role`s that a widget can take.
void apply_theme(const Theme& chosen);

QFont ui_font(int pixels = 13, QFont::Weight weight = QFont::Normal);

/// The gap between cards, and around them.
inline constexpr int card_gap = 8;

}  // namespace noiselens

#include "ui/theme/theme.h"

#include <QApplication>
#include <QFile>
#include <QPalette>
#include <utility>

#include "filter/catalog.h"

namespace noiselens {
namespace {

const Theme* current_theme = nullptr;

QPalette palette_of(const Theme& colours) {
  QPalette palette(colours.field, colours.window);
  for (const auto role :
       {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
    palette.setColor(role, colours.text);
    palette.setColor(QPalette::Disabled, role, colours.colour(Ink::muted, 0.6));
  }
  palette.setColor(QPalette::Base, colours.card);
  palette.setColor(QPalette::AlternateBase, colours.field);
  palette.setColor(QPalette::ToolTipBase, colours.card);
  palette.setColor(QPalette::PlaceholderText, colours.muted);
  palette.setColor(QPalette::Highlight, colours.accent);
  palette.setColor(QPalette::HighlightedText, colours.card);
  palette.setColor(QPalette::Link, colours.accent);
  return palette;
}

QString style_sheet_of(const Theme& colours) {
  QFile file(":/theme/style.qss");
  file.open(QIODevice::ReadOnly);
  QString sheet = QString::fromUtf8(file.readAll());
  const std::initializer_list<std::pair<const char*, QColor>> names{
      {"@window", colours.window},
      {"@card", colours.card},
      {"@field", colours.field},
      {"@hover", colours.hover},
      {"@border", colours.border},
      {"@grid", colours.grid},
      {"@text", colours.text},
      {"@muted", colours.muted},
      {"@accent", colours.accent},
      {"@good", colours.good},
      {"@warning", colours.warning},
      {"@bad", colours.bad},
      {"@tint", colours.colour(Ink::accent, 0.14)},
      {"@faint", colours.colour(Ink::muted, 0.45)}};
  for (const auto& [name, colour] : names) {
    sheet.replace(name, colour.name(QColor::HexArgb));
  }
  return sheet;
}

}  // namespace

Ink filter_ink(std::string_view filter) {
  const auto index = &filter_kind(filter) - filter_kinds().data();
  return static_cast<Ink>(static_cast<int>(Ink::first_filter) + index);
}

std::string filter_title(std::string_view filter) { return filter_kind(filter).title; }

QColor Theme::colour(Ink ink, double opacity) const {
  const std::array named{text, muted, accent, good, warning, bad};
  const auto index = static_cast<std::size_t>(ink);
  QColor chosen =
      index < named.size() ? named[index] : filters[(index - named.size()) % filters.size()];
  chosen.setAlphaF(static_cast<float>(opacity));
  return chosen;
}

// The first six filters have Okabe and Ito's colours for colour-blind readers. No palette has more
// that are as safe, so the others differ from their nearest neighbours in lightness too.
const Theme& light_theme() {
  static const Theme light{.window = 0xf1f3f6,
                           .card = 0xffffff,
                           .field = 0xf6f7f9,
                           .hover = 0xe8ebf0,
                           .border = 0xd9dde4,
                           .grid = 0xeceef2,
                           .text = 0x1d2430,
                           .muted = 0x646e7d,
                           .accent = 0x3558b8,
                           .good = 0x12795a,
                           .warning = 0xa16207,
                           .bad = 0xc0352b,
                           .filters = {0xe69f00, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x009e73, 0x0062a8,
                                       0x6a2fb0, 0x8c7a00, 0x7a4424, 0x17b8b8, 0xa3123f, 0x4d7a1a}};
  return light;
}

const Theme& print_theme() {
  static const Theme print = [] {
    Theme grey = light_theme();
    grey.grid = 0xececec;
    grey.text = grey.bad = grey.good = grey.warning = Qt::black;
    grey.muted = 0x808080;
    grey.accent = 0x303030;
    grey.filters.fill(0x484848);
    grey.printed = true;
    return grey;
  }();
  return print;
}

const Theme& dark_theme() {
  static const Theme dark{.window = 0x14171c,
                          .card = 0x1d2128,
                          .field = 0x262b34,
                          .hover = 0x303641,
                          .border = 0x363d49,
                          .grid = 0x292e37,
                          .text = 0xe4e8ee,
                          .muted = 0x98a2b1,
                          .accent = 0x86a5f5,
                          .good = 0x4fcb9f,
                          .warning = 0xe8b75a,
                          .bad = 0xf58478,
                          .filters = {0xf2b632, 0xdd8fbb, 0x94d6fa, 0xee7124, 0x1fbd8f, 0x3d8fe6,
                                      0xb48cff, 0xf0e442, 0xb9906f, 0x5ff0e0, 0xf2557f, 0xa5d66a}};
  return dark;
}

const Theme& theme() { return current_theme != nullptr ? *current_theme : light_theme(); }

void apply_base_style() {
  if (static bool applied = false; !std::exchange(applied, true)) {
    QApplication::setStyle("Fusion");
    QApplication::setFont(ui_font());
  }
}

void apply_theme(const Theme& chosen) {
  if (current_theme == &chosen) {
    return;
  }
  apply_base_style();
  current_theme = &chosen;
  QApplication::setPalette(palette_of(chosen));
  qApp->setStyleSheet(style_sheet_of(chosen));
}

QFont ui_font(int pixels, QFont::Weight weight) {
  QFont font(QStringList{"Inter", "DejaVu Sans"});
  font.setPixelSize(pixels);
  font.setWeight(weight);
  // Unhinted widths are the same on the screen and in every export.
  font.setHintingPreference(QFont::PreferVerticalHinting);
  font.setStyleStrategy(QFont::NoSubpixelAntialias);
  return font;
}

}  // namespace noiselens

#include "ui/pages/data/warning_banner.h"

#include <QPainter>

#include "ui/base/strings.h"
#include "ui/pages/data/option_words.h"
#include "ui/theme/theme.h"

namespace noiselens {

WarningBanner::WarningBanner(const QString& name) {
  setObjectName(name);
  setTextFormat(Qt::PlainText);
  setTextInteractionFlags(Qt::TextSelectableByMouse);
  setWordWrap(true);
  setMinimumWidth(1);
  setContentsMargins(34, 6, 10, 6);
  hide();
}

void WarningBanner::set_warnings(const std::vector<std::string>& warnings) {
  constexpr qsizetype most_shown = 4;
  QStringList lines;
  for (const std::string& warning : warnings) {
    lines << in_window_terms(warning);
  }
  setToolTip(plain_tip(lines.join("\n\n")));
  if (lines.size() > most_shown) {
    lines.resize(most_shown - 1);
    lines << tr("Point here for %1 more.").arg(std::ssize(warnings) - lines.size());
  }
  setText(lines.join('\n'));
  setVisible(!lines.empty());
}

void WarningBanner::paintEvent(QPaintEvent* event) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(theme().warning);
  painter.setBrush(theme().colour(Ink::warning, 0.14));
  painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);
  const QRectF badge(10, 6, 16, 16);
  painter.setBrush(theme().warning);
  painter.drawEllipse(badge);
  painter.setPen(theme().card);
  painter.setFont(ui_font(12, QFont::Bold));
  painter.drawText(badge, Qt::AlignCenter, "!");
  painter.end();
  QLabel::paintEvent(event);
}

}  // namespace noiselens

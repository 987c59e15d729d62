#include "ui/pages/data/step_card.h"

#include <QPainter>
#include <QProgressBar>
#include <QPushButton>

#include "ui/base/strings.h"
#include "ui/theme/theme.h"
#include "ui/widgets/controls.h"

namespace noiselens {
namespace {

constexpr int badge_size = 20;
constexpr int progress_steps = 1000;

}  // namespace

StepCard::StepCard(int number, const QString& title)
    : number_(number), column_(make_column(this, 6)), title_(make_label(title, "heading")) {
  set_role(this, "card");
  setAccessibleName(tr("Step %1: %2").arg(number).arg(title));
  title_->setIndent(badge_size + 8);
  title_->setFixedHeight(badge_size + 2);
  column_->setContentsMargins(10, 8, 10, 10);
  column_->addWidget(title_);
}

void StepCard::set_stage(Stage stage) {
  stage_ = stage;
  update();
}

void StepCard::paintEvent(QPaintEvent* event) {
  QFrame::paintEvent(event);
  const Ink ink = stage_ == Stage::done ? Ink::good : Ink::accent;
  const QRectF badge(title_->x(), title_->y() + 1, badge_size, badge_size);
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(Qt::NoPen);
  painter.setBrush(stage_ == Stage::later ? theme().border : theme().colour(ink));
  painter.drawEllipse(badge);
  painter.setFont(ui_font(12, QFont::DemiBold));
  painter.setPen(stage_ == Stage::later ? theme().text : theme().card);
  painter.drawText(badge, Qt::AlignCenter, QString::number(number_));
}

ProgressRow::ProgressRow(const QString& cancel_name)
    : text_(new ElidedLabel), bar_(new QProgressBar) {
  auto* cancel = new QPushButton(tr("Cancel"));
  cancel->setAccessibleName(cancel_name);
  bar_->setAccessibleName(tr("Progress"));
  bar_->setRange(0, progress_steps);
  auto* column = make_column(nullptr, 2);
  column->addWidget(text_);
  column->addWidget(bar_);
  auto* row = make_row(this, 8);
  row->addLayout(column, 1);
  row->addWidget(cancel);
  connect(cancel, &QPushButton::clicked, this, &ProgressRow::cancelled);
  hide();
}

void ProgressRow::set_progress(double share, const QString& text) {
  text_->setText(text);
  bar_->setValue(qRound(share * progress_steps));
}

QPushButton* step_button(const QString& text, const QString& help) {
  auto* button = new QPushButton(text);
  button->setAccessibleName(text);
  button->setToolTip(plain_tip(help));
  return button;
}

}  // namespace noiselens

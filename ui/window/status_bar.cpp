#include "ui/window/status_bar.h"

#include <QProgressBar>

#include "ui/widgets/controls.h"

namespace noiselens {

StatusBar::StatusBar()
    : message_(new ElidedLabel),
      work_(new QWidget),
      stage_(make_label({}, "muted")),
      bar_(new QProgressBar) {
  setSizeGripEnabled(false);
  setFixedHeight(26);
  setContentsMargins(8, 0, 4, 0);
  message_->setObjectName("status");
  bar_->setAccessibleName(tr("Progress"));
  bar_->setFixedWidth(140);
  bar_->setTextVisible(false);
  QToolButton* stop = make_icon_button(Glyph::close, tr("Stop, and keep what is finished"));
  stop->setObjectName("stop");
  stop->setFixedSize(20, 20);
  auto* row = make_row(work_, 8);
  row->addWidget(stage_);
  row->addWidget(bar_);
  row->addWidget(stop);
  addWidget(message_, 1);
  addPermanentWidget(work_);
  work_->hide();

  patience_.setSingleShot(true);
  patience_.setInterval(150);
  connect(&patience_, &QTimer::timeout, work_, &QWidget::show);
  connect(stop, &QToolButton::clicked, this, &StatusBar::stop_requested);
}

void StatusBar::announce(const QString& text) {
  set_role(message_, "muted");
  message_->setText(text);
}

void StatusBar::complain(const QString& text) {
  set_role(message_, "error");
  message_->setText(text);
}

void StatusBar::clear_message() { message_->clear(); }

void StatusBar::set_busy(bool busy) {
  if (!busy) {
    patience_.stop();
    work_->hide();
    show_progress(0, tr("Computing…"));
  } else if (work_->isHidden() && !patience_.isActive()) {
    patience_.start();
  }
}

void StatusBar::show_progress(double share, const QString& text) {
  stage_->setText(text);
  bar_->setValue(qRound(100 * share));
}

}  // namespace noiselens

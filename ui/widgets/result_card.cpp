#include "ui/widgets/result_card.h"

#include <QKeyEvent>
#include <QMenu>

#include "ui/base/strings.h"
#include "ui/widgets/controls.h"

namespace noiselens {
namespace {

constexpr const char* card_area_property = "card_area";

}  // namespace

ResultCard::ResultCard(const QString& name, QWidget* parent)
    : QWidget(parent),
      frame_(new QFrame),
      controls_(make_row(nullptr, 2)),
      title_(make_label({}, "heading")),
      subtitle_(new ElidedLabel),
      maximise_(make_icon_button(Glyph::maximise, tr("Maximise"))) {
  setObjectName(name);
  set_role(frame_, "card");
  make_column(this)->addWidget(frame_);
  QToolButton* more = make_icon_button(Glyph::more, tr("Copy and export"));
  title_->setMinimumWidth(1);

  auto* header = make_row(nullptr, 0);
  header->addSpacing(2);
  header->addWidget(title_);
  header->addSpacing(8);
  header->addWidget(subtitle_, 1);
  header->addLayout(controls_);
  header->addWidget(maximise_);
  header->addWidget(more);
  auto* column = make_column(frame_, 1);
  column->setContentsMargins(8, 5, 5, 4);
  column->addLayout(header);

  constexpr int blink_ms = 120;
  outdated_.setSingleShot(true);
  outdated_.setInterval(blink_ms);
  connect(&outdated_, &QTimer::timeout, this, [this] { show_message(tr("Computing…")); });
  connect(maximise_, &QToolButton::clicked, this, [this] { set_maximised(!maximised()); });
  connect(more, &QToolButton::clicked, this,
          [this, more] { open_menu(more->mapToGlobal(more->rect().bottomLeft())); });
  frame_->installEventFilter(this);
}

void ResultCard::add_control(QWidget* control) { controls_->addWidget(control); }

void ResultCard::stress_subtitle() { set_role(subtitle_, "finding"); }

void ResultCard::set_body(QWidget* body) {
  body_ = body;
  static_cast<QBoxLayout*>(frame_->layout())->addWidget(body, 1);
}

void ResultCard::set_outdated() {
  if (!outdated_.isActive()) {
    outdated_.start();
  }
}

void ResultCard::content_changed(const QString& title, const QString& subtitle, bool filled) {
  outdated_.stop();
  filled_ = filled;
  title_->setText(title);
  subtitle_->setText(subtitle);
  if (body_->accessibleName() != title) {
    body_->setAccessibleName(title);
  }
}

std::filesystem::path ResultCard::file_in(const std::filesystem::path& folder,
                                          const char* extension) const {
  return folder / to_path(objectName() + extension);
}

void ResultCard::make_card_area(QWidget* area) { area->setProperty(card_area_property, true); }

void ResultCard::set_maximised(bool maximised) {
  if (maximised == this->maximised()) {
    return;
  }
  if (maximised) {
    QWidget* area = this;
    while (!area->property(card_area_property).toBool() && !area->isWindow()) {
      area = area->parentWidget();
    }
    setMinimumSize(minimumSizeHint());
    // It is opaque, so that the cards behind it are not painted in vain.
    auto* backdrop = new QWidget(area);
    backdrop->setAutoFillBackground(true);
    backdrop->setGeometry(area->rect());
    make_column(backdrop)->addWidget(frame_);
    backdrop->show();
    area->installEventFilter(this);
  } else {
    QWidget* backdrop = frame_->parentWidget();
    backdrop->parentWidget()->removeEventFilter(this);
    layout()->addWidget(frame_);
    backdrop->hide();
    backdrop->deleteLater();
  }
  const QString name = maximised ? tr("Restore (Esc)") : tr("Maximise");
  maximise_->setIcon(icon(maximised ? Glyph::restore : Glyph::maximise));
  maximise_->setToolTip(name);
  maximise_->setAccessibleName(name);
  body_->setFocus();
}

bool ResultCard::eventFilter(QObject* watched, QEvent* event) {
  if (watched != frame_) {
    if (event->type() == QEvent::Resize && maximised()) {
      frame_->parentWidget()->resize(static_cast<QWidget*>(watched)->size());
    }
  } else if (event->type() == QEvent::ContextMenu) {
    open_menu(static_cast<QContextMenuEvent*>(event)->globalPos());
    return true;
  } else if (event->type() == QEvent::KeyPress &&
             static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
    set_maximised(false);
  }
  return false;
}

void ResultCard::open_menu(QPoint at) {
  auto* menu = new QMenu(this);
  menu->setAttribute(Qt::WA_DeleteOnClose);
  fill_menu(*menu);
  for (QAction* action : menu->actions()) {
    action->setEnabled(action->isEnabled() && exportable());
  }
  menu->addAction(maximised() ? tr("Restore") : tr("Maximise"), this,
                  [this] { set_maximised(!maximised()); });
  menu->popup(at);
}

}  // namespace noiselens

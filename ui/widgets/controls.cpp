#include "ui/widgets/controls.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QHelpEvent>
#include <QMessageBox>
#include <QPainter>
#include <QStyle>
#include <QStyledItemDelegate>
#include <QToolTip>

#include "ui/base/strings.h"

namespace noiselens {
namespace {

class WheelGuard : public QObject {
 public:
  using QObject::QObject;

  bool eventFilter(QObject* watched, QEvent* event) override {
    const bool stray =
        event->type() == QEvent::Wheel && !static_cast<QWidget*>(watched)->hasFocus();
    if (stray) {
      event->ignore();
    }
    return stray;
  }
};

/// Its list is wide enough for every item, however narrow the box.
class Combo : public QComboBox {
 public:
  void showPopup() override {
    // Only this delegate heeds the style sheet.
    if (qobject_cast<QStyledItemDelegate*>(itemDelegate()) == nullptr) {
      setItemDelegate(new QStyledItemDelegate(this));
    }
    view()->setMinimumWidth(view()->sizeHintForColumn(0) + 16);
    QComboBox::showPopup();
  }
};

/// As wide as its present item, so that the arrow stays beside the text.
class QuietCombo : public Combo {
 public:
  [[nodiscard]] QSize sizeHint() const override {
    constexpr int padding_and_arrow = 30;
    measured_ = currentText();
    return {std::min(fontMetrics().horizontalAdvance(measured_), 170) + padding_and_arrow,
            Combo::sizeHint().height()};
  }

  [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint().boundedTo({70, 100}); }

 protected:
  // No signal tells of an item that is set while signals are blocked.
  void paintEvent(QPaintEvent* event) override {
    if (measured_ != currentText()) {
      updateGeometry();
    }
    Combo::paintEvent(event);
  }

 private:
  mutable QString measured_;  ///< the text that the layout last asked for
};

}  // namespace

void set_role(QWidget* widget, const char* role) {
  if (widget->property("role").toString() == role) {
    return;
  }
  widget->setProperty("role", role);
  if (widget->testAttribute(Qt::WA_WState_Polished)) {
    widget->style()->unpolish(widget);
    widget->style()->polish(widget);
    widget->update();
  }
}

QLabel* make_label(const QString& text, const char* role) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  set_role(label, role);
  return label;
}

QLabel* make_note(const QString& text, const char* role) {
  QLabel* note = make_label(text, role);
  note->setWordWrap(true);
  note->setMinimumWidth(1);
  if (text.isEmpty()) {
    note->hide();
  }
  return note;
}

void show_note(QLabel* note, const QString& text) {
  note->setText(text);
  note->setVisible(!text.isEmpty());
}

QToolButton* make_icon_button(Glyph glyph, const QString& name) {
  auto* button = new QToolButton;
  button->setIcon(icon(glyph));
  button->setIconSize({16, 16});
  button->setToolTip(name);
  button->setAccessibleName(name);
  button->setFocusPolicy(Qt::TabFocus);
  return button;
}

QComboBox* make_combo(const QString& name, const QStringList& items, const char* role) {
  const bool quiet = QLatin1String(role) == QLatin1String("quiet");
  QComboBox* combo = quiet ? new QuietCombo : new Combo;
  combo->setAccessibleName(name);
  combo->addItems(items);
  combo->setMaxVisibleItems(16);
  set_role(combo, role);
  if (quiet) {
    combo->setToolTip(name);
  } else {
    combo->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    combo->setMinimumContentsLength(8);
  }
  ignore_stray_wheel(combo);
  return combo;
}

void set_items(QComboBox* combo, const QStringList& items) {
  QStringList present;
  for (int i = 0; i < combo->count(); ++i) {
    present << combo->itemText(i);
  }
  if (present != items) {
    const QSignalBlocker quiet(combo);
    const int index = combo->currentIndex();
    combo->clear();
    combo->addItems(items);
    combo->setCurrentIndex(index >= 0 && index < items.size() ? index : 0);
  }
}

QHBoxLayout* make_row(QWidget* parent, int spacing) {
  auto* row = new QHBoxLayout(parent);
  row->setContentsMargins({});
  row->setSpacing(spacing);
  return row;
}

QVBoxLayout* make_column(QWidget* parent, int spacing) {
  auto* column = new QVBoxLayout(parent);
  column->setContentsMargins({});
  column->setSpacing(spacing);
  return column;
}

int row_label_width(const QString& text) {
  return std::clamp(QFontMetrics(QApplication::font()).horizontalAdvance(text) + 2, 66, 110);
}

QLabel* make_row_label(const QString& text) {
  auto* label = new ElidedLabel("");
  label->setText(text);
  label->setObjectName(row_label_name);
  label->setFixedWidth(row_label_width(text));
  label->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
  return label;
}

QWidget* make_labelled(const QString& text, QWidget* control) {
  auto* whole = new QWidget;
  auto* row = make_row(whole);
  row->addWidget(make_row_label(text));
  row->addWidget(control, 1);
  return whole;
}

void ignore_stray_wheel(QWidget* control) {
  control->setFocusPolicy(Qt::StrongFocus);
  control->installEventFilter(new WheelGuard(control));
}

bool attempt(QWidget* parent, const QString& title, const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const std::exception& error) {
    auto* box =
        new QMessageBox(QMessageBox::Warning, title, qt(error.what()), QMessageBox::Ok, parent);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
    return false;
  }
}

ElidedLabel::ElidedLabel(const char* role) {
  setTextFormat(Qt::PlainText);
  set_role(this, role);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

bool ElidedLabel::event(QEvent* event) {
  if (event->type() == QEvent::ToolTip && fontMetrics().horizontalAdvance(text()) > width()) {
    QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(), plain_tip(text()), this);
    return true;
  }
  return QLabel::event(event);
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.drawText(contentsRect(), static_cast<int>(alignment()),
                   fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width()));
}

}  // namespace noiselens

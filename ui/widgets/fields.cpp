#include "ui/widgets/fields.h"

#include <QPushButton>
#include <QSpinBox>

#include "ui/widgets/controls.h"

namespace noiselens {

QPushButton* make_button(const QString& text, const QString& tip) {
  auto* button = new QPushButton(text);
  button->setAccessibleName(text);
  button->setToolTip(tip);
  return button;
}

QSpinBox* make_count_box(const QString& name, int least, int most) {
  auto* box = new QSpinBox;
  box->setAccessibleName(name);
  box->setRange(least, most);
  box->setToolTip(QSpinBox::tr("%1: from %2 to %3").arg(name).arg(least).arg(most));
  box->setKeyboardTracking(false);
  box->setCorrectionMode(QAbstractSpinBox::CorrectToNearestValue);
  box->setAlignment(Qt::AlignRight);
  box->setFixedWidth(most < 1000 ? 44 : 68);
  ignore_stray_wheel(box);
  return box;
}

}  // namespace noiselens

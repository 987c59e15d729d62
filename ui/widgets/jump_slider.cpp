#include "ui/widgets/jump_slider.h"

#include <QMouseEvent>
#include <QStyleOptionSlider>

#include "ui/widgets/controls.h"

namespace noiselens {

JumpSlider::JumpSlider() : QSlider(Qt::Horizontal) { ignore_stray_wheel(this); }

void JumpSlider::mousePressEvent(QMouseEvent* event) {
  QStyleOptionSlider option;
  initStyleOption(&option);
  const QRect handle =
      style()->subControlRect(QStyle::CC_Slider, &option, QStyle::SC_SliderHandle, this);
  const int x = event->position().toPoint().x();
  grip_ = x >= handle.left() && x <= handle.right() ? x - handle.left() : handle.width() / 2;
  travel_ = width() - handle.width();
  if (event->button() == Qt::LeftButton) {
    setSliderDown(true);
    if (x - grip_ != handle.left()) {
      mouseMoveEvent(event);
    }
  }
}

void JumpSlider::mouseMoveEvent(QMouseEvent* event) {
  if (isSliderDown()) {
    setValue(QStyle::sliderValueFromPosition(minimum(), maximum(),
                                             event->position().toPoint().x() - grip_, travel_));
  }
}

void JumpSlider::mouseReleaseEvent(QMouseEvent* event) {
  if (event->button() == Qt::LeftButton) {
    setSliderDown(false);
  }
}

}  // namespace noiselens

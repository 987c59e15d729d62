#pragma once

#include <QSlider>

namespace noiselens {

/// A horizontal slider whose handle jumps to a press, so that the press and the drag that follows
/// are one gesture.
class JumpSlider : public QSlider {
 public:
  JumpSlider();

 protected:
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;

 private:
  int grip_ = 0;  ///< from the handle's left edge to the pointer
  int travel_ = 1;
};

}  // namespace noiselens

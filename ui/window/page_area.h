#pragma once

#include <QScrollArea>

class QStackedWidget;

namespace noiselens {

/// Holds the pages. On a screen that is too small for the one on show it scrolls, so that the
/// window with its status bar fits any screen.
class PageArea : public QScrollArea {
 public:
  PageArea();

  [[nodiscard]] QStackedWidget& stack() const { return *stack_; }

 private:
  QStackedWidget* stack_;
};

}  // namespace noiselens

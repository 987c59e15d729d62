#include "ui/window/page_area.h"

#include <QStackedWidget>

#include "ui/theme/theme.h"

namespace noiselens {
namespace {

/// It asks only for the least that the page on show needs.
class PageStack : public QStackedWidget {
 public:
  [[nodiscard]] QSize minimumSizeHint() const override {
    return count() == 0 ? QSize() : currentWidget()->minimumSizeHint().grownBy(contentsMargins());
  }

  [[nodiscard]] int heightForWidth(int /*width*/) const override {
    return minimumSizeHint().height();
  }
};

}  // namespace

PageArea::PageArea() : stack_(new PageStack) {
  setObjectName("pages");
  stack_->setContentsMargins(card_gap, card_gap, card_gap, card_gap);
  setWidget(stack_);
  setWidgetResizable(true);
  setFocusPolicy(Qt::NoFocus);
  connect(stack_, &QStackedWidget::currentChanged, stack_, &QWidget::updateGeometry);
}

}  // namespace noiselens

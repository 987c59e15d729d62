#include "ui/widgets/figure_view.h"

#include <QGridLayout>

#include "ui/base/strings.h"
#include "ui/widgets/chart_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_settings.h"

namespace noiselens {

FigureView::FigureView(const QString& name, QString title, QString subtitle)
    : ResultCard(name),
      title_(std::move(title)),
      subtitle_(std::move(subtitle)),
      panels_(new QWidget),
      grid_(new QGridLayout(panels_)) {
  grid_->setContentsMargins({});
  grid_->setSpacing(0);
  panels_->setFocusPolicy(Qt::ClickFocus);
  set_body(panels_);
  set_figure({});
}

void FigureView::set_figure(Figure figure) {
  figure_ = std::move(figure);
  content_changed(title_, subtitle_, !figure_.charts.empty());
  qDeleteAll(panels_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
  for (int i = 0; const Chart& chart : figure_.charts) {
    const int row = 2 * (i / figure_.columns);
    const int column = i++ % figure_.columns;
    auto* heading = new ElidedLabel("");
    heading->setText(qt(chart.title));
    heading->setAlignment(Qt::AlignCenter);
    auto* canvas = new ChartCanvas;
    canvas->setAccessibleName(qt(chart.title));
    canvas->set_chart(chart);
    grid_->addWidget(heading, row, column);
    grid_->addWidget(canvas, row + 1, column);
  }
}

void FigureView::show_message(const QString& text) {
  set_figure({});
  grid_->addWidget(make_note(text), 0, 0, Qt::AlignCenter);
}

void FigureView::export_into(const std::filesystem::path& folder) const {
  export_figure_into(figure_, folder, objectName());
}

void FigureView::fill_menu(QMenu& menu) { add_figure_actions(menu, this, figure_); }

}  // namespace noiselens

#include "ui/widgets/chart_view.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>

#include "ui/base/strings.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"

namespace noiselens {

ChartView::ChartView(const QString& name, const QString& title, QWidget* parent)
    : ResultCard(name, parent), canvas_(new ChartCanvas) {
  set_body(canvas_);
  QToolButton* reset = make_icon_button(Glyph::reset_zoom, tr("Reset the view"));
  reset->setIcon(icon(Glyph::reset_zoom, Ink::accent));
  reset->hide();
  add_control(reset);
  connect(reset, &QToolButton::clicked, this, [this] { canvas_->set_zoom({}); });
  connect(canvas_, &ChartCanvas::zoom_changed, reset,
          [this, reset] { reset->setVisible(canvas_->zoom().has_value()); });
  connect(canvas_, &ChartCanvas::clicked, this, &ChartView::clicked);
  connect(canvas_, &ChartCanvas::dragged, this, &ChartView::dragged);
  set_chart({.title = title.toStdString()});
}

void ChartView::set_chart(Chart chart) {
  content_changed(qt(chart.title), qt(chart.subtitle), !chart.layers.empty());
  canvas_->set_chart(std::move(chart));
}

void ChartView::show_message(const QString& text) {
  set_chart({.title = chart().title, .message = text.toStdString()});
}

Figure ChartView::figure() const {
  return {.charts = {without(chart(), canvas_->hidden())}, .zoom = canvas_->zoom()};
}

void ChartView::export_into(const std::filesystem::path& folder) const {
  export_figure_into(figure(), folder, objectName().toStdString());
}

void ChartView::fill_menu(QMenu& menu) {
  // The figure is taken now, since playback goes on behind the menu.
  add_figure_actions(menu, this, figure());
  menu.addSeparator();
  QMenu* series = menu.addMenu(tr("Series"));
  for (const LegendEntry& entry : canvas_->frame().legend) {
    QAction* action = series->addAction(QString(entry.text).replace("&", "&&"));
    action->setCheckable(true);
    action->setChecked(!entry.hidden);
    connect(action, &QAction::toggled, this,
            [this, name = entry.name](bool visible) { canvas_->set_hidden(name, !visible); });
  }
  series->setEnabled(!series->isEmpty());
  menu.addAction(tr("Reset the view"), this, [this] { canvas_->set_zoom({}); })
      ->setEnabled(canvas_->zoom().has_value());
}

void add_figure_actions(QMenu& menu, QWidget* card, const Figure& figure) {
  menu.addAction(ChartView::tr("Copy image"), card, [figure] {
    QGuiApplication::clipboard()->setImage(figure_image(figure, {.density = 2}));
  });
  menu.addAction(ChartView::tr("Export image…"), card,
                 [card, figure] { ask_to_export_image(card, figure, card->objectName()); });
  menu.addAction(ChartView::tr("Export data…"), card,
                 [card, figure] { ask_to_export_data(card, figure, card->objectName()); });
}

void export_figure_into(const Figure& figure, const std::filesystem::path& folder,
                        const std::string& name, const FigureSize& size) {
  for (const char* extension : {".png", ".svg", ".pdf", ".csv"}) {
    export_figure(figure, folder / (name + extension), size);
  }
}

}  // namespace noiselens

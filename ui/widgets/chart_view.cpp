#include "ui/widgets/chart_view.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>

#include "ui/base/strings.h"
#include "ui/charts/export.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"
#include "ui/widgets/export_settings.h"
#include "ui/widgets/image_dialog.h"

namespace noiselens {

ChartView::ChartView(const QString& name, const QString& title, QWidget* parent)
    : ResultCard(name, parent),
      column_(make_column(new QWidget, 0)),
      reset_(make_icon_button(Glyph::reset_zoom, tr("Reset the view"))) {
  set_body(column_->parentWidget());
  add_canvas();
  column_->parentWidget()->setFocusProxy(&canvas());
  reset_->setIcon(icon(Glyph::reset_zoom, Ink::accent));
  reset_->hide();
  add_control(reset_);
  connect(reset_, &QToolButton::clicked, this, &ChartView::reset_zoom);
  set_chart({.title = title.toStdString()});
}

void ChartView::add_canvas() {
  const auto index = static_cast<int>(canvases_.size());
  ChartCanvas* added = canvases_.emplace_back(new ChartCanvas);
  column_->addWidget(added, 1);
  for (const auto signal : {&ChartCanvas::zoom_changed, &ChartCanvas::hidden_changed}) {
    connect(added, signal, this, [this, added] { follow(*added); });
  }
  connect(added, &ChartCanvas::clicked, this, [=, this](QPointF at) { emit clicked(at, index); });
  connect(added, &ChartCanvas::dragged, this, &ChartView::dragged);
  connect(added, &ChartCanvas::painted, this, &ChartView::line_up);
}

void ChartView::set_chart(Chart chart) { set_stack({std::move(chart)}); }

void ChartView::set_stack(std::vector<Chart> charts) {
  const Chart& first = charts.front();
  content_changed(qt(first.title), qt(first.subtitle), !first.layers.empty());
  figure_ = {.charts = charts, .stacked = charts.size() > 1};
  for (; canvases_.size() > charts.size(); canvases_.pop_back()) {
    canvases_.back()->hide();
    canvases_.back()->deleteLater();
  }
  while (canvases_.size() < charts.size()) {
    add_canvas();
  }
  for (std::size_t i = 0; i < charts.size(); ++i) {
    Chart& chart = charts[i];
    canvases_[i]->setAccessibleName(qt(i == 0 ? chart.title : chart.y.title));
    canvases_[i]->setMinimumHeight(charts.size() > 2 ? 50 : 90);
    chart.legend = chart.legend && i == 0;
    if (i + 1 < charts.size()) {
      chart.x.title.clear();
    }
    canvases_[i]->set_chart(std::move(chart));
  }
  follow(canvas());
}

void ChartView::follow(const ChartCanvas& leader) {
  if (std::exchange(following_, true)) {
    return;
  }
  const std::optional<Zoom>& zoom = leader.zoom();
  for (ChartCanvas* other : canvases_) {
    if (!zoom || !other->zoom() || other->zoom()->x != zoom->x) {
      other->set_zoom(zoom ? std::optional(Zoom{zoom->x}) : std::nullopt);
    }
    for (const Layer& layer : other->chart().layers) {
      if (const bool hidden = leader.hidden().contains(layer.name);
          hidden != other->hidden().contains(layer.name)) {
        other->set_hidden(layer.name, hidden);
      }
    }
  }
  reset_->setVisible(zoom.has_value());
  following_ = false;
}

void ChartView::line_up() {
  double left = 0;
  for (ChartCanvas* each : canvases_) {
    left = std::max(left, figure_.stacked ? each->frame().least_plot_left : 0);
  }
  for (ChartCanvas* each : canvases_) {
    each->set_plot_left(left);
  }
}

void ChartView::reset_zoom() { canvas().set_zoom({}); }

void ChartView::show_message(const QString& text) {
  set_chart({.title = chart().title, .message = text.toStdString()});
}

Figure ChartView::figure() const {
  Figure shown = figure_;
  for (std::size_t i = 0; i < canvases_.size(); ++i) {
    Chart& chart = shown.charts[i];
    chart = without(std::move(chart), canvas().hidden());
    const auto hold = [](Axis& axis, const Scale& scale) {
      axis.lower = scale.value(0);
      axis.upper = scale.value(1);
    };
    if (const std::optional<Zoom>& zoom = canvases_[i]->zoom()) {
      hold(chart.x, zoom->x);
      if (zoom->y) {
        hold(chart.y, *zoom->y);
      }
    }
  }
  return shown;
}

void ChartView::export_into(const std::filesystem::path& folder) const {
  export_figure_into(figure(), folder, objectName());
}

void ChartView::fill_menu(QMenu& menu) {
  // The figure is taken now, since playback goes on behind the menu.
  add_figure_actions(menu, this, figure());
  menu.addSeparator();
  QMenu* series = menu.addMenu(tr("Series"));
  for (const LegendEntry& entry : canvas().frame().legend) {
    QAction* action = series->addAction(QString(entry.text).replace("&", "&&"));
    action->setCheckable(true);
    action->setChecked(!entry.hidden);
    connect(action, &QAction::toggled, this,
            [this, name = entry.name](bool visible) { canvas().set_hidden(name, !visible); });
  }
  series->setEnabled(!series->isEmpty());
  menu.addAction(tr("Reset the view"), this, &ChartView::reset_zoom)
      ->setEnabled(canvas().zoom().has_value());
}

void add_figure_actions(QMenu& menu, QWidget* card, const Figure& figure) {
  menu.addAction(ChartView::tr("Copy image"), card, [card, figure] {
    const ExportSettings stored = stored_export_settings(card->objectName(), figure);
    QGuiApplication::clipboard()->setImage(figure_image(figure, stored.size, stored.style));
  });
  menu.addAction(ChartView::tr("Export image…"), card,
                 [card, figure] { ask_to_export_image(card, figure, card->objectName()); });
  menu.addAction(ChartView::tr("Export data…"), card,
                 [card, figure] { ask_to_export_data(card, figure, card->objectName()); });
}

}  // namespace noiselens

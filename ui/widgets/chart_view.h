#pragma once

#include "ui/charts/chart_canvas.h"
#include "ui/charts/export.h"
#include "ui/widgets/result_card.h"

namespace noiselens {

/// A chart in its card, with every habit that the window's charts share.
class ChartView : public ResultCard {
  Q_OBJECT

 public:
  /// `title` stands until the first chart brings its own.
  ChartView(const QString& name, const QString& title, QWidget* parent = nullptr);

  void set_chart(Chart chart);
  [[nodiscard]] const Chart& chart() const { return canvas_->chart(); }
  [[nodiscard]] ChartCanvas& canvas() const { return *canvas_; }

  /// What is on show: the visible series, at the present zoom.
  [[nodiscard]] Figure figure() const;

  void show_message(const QString& text) override;
  void export_into(const std::filesystem::path& folder) const override;

 signals:
  /// In the values of the axes.
  void clicked(QPointF value);
  /// `handle` is that of a `Marker`, or of the `Chart`.
  void dragged(const QString& handle, QPointF value);

 protected:
  void fill_menu(QMenu& menu) override;

 private:
  ChartCanvas* canvas_;
};

/// Copy image, Export image and Export data, under the card's name.
void add_figure_actions(QMenu& menu, QWidget* card, const Figure& figure);

/// Writes the figure as PNG, SVG, PDF and CSV, under this name. Throws `WriteError`.
void export_figure_into(const Figure& figure, const std::filesystem::path& folder,
                        const std::string& name, const FigureSize& size = {.density = 2});

}  // namespace noiselens

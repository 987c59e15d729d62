#pragma once

#include "ui/charts/chart_canvas.h"
#include "ui/widgets/result_card.h"

namespace noiselens {

/// A chart in its card, with every habit that the window's charts share.
class ChartView : public ResultCard {
  Q_OBJECT

 public:
  /// `title` stands until the first chart brings its own.
  ChartView(const QString& name, const QString& title, QWidget* parent = nullptr);

  void set_chart(Chart chart);

  /// Charts over time, one above the other, with one legend, one zoom in time, and the first one's
  /// title. There must be at least one.
  void set_stack(std::vector<Chart> charts);

  /// In a stack, the first.
  [[nodiscard]] const Chart& chart() const { return canvas().chart(); }
  [[nodiscard]] ChartCanvas& canvas() const { return *canvases_.front(); }
  [[nodiscard]] const std::vector<ChartCanvas*>& canvases() const { return canvases_; }

  /// What is on show: the visible series, at the present zoom.
  [[nodiscard]] Figure figure() const;

  void show_message(const QString& text) override;
  void export_into(const std::filesystem::path& folder) const override;

 signals:
  /// In the values of the axes, and on which chart of a stack.
  void clicked(QPointF value, int chart);
  /// `handle` is that of a `Marker`, a `Layer` or the `Chart`.
  void dragged(const QString& handle, QPointF value);

 protected:
  void fill_menu(QMenu& menu) override;

 private:
  void add_canvas();
  void follow(const ChartCanvas& leader);
  void line_up();
  void reset_zoom();

  QBoxLayout* column_;
  QToolButton* reset_;
  std::vector<ChartCanvas*> canvases_;
  Figure figure_;
  bool following_ = false;
};

/// Copy image, Export image and Export data, under the card's name.
void add_figure_actions(QMenu& menu, QWidget* card, const Figure& figure);

}  // namespace noiselens

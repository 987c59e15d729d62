#pragma once

#include "ui/charts/chart.h"
#include "ui/widgets/result_card.h"

class QGridLayout;

namespace noiselens {

/// A grid of small charts in one card, which export as one picture.
class FigureView : public ResultCard {
  Q_OBJECT

 public:
  FigureView(const QString& name, QString title, QString subtitle);

  void set_figure(Figure figure);
  [[nodiscard]] const Figure& figure() const { return figure_; }

  void show_message(const QString& text) override;
  void export_into(const std::filesystem::path& folder) const override;

 protected:
  void fill_menu(QMenu& menu) override;

 private:
  QString title_;
  QString subtitle_;
  Figure figure_;
  QWidget* panels_;
  QGridLayout* grid_;
};

}  // namespace noiselens

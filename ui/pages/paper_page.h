#pragma once

#include "paper/paper_table.h"
#include "ui/pages/page.h"

class QComboBox;
class QLabel;
class QPushButton;
class QSpinBox;

namespace noiselens {

class ChartView;
class FigureView;
class TableView;

/// The paper's Table II, Fig. 1 and Fig. 2, recomputed. They do not depend on the scenario.
class PaperPage : public Page {
  Q_OBJECT

 public:
  explicit PaperPage(Document& document);

 protected:
  void refresh() override;

 private:
  QWidget* make_controls();
  [[nodiscard]] PaperSettings settings() const;
  void compute(const PaperSettings& settings, const Job& job);
  void show_ending();
  void show_buttons();
  void explore_chosen_noise();

  TableView* table_;
  FigureView* densities_;
  ChartView* rmse_;
  QComboBox* metric_;
  QSpinBox* trials_;
  QSpinBox* seed_;
  QPushButton* explore_;
  QPushButton* export_;
  QLabel* method_;
  JobRunner runner_;
};

}  // namespace noiselens

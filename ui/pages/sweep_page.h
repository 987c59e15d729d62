#pragma once

#include <optional>

#include "ui/pages/page.h"
#include "ui/views/sweep_plan.h"
#include "ui/views/sweep_views.h"

class QComboBox;
class QPushButton;

namespace noiselens {

class ChartView;
class SweepControls;
class TableView;

/// The study at a row of values of one key, and the filters' accuracy against their cost.
class SweepPage : public Page {
  Q_OBJECT

 public:
  explicit SweepPage(Document& document);

 protected:
  void refresh() override;

 private:
  void start();
  void show_result();
  void show_ending();
  void click_chart(QPointF value);
  void explore(std::size_t point);

  SweepResult result_;
  std::optional<StudyResult> present_;  ///< of the scenario as it stands
  QString failure_;

  SweepControls* controls_;
  ChartView* chart_;
  ChartView* cost_;
  TableView* table_;
  QComboBox* quantity_;
  QPushButton* resume_;
  StudyCache cache_;  ///< only the runner's thread touches it
  JobRunner runner_;
};

}  // namespace noiselens

#pragma once

#include <QWidget>
#include <vector>

#include "ui/document/job_runner.h"
#include "ui/pages/data/log_analysis.h"
#include "ui/views/time_chart.h"

class QComboBox;

namespace noiselens {

class ChartView;
class LogSession;
class TableView;

/// The estimates and the filters' table, beside the noise's ranking, histogram and Q-Q plot.
class ResultsPane : public QWidget {
  Q_OBJECT

 public:
  explicit ResultsPane(LogSession& session);

  [[nodiscard]] JobRunner& signal_job() { return signal_job_; }
  [[nodiscard]] JobRunner& errors_job() { return errors_job_; }

 signals:
  /// By a click on the time chart. Both count from 0.
  void reading_chosen(std::size_t row, std::size_t output);

 private:
  void show_results();
  void show_ranking();
  void show_nothing();
  void list_quantities(const Run& run);
  void choose_quantity(int index);
  void draw_signal();
  void draw_errors();

  LogSession& session_;
  ChartView* signal_;
  QComboBox* quantity_;
  TableView* filters_;
  TableView* ranking_;
  ChartView* histogram_;
  ChartView* qq_;

  std::vector<TimeChoice> quantities_;  ///< the items of `quantity_`
  std::size_t output_ = 0;              ///< whose errors are shown: the last that was chosen
  LogAnalysis drawn_;
  JobRunner signal_job_{JobRunner::Pace::quick};
  JobRunner errors_job_{JobRunner::Pace::quick};
};

}  // namespace noiselens

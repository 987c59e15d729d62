#pragma once

#include <QWidget>
#include <memory>
#include <vector>

#include "ui/document/job_runner.h"
#include "ui/views/log_result.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace noiselens {

class ChartView;
class LogSession;
class SignalView;
class TableView;
class WarningBanner;

/// What was found and why to doubt it, the cleaned signal, and the means to judge that.
class ResultsPane : public QWidget {
  Q_OBJECT

 public:
  explicit ResultsPane(LogSession& session);

  [[nodiscard]] std::vector<JobRunner*> runners();

 signals:
  /// By a click on the time chart. Both count from 0.
  void reading_chosen(std::size_t row, std::size_t channel);

 private:
  void lay_out();
  void open_filter_menu();
  void show_words();
  void show_review();
  void show_sources();
  void draw_sources();

  LogSession& session_;
  QLabel* found_;
  WarningBanner* warnings_;
  SignalView* signal_;
  ChartView* sources_;
  QComboBox* source_;
  TableView* methods_;
  QPushButton* add_filter_;
  ChartView* histogram_;
  ChartView* qq_;

  /// What the charts of errors and of sources were drawn from.
  std::shared_ptr<const Run> errors_run_;
  std::size_t errors_output_ = 0;
  std::shared_ptr<const Cleaned> sources_cleaned_;
  JobRunner errors_job_{JobRunner::Pace::quick};
  JobRunner sources_job_{JobRunner::Pace::quick};
};

}  // namespace noiselens

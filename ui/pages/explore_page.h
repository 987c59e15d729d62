#pragma once

#include <vector>

#include "noiselens/study.h"
#include "ui/pages/page.h"
#include "ui/views/time_chart.h"

class QComboBox;
class QPushButton;
class QSplitter;

namespace noiselens {

class ChartView;
class TableView;

/// The noise, one run of the filters on it, and the study that compares them.
class ExplorePage : public Page {
  Q_OBJECT

 public:
  explicit ExplorePage(Document& document);

  int export_into(const std::filesystem::path& folder) override;
  void save_state(QSettings& settings) const override;
  void restore_state(const QSettings& settings) override;

 protected:
  void refresh() override;
  void resizeEvent(QResizeEvent* event) override;
  void showEvent(QShowEvent* event) override;

 private:
  void lay_out();
  void list_choices();
  void fit_results();
  void draw_noise();
  void draw_run();
  void draw_step();
  void start_study();
  void show_study(const Chart& chart, const StudyResult& result);
  void show_update_at(double step);
  void move_anchor(const QString& key, QPointF place);
  [[nodiscard]] std::string band() const;

  ChartView* noise_;
  ChartView* trajectory_;
  ChartView* over_time_;
  ChartView* rmse_;
  TableView* results_;

  QComboBox* curve_;
  QComboBox* output_;
  QComboBox* plane_;
  QComboBox* extent_;
  QComboBox* quantity_;
  QComboBox* band_;
  QComboBox* forecast_;
  QPushButton* nominal_;
  std::vector<QSplitter*> splitters_;

  std::vector<TimeChoice> quantities_;                       ///< one for each item of `quantity_`
  std::vector<std::pair<std::size_t, std::size_t>> planes_;  ///< and of `plane_`
  std::vector<std::string> bands_;                           ///< and of `band_`
  StudyResult study_;
  bool travels_ = false;

  JobRunner noise_job_{JobRunner::Pace::quick};
  JobRunner time_job_{JobRunner::Pace::quick};
  JobRunner study_job_;
};

}  // namespace noiselens

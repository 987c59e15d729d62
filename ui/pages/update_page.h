#pragma once

#include <optional>

#include "ui/pages/page.h"
#include "ui/views/update_charts.h"

class QBoxLayout;
class QComboBox;
class QLabel;
class QPushButton;

namespace noiselens {

class ChartView;
class ResultCard;
class SliderBox;
class TableView;

/// One measurement update, taken apart: the document's focus, or what the user has made of it.
class UpdatePage : public Page {
  Q_OBJECT

 public:
  explicit UpdatePage(Document& document);

 protected:
  void refresh() override;

 private:
  /// What the user has put in place of the step's own values. It outlasts changes of the scenario.
  struct WhatIf {
    std::optional<double> residual;
    std::optional<double> prior_sd;
  };

  QWidget* make_controls();
  void connect_document();
  void drag(const QString& handle, QPointF value);
  void suppose(std::optional<double>& quantity, double value);
  void return_to_step();
  void show_controls(const std::optional<UpdateFocus>& update);
  void show_hypotheses(const std::optional<UpdateFocus>& update);
  void show_influence();
  void show_message(const QString& text);
  [[nodiscard]] std::vector<ResultCard*> cards() const;
  [[nodiscard]] bool handed_over() const;
  [[nodiscard]] std::optional<std::size_t> outlier_ahead() const;

  WhatIf what_if_;
  std::optional<InfluenceCharts> influences_;

  QBoxLayout* top_;
  QBoxLayout* bottom_;
  ChartView* hypotheses_;
  ChartView* posterior_;
  ChartView* parabola_;
  ChartView* influence_;
  TableView* answers_;
  QComboBox* quantity_;
  QComboBox* output_;
  QLabel* heading_;
  QLabel* story_;
  SliderBox* residual_;
  SliderBox* prior_sd_;
  QPushButton* outlier_;
  QPushButton* back_;
  JobRunner runner_{JobRunner::Pace::quick};
  JobRunner hypotheses_runner_{JobRunner::Pace::quick};
};

}  // namespace noiselens

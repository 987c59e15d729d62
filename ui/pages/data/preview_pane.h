#pragma once

#include <QWidget>

class QComboBox;
class QLabel;
class QPushButton;

namespace noiselens {

class ChartView;
class ColumnGrid;
class FormatBar;
class LogSession;
class WarningBanner;

/// How the file was understood, with the means to correct it, over a chart of what was read.
class PreviewPane : public QWidget {
  Q_OBJECT

 public:
  explicit PreviewPane(LogSession& session);

 private:
  QWidget* make_layout_card();
  void show_log();
  void show_chart();

  LogSession& session_;
  FormatBar* format_;
  QPushButton* reset_;
  QLabel* problem_;
  WarningBanner* warnings_;
  ColumnGrid* grid_;
  ChartView* chart_;
  QComboBox* column_;
};

}  // namespace noiselens

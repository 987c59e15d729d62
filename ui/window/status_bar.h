#pragma once

#include <QStatusBar>
#include <QTimer>

class QLabel;
class QProgressBar;

namespace noiselens {

/// The last message, and the progress of the page's work with a button that stops it.
class StatusBar : public QStatusBar {
  Q_OBJECT

 public:
  StatusBar();

  void announce(const QString& text);
  void complain(const QString& text);
  void clear_message();

  void set_busy(bool busy);
  void show_progress(double share, const QString& text);

 signals:
  void stop_requested();

 private:
  QLabel* message_;
  QWidget* work_;
  QLabel* stage_;
  QProgressBar* bar_;
  QTimer patience_;  ///< work that ends before it does shows no progress
};

}  // namespace noiselens

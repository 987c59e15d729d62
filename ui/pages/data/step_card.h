#pragma once

#include <QFrame>

class QBoxLayout;
class QLabel;
class QProgressBar;
class QPushButton;

namespace noiselens {

/// One of the page's numbered steps.
class StepCard : public QFrame {
  Q_OBJECT

 public:
  enum class Stage { later, next, done };

  StepCard(int number, const QString& title);

  [[nodiscard]] Stage stage() const { return stage_; }

 protected:
  void set_stage(Stage stage);
  [[nodiscard]] QBoxLayout& column() const { return *column_; }
  void paintEvent(QPaintEvent* event) override;

 private:
  int number_;
  Stage stage_ = Stage::later;
  QBoxLayout* column_;
  QLabel* title_;
};

/// A bar with its words and a Cancel button, in the place of a button while work goes on.
class ProgressRow : public QWidget {
  Q_OBJECT

 public:
  /// `cancel_name` is the button's accessible name.
  explicit ProgressRow(const QString& cancel_name);

  void set_progress(double share, const QString& text);

 signals:
  void cancelled();

 private:
  QLabel* text_;
  QProgressBar* bar_;
};

/// Its accessible name is its text.
QPushButton* step_button(const QString& text, const QString& help);

}  // namespace noiselens

#pragma once

#include <QWidget>

class QLabel;
class QToolButton;

namespace noiselens {

/// A heading that shows and hides what is under it, with a summary beside it. It starts closed.
class Fold : public QWidget {
  Q_OBJECT

 public:
  /// `name` is that of its button, and `role` that button's look: "section" or "group".
  Fold(const QString& name, const QString& title, QWidget* body, const char* role);

  [[nodiscard]] QString name() const;
  [[nodiscard]] bool is_open() const;
  void set_open(bool open);
  void set_summary(const QString& text);

 signals:
  void toggled();

 private:
  QToolButton* header_;
  QLabel* summary_;
};

}  // namespace noiselens

#pragma once

#include <QWidget>
#include <string>
#include <vector>

#include "noiselens/settings.h"

class QLabel;
class QPlainTextEdit;

namespace noiselens {

/// The texts of a formula model. Each key press that leaves a valid system counts at once; until
/// then the mistake is underlined and explained.
class FormulaEditor : public QWidget {
  Q_OBJECT

 public:
  FormulaEditor();

  /// It must be a valid formula model. Signals nothing, and keeps what is being typed unless the
  /// formulas themselves are others.
  void set_system(const SystemSpec& system);

  /// The names beside the states that formulas may use.
  void set_columns(std::vector<std::string> columns) { columns_ = std::move(columns); }

 signals:
  void changed(const noiselens::SystemSpec& system);
  void typing_started();
  void typing_ended();

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  QPlainTextEdit* add_text(const char* key, const QString& title, int lines);
  void check();
  void clear_mistake();
  void end_typing();
  [[nodiscard]] SystemSpec typed_system() const;

  SystemSpec system_;         ///< the last valid one
  SystemSpec before_typing_;  ///< a state that is deleted and typed again gets its values from here
  bool typing_ = false;
  std::vector<std::string> columns_;
  QPlainTextEdit* next_;
  QPlainTextEdit* reads_;
  QLabel* mistake_;
};

}  // namespace noiselens

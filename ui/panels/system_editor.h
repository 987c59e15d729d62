#pragma once

#include <QPointer>
#include <QWidget>
#include <optional>

#include "noiselens/settings.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace noiselens {

class FormulaEditor;
class MatrixDialog;
class SettingsForm;

/// A named model with its sliders, formulas, or matrices, which open in a dialog of grids. It fits
/// a column 260 pixels wide, and warns when the system is not observable.
class SystemEditor : public QWidget {
  Q_OBJECT

 public:
  explicit SystemEditor(QWidget* parent = nullptr);

  /// It must be valid. Signals nothing.
  void set_system(const SystemSpec& system);
  [[nodiscard]] const SystemSpec& system() const { return system_; }

  /// The columns of a log, which formulas may then use.
  void set_columns(std::vector<std::string> columns);

  /// Shows a message until the next system. For a rule that the editor cannot know.
  void show_error(const QString& message);

 signals:
  /// By the user, and always valid.
  void changed(const noiselens::SystemSpec& system);
  void drag_started();
  void drag_ended();

 private:
  void propose(const SystemSpec& system);
  void set_key(const std::string& key, const std::optional<Value>& value);
  void choose_model(int index);
  void open_matrices();

  SystemSpec system_;
  QComboBox* model_;
  FormulaEditor* formulas_;
  SettingsForm* form_;
  QLabel* shape_;
  QPushButton* matrices_;
  QLabel* warning_;
  QLabel* error_;
  QPointer<MatrixDialog> dialog_;
};

}  // namespace noiselens

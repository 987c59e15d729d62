#pragma once

#include <QDialog>
#include <vector>

#include "base/parameter.h"

class QGridLayout;
class QLabel;
class QSpinBox;

namespace noiselens {

class MatrixGrid;

/// A grid for each list and matrix of a system. Each change that leaves a valid system counts at
/// once; until then the dialog says what is wrong. It deletes itself when closed.
class MatrixDialog : public QDialog {
  Q_OBJECT

 public:
  explicit MatrixDialog(QWidget* parent);

  /// It must be valid. Signals nothing.
  void set_system(const SystemSpec& system);

 signals:
  void changed(const noiselens::SystemSpec& system);
  void typing_started();
  void typing_ended();

 private:
  struct Entry {
    const Parameter* parameter;
    QWidget* card;
    MatrixGrid* grid;
  };

  void add_entry(const Parameter& parameter);
  void take_pasted(const Entry& entry, Rows rows);
  void reshape(const MatrixGrid* except = nullptr);
  void show_counts();
  void check();
  void show_status(const QString& text, const char* role);
  [[nodiscard]] SystemSpec typed_system() const;

  SystemSpec system_;  ///< the last valid one
  std::vector<Entry> entries_;
  QSpinBox* states_;
  QSpinBox* outputs_;
  QSpinBox* inputs_;
  QGridLayout* cards_;
  QLabel* equation_;
  QLabel* status_;
};

/// A sentence if the system is not observable, and else empty.
QString observability_warning(const SystemSpec& system);

}  // namespace noiselens

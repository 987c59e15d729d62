#pragma once

#include <QWidget>
#include <functional>
#include <vector>

#include "io/log_reader.h"

class QBoxLayout;
class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QSpinBox;

namespace noiselens {

/// What was detected of a log's layout, each item in a control that corrects it.
class FormatBar : public QWidget {
  Q_OBJECT

 public:
  FormatBar();

  /// Marks the controls that the preview's problem names.
  void set_preview(const LogPreview& preview, const LogOptions& options);

 signals:
  void corrected(const noiselens::LogOptions& options);

 private:
  struct Field {
    QString flag;
    QLabel* label;
    QWidget* control;
  };

  void add_field(QBoxLayout& row, const char* flag, QWidget* control, int stretch);
  void correct(const std::function<void(LogOptions&)>& change);
  void take_missing();
  void take_rows();
  void on_choice(QComboBox* combo, std::function<void(LogOptions&, int)> change);
  void on_line(QSpinBox* box, std::function<void(LogOptions&, std::size_t)> change);

  QComboBox* encoding_;
  QComboBox* separator_;
  QComboBox* decimal_;
  QSpinBox* header_line_;
  QSpinBox* data_line_;
  QComboBox* time_format_;
  QLineEdit* missing_;
  QLineEdit* rows_;
  QCheckBox* sort_;
  std::vector<Field> fields_;
  LogOptions options_;
};

}  // namespace noiselens

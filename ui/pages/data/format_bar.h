#pragma once

#include <QWidget>
#include <functional>
#include <vector>

#include "io/log_reader.h"

class QComboBox;
class QLabel;
class QSpinBox;

namespace noiselens {

/// What was detected of a log's layout, each item in a control that corrects it.
class FormatBar : public QWidget {
  Q_OBJECT

 public:
  FormatBar();

  /// Marks the controls that the preview's problem names.
  void set_preview(const LogPreview& preview, const LogOptions& options);

  /// A reader's message, with each command-line option put as the control that stands for it.
  [[nodiscard]] QString in_window_terms(const std::string& message) const;

 signals:
  void corrected(const noiselens::LogOptions& options);

 private:
  struct Field {
    QString flag;
    QLabel* label;
    QWidget* control;
  };

  [[nodiscard]] QString control_words(const QString& flag, const QString& next_word) const;
  void add_field(const char* flag, QWidget* control, int stretch);
  void on_choice(QComboBox* combo, std::function<void(LogOptions&, int)> change);
  void on_line(QSpinBox* box, std::function<void(LogOptions&, std::size_t)> change);

  QComboBox* encoding_;
  QComboBox* separator_;
  QComboBox* decimal_;
  QSpinBox* header_line_;
  QSpinBox* data_line_;
  QComboBox* time_format_;
  std::vector<Field> fields_;
  LogOptions options_;
};

}  // namespace noiselens

#pragma once

#include <vector>

#include "ui/pages/data/step_card.h"
#include "ui/pages/data/suggestions.h"

class QComboBox;

namespace noiselens {

class LogSession;

/// Step 1: which log is open, which of its sensors, and how it was read.
class OpenStep : public StepCard {
  Q_OBJECT

 public:
  explicit OpenStep(LogSession& session);

  /// A log that needs a correction opens the preview, which then stays until the user leaves it.
  [[nodiscard]] bool wants_preview() const;

  void ask_for_file();

 signals:
  void preview_wish_changed();

 private:
  void show_state();
  void show_sensors();
  void pick_sensor(std::size_t level, int item);

  LogSession& session_;
  QLabel* name_;
  QLabel* summary_;
  QLabel* roles_;
  QLabel* trouble_;
  QBoxLayout* picker_rows_;
  std::vector<SensorColumn> sensors_;  ///< those that `pickers_` list
  std::vector<QComboBox*> pickers_;
  ProgressRow* progress_;
  QPushButton* preview_;
};

}  // namespace noiselens

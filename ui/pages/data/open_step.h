#pragma once

#include "ui/pages/data/step_card.h"

namespace noiselens {

class LogSession;

/// Step 1: which log is open, and how it was read.
class OpenStep : public StepCard {
  Q_OBJECT

 public:
  explicit OpenStep(LogSession& session);

  /// Whether the user wants the preview, though there are results to show.
  [[nodiscard]] bool wants_preview() const;

  void ask_for_file();

 signals:
  void preview_wish_changed();

 private:
  void show_state();

  LogSession& session_;
  QLabel* name_;
  QLabel* summary_;
  QLabel* trouble_;
  ProgressRow* progress_;
  QPushButton* preview_;
};

}  // namespace noiselens

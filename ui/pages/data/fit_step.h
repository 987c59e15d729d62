#pragma once

#include "ui/pages/data/step_card.h"

class QComboBox;

namespace noiselens {

class Document;
class LogSession;
class SystemEditor;

/// Step 2: the model, the Fit button, and what the fit has found and has to say.
class FitStep : public StepCard {
  Q_OBJECT

 public:
  FitStep(LogSession& session, const Document& document);

 private:
  QWidget* make_choices();
  void show_state();
  void show_findings();

  LogSession& session_;
  SystemEditor* editor_;
  QComboBox* family_;
  QPushButton* fit_;
  QPushButton* borrow_;
  ProgressRow* progress_;
  QLabel* error_;
  QLabel* found_;
  QLabel* notes_;
};

}  // namespace noiselens

#pragma once

#include <map>
#include <string>

#include "ui/pages/data/step_card.h"

class QCheckBox;
class QComboBox;
class QLineEdit;
class QSpinBox;

namespace noiselens {

class Document;
class LogSession;

/// Step 2: what was chosen for the log, each part in a control that overrides it.
class CleanStep : public StepCard {
  Q_OBJECT

 public:
  CleanStep(LogSession& session, const Document& document);

 private:
  void fill_lists();
  QWidget* make_form();
  QWidget* make_known_row(const std::string& key, const QString& title, const QString& unset);
  void ask_for_system();
  void choose_model(int index);
  void take_known(const std::string& key);
  void show_state();
  void show_choices();
  void show_finding();

  LogSession& session_;
  const Document& document_;
  QComboBox* channel_;
  QComboBox* model_;
  QComboBox* family_;
  QComboBox* jumps_;
  QComboBox* filter_;
  std::map<std::string, QLineEdit*> known_;
  QSpinBox* forecast_;
  QCheckBox* smooth_;
  ProgressRow* progress_;
  QPushButton* resume_;
  QLabel* notes_;
  QLabel* values_;
};

}  // namespace noiselens

#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "noiselens/estimate.h"
#include "ui/document/job_runner.h"
#include "ui/pages/data/step_card.h"

class QCheckBox;
class QComboBox;

namespace noiselens {

class Document;
class LogSession;

/// Step 3: the cleaned signal to a file, and the fitted scenario to a file or to Explore.
class ExportStep : public StepCard {
  Q_OBJECT

 public:
  ExportStep(LogSession& session, Document& document);

  /// Writes the signal and the scenario, if there are any, and returns how many files that made.
  [[nodiscard]] int export_into(const std::filesystem::path& folder) const;

  /// As `Page::unsaved_work`.
  [[nodiscard]] QString unsaved_work() const;

  [[nodiscard]] JobRunner& writer() { return writer_; }

 private:
  /// What would be exported now. Null until it is computed.
  [[nodiscard]] std::shared_ptr<const Estimates> cleaned() const;

  void ask_to_export();
  void ask_to_save_scenario();
  void study_in_explore();
  void show_state();

  LogSession& session_;
  Document& document_;
  QComboBox* filter_;
  QCheckBox* smooth_;
  QPushButton* export_;
  QPushButton* save_;
  QPushButton* study_;
  ProgressRow* progress_;
  QLabel* status_;

  std::optional<Scenario> kept_;            ///< the last that has left this page in any form
  std::weak_ptr<const Estimates> written_;  ///< the last that were exported
  QString written_name_;
  JobRunner writer_;
};

}  // namespace noiselens

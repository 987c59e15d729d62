#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "io/log_format.h"
#include "noiselens/clean.h"
#include "ui/document/job_runner.h"
#include "ui/pages/data/step_card.h"

class QComboBox;

namespace noiselens {

class Document;
class LogSession;

/// Step 3: the cleaned signal to a file, and its scenario to a file or to Explore.
class ExportStep : public StepCard {
  Q_OBJECT

 public:
  ExportStep(LogSession& session, Document& document);

  /// Writes the signal and the scenarios, if there are any, and returns how many files that made.
  [[nodiscard]] int export_into(const std::filesystem::path& folder) const;

  /// That of the channel on show. It asks for a name unless it has been saved before.
  void save_scenario(bool ask_for_name);

  [[nodiscard]] JobRunner& writer() { return writer_; }

 private:
  /// Where one finding of the present log was saved.
  struct Saved {
    std::size_t finding;
    std::vector<RowCondition> sensor;
    std::filesystem::path file;
  };

  [[nodiscard]] std::size_t shown_finding() const;
  [[nodiscard]] QString file_stem(bool of_finding) const;
  void ask_to_export();
  void study_in_explore();
  void show_state();

  LogSession& session_;
  Document& document_;
  QComboBox* columns_;
  QPushButton* export_;
  QPushButton* save_;
  QPushButton* study_;
  ProgressRow* progress_;
  QLabel* status_;

  std::optional<Saved> saved_;
  std::weak_ptr<const Cleaned> written_;  ///< the last that was exported
  QString written_name_;
  JobRunner writer_;
};

}  // namespace noiselens

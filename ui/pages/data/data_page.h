#pragma once

#include "ui/pages/data/log_session.h"
#include "ui/pages/page.h"

class QStackedWidget;

namespace noiselens {

class ExportStep;
class OpenStep;

/// A user's log in three steps: open it, check what was chosen to clean it, and export the result.
class DataPage : public Page {
  Q_OBJECT

 public:
  explicit DataPage(Document& document);
  ~DataPage() override;

  [[nodiscard]] const LogSession& session() const { return session_; }

  void open_data(const std::filesystem::path& file) override;
  void filter_data_with(const Scenario& scenario) override;
  int export_into(const std::filesystem::path& folder) override;
  [[nodiscard]] QString unsaved_work() const override;
  [[nodiscard]] QUndoStack* history() override { return &session_.history(); }
  void save(bool ask_for_name) override;
  void save_state(QSettings& settings) const override;
  void restore_state(const QSettings& settings) override;

 protected:
  /// Nothing here follows the document's scenario.
  void refresh() override {}

 private:
  QWidget* make_welcome();
  void show_pane();
  void show_update(std::size_t row, std::size_t channel);

  LogSession session_;
  OpenStep* open_;
  ExportStep* export_;
  QStackedWidget* panes_;
};

}  // namespace noiselens

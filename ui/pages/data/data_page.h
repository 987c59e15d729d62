#pragma once

#include "ui/pages/data/log_session.h"
#include "ui/pages/page.h"

class QStackedWidget;

namespace noiselens {

class ExportStep;
class OpenStep;

/// A user's log in three steps: open it, fit its noise, export the cleaned signal.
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

 protected:
  /// Nothing here follows the document's scenario.
  void refresh() override {}

 private:
  QWidget* make_welcome();
  void show_pane();
  void show_update(std::size_t row, std::size_t output);

  LogSession session_;
  OpenStep* open_;
  ExportStep* export_;
  QStackedWidget* panes_;
};

}  // namespace noiselens

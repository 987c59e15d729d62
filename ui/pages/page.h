#pragma once

#include <QWidget>
#include <filesystem>
#include <span>
#include <vector>

#include "ui/document/document.h"
#include "ui/document/job_runner.h"

class QSettings;

namespace noiselens {

/// One tab of the window, built when it is first shown. It computes only while it is shown.
/// It has no margins of its own; keep `card_gap` between its cards.
class Page : public QWidget {
  Q_OBJECT

 public:
  struct Traits {
    bool sidebar = true;    ///< it shows the document's scenario, and refreshes when that changes
    bool playback = false;  ///< the document's playback computes and plays while it is shown
  };

  Page(Document& document, Traits traits);

  [[nodiscard]] const Traits& traits() const { return traits_; }

  /// The window calls it. Hiding the page cancels its watched jobs, and it refreshes on return.
  void set_shown(bool shown);

  /// Whether its results belong to the present scenario.
  [[nodiscard]] bool current() const { return !stale_; }
  [[nodiscard]] bool busy() const;

  /// Asks the watched jobs to end early with what they have.
  void stop();

  /// For "export everything": writes each `ResultCard` in the page that has content, and returns
  /// how many there were. Override it to add what is no card. Throws `WriteError`.
  virtual int export_into(const std::filesystem::path& folder);

  /// For the page named "data": a file from the command line, a drop, or the File menu.
  virtual void open_data(const std::filesystem::path& /*file*/) {}

  /// For that page too: filters the file that is being opened with this scenario, with no fit.
  virtual void filter_data_with(const Scenario& /*scenario*/) {}

  /// What Undo and Redo act on while the page is shown: the scenario's history if it has the
  /// sidebar, and else nothing. It is asked for each time that the page is shown.
  [[nodiscard]] virtual QUndoStack* history();

  /// Save and Save as, on a page without the sidebar.
  virtual void save(bool ask_for_name);

  /// What closing the window would lose, as in "the fitted scenario"; empty for nothing.
  [[nodiscard]] virtual QString unsaved_work() const { return {}; }

  /// The settings are in a group of the page's own. Whatever is read may be damaged.
  virtual void save_state(QSettings& /*settings*/) const {}
  virtual void restore_state(const QSettings& /*settings*/) {}

 signals:
  void busy_changed();
  void progressed(double share, const QString& text);
  void failed(const QString& message);

  /// Emit it when a data file has been opened, for the list of recent files.
  void file_opened(const QString& file);

 protected:
  [[nodiscard]] Document& document() const { return document_; }
  [[nodiscard]] bool shown() const { return shown_; }

  /// Starts the page's work. It is called on the first showing, and whenever it has to be redone.
  virtual void refresh() = 0;

  /// Calls `refresh`, now or when the page is next shown.
  void invalidate();

  /// Gives the status bar the runner's progress, failures and Stop button. It must be a member.
  void watch(JobRunner& runner);

  /// For a page whose jobs the user has asked for: hiding it then cancels none.
  void keep_working_when_hidden() { works_hidden_ = true; }

 private:
  Document& document_;
  Traits traits_;
  bool shown_ = false;
  bool stale_ = true;
  bool works_hidden_ = false;
  std::vector<JobRunner*> runners_;
};

struct PageKind {
  const char* name;  ///< for `Document::page_requested` and the stored settings
  const char* title;
  Page* (*make)(Document& document);
};

/// In the order of the tabs. page_list.cpp holds the list.
std::span<const PageKind> page_kinds();

}  // namespace noiselens

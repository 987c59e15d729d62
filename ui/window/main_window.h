#pragma once

#include <QMainWindow>
#include <QUndoGroup>
#include <filesystem>
#include <vector>

#include "ui/document/document.h"
#include "ui/entry.h"
#include "ui/pages/page.h"

class QTabBar;

namespace noiselens {

class FileActions;
class PageArea;
class Sidebar;
class StatusBar;

/// The menus, the sidebar and the pages around one document.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  explicit MainWindow(const WindowRequest& request = {});
  ~MainWindow() override;

  [[nodiscard]] Document& document() { return document_; }
  [[nodiscard]] FileActions& files() const { return *files_; }

  /// Its active stack is that of the page on show.
  [[nodiscard]] QUndoGroup& histories() { return histories_; }

  /// By its name in `page_kinds`. An unknown name does nothing.
  void show_page(const QString& name);
  [[nodiscard]] Page& page() const { return *page_; }
  [[nodiscard]] QString page_name() const;

  /// Those that have been shown so far.
  [[nodiscard]] std::vector<Page*> pages() const;

  /// Whether the page on show still waits for results.
  [[nodiscard]] bool busy();

  void open_data(const std::filesystem::path& file);

  /// A page that does not show the scenario has no sidebar, whatever is wanted.
  void want_sidebar(bool wanted);
  [[nodiscard]] bool sidebar_wanted() const { return sidebar_wanted_; }

  /// Puts the focus into the sidebar, or from there to the tabs.
  void go_to_sidebar();

 signals:
  void page_changed();
  void sidebar_wanted_changed(bool wanted);
  void busy_changed();

 protected:
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void lay_out();
  void switch_to(int index);
  Page* build_page(const PageKind& kind);
  void show_title();
  void save_state();

  Document document_;
  QUndoGroup histories_;
  FileActions* files_;
  StatusBar* status_;
  QTabBar* tabs_;
  PageArea* area_;
  Sidebar* sidebar_ = nullptr;
  std::vector<Page*> pages_;  ///< one for each tab; null until it is first shown
  Page* page_ = nullptr;
  bool sidebar_wanted_ = true;
  bool may_close_ = false;
};

}  // namespace noiselens

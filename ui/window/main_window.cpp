#include "ui/window/main_window.h"

#include <QApplication>
#include <QCloseEvent>
#include <QLineEdit>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QTabBar>

#include "ui/base/strings.h"
#include "ui/panels/sidebar.h"
#include "ui/theme/theme.h"
#include "ui/widgets/controls.h"
#include "ui/window/file_actions.h"
#include "ui/window/menus.h"
#include "ui/window/page_area.h"
#include "ui/window/status_bar.h"
#include "ui/window/stored_state.h"

namespace noiselens {
namespace {

QString dropped_file(const QDropEvent& event) {
  const QList<QUrl> urls = event.mimeData()->urls();
  return urls.empty() ? QString() : urls.front().toLocalFile();
}

Document::Origin first_scenario(const WindowRequest& request) {
  return request.scenario ? Document::Origin{*request.scenario, request.scenario_file}
                          : last_scenario();
}

}  // namespace

MainWindow::MainWindow(const WindowRequest& request)
    : document_(first_scenario(request)), pages_(page_kinds().size()) {
  const Theme& colours = stored_theme();
  apply_base_style();
  setFont(ui_font());  // This widget is older than the application's font.
  files_ = new FileActions(*this);
  status_ = new StatusBar;
  tabs_ = new QTabBar;
  area_ = new PageArea;
  const QSettings settings;
  sidebar_wanted_ = settings.value("window/sidebar").toString() != "false";
  setAcceptDrops(true);
  setWindowIcon(QIcon(":/noiselens.svg"));
  lay_out();
  sidebar_->restore_state(settings);
  // The size of the frame is not known until the window is shown.
  constexpr QSize frame_room(8, 44);
  resize(QSize(1500, 900).boundedTo(screen()->availableSize() - frame_room));
  restoreGeometry(settings.value("window/geometry").toByteArray());

  JobRunner& playback_job = document_.playback().runner();
  connect(tabs_, &QTabBar::currentChanged, this, &MainWindow::switch_to);
  connect(&document_, &Document::page_requested, this, &MainWindow::show_page);
  connect(&document_, &Document::announced, status_, &StatusBar::announce);
  connect(&document_, &Document::refused, status_, &StatusBar::complain);
  connect(&document_, &Document::scenario_changed, status_, &StatusBar::clear_message);
  connect(&document_, &Document::scenario_changed, this, &MainWindow::show_title);
  connect(&document_, &Document::origin_changed, this, &MainWindow::show_title);
  connect(&playback_job, &JobRunner::busy_changed, this, &MainWindow::busy_changed);
  connect(&playback_job, &JobRunner::failed, status_, &StatusBar::complain);
  connect(this, &MainWindow::busy_changed, status_, [this] { status_->set_busy(page_->busy()); });
  connect(status_, &StatusBar::stop_requested, this, [this] { page_->stop(); });
  connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*left*/, QWidget* entered) {
    if (entered != nullptr && entered->window() == this) {
      entered->installEventFilter(this);
    }
  });
  show_title();

  if (!request.scenario_file.empty()) {
    remember_file(from_path(request.scenario_file));
  }
  if (!request.data_file.empty()) {
    open_data(request.data_file);
    if (request.scenario && page_ != nullptr) {
      page_->filter_data_with(*request.scenario);
    }
  } else if (!request.scenario) {
    show_page(settings.value("window/page").toString());
  }
  if (page_ == nullptr) {
    switch_to(0);
  }
  apply_theme(colours);
  document_.playback().set_playing(true);
}

// The pages and the sidebar refer to the document, so they must go first.
MainWindow::~MainWindow() {
  blockSignals(true);
  histories_.setActiveStack(nullptr);
  delete menuWidget();
  delete centralWidget();
}

void MainWindow::lay_out() {
  tabs_->setAccessibleName(tr("Pages"));
  tabs_->setDrawBase(false);
  tabs_->setExpanding(false);
  for (const PageKind& kind : page_kinds()) {
    tabs_->addTab(tr(kind.title));
  }
  // The tabs share the menus' row, which leaves the charts more of a small screen.
  auto* menus = new QMenuBar;
  menus->setFixedWidth(Sidebar::fixed_width);
  fill_menus(*menus, *this);
  auto* header = new QFrame;
  header->setObjectName("header");
  auto* top = make_row(header, 0);
  top->addWidget(menus, 0, Qt::AlignVCenter);
  top->addWidget(tabs_, 1);
  setMenuWidget(header);

  sidebar_ = new Sidebar(document_);
  connect(sidebar_, &Sidebar::builtin_chosen, files_, &FileActions::open_builtin);
  setCentralWidget(new QWidget);
  auto* row = make_row(centralWidget(), 0);
  row->addWidget(sidebar_);
  row->addWidget(area_, 1);
  setStatusBar(status_);
}

void MainWindow::show_page(const QString& name) {
  for (int index = 0; const PageKind& kind : page_kinds()) {
    if (name == kind.name) {
      tabs_->setCurrentIndex(index);
    }
    ++index;
  }
}

QString MainWindow::page_name() const { return page_kinds()[tabs_->currentIndex()].name; }

std::vector<Page*> MainWindow::pages() const {
  std::vector<Page*> built = pages_;
  std::erase(built, nullptr);
  return built;
}

bool MainWindow::busy() { return page_->busy() || document_.playback().runner().busy(); }

void MainWindow::switch_to(int index) {
  if (pages_[index] == nullptr) {
    pages_[index] = build_page(page_kinds()[index]);
  }
  if (Page* left = std::exchange(page_, pages_[index])) {
    left->set_shown(false);
  }
  document_.playback().set_watched(page_->traits().playback);
  want_sidebar(sidebar_wanted_);
  histories_.setActiveStack(page_->history());
  page_->set_shown(true);
  area_->stack().setCurrentWidget(page_);
  emit page_changed();
  emit busy_changed();
}

Page* MainWindow::build_page(const PageKind& kind) {
  Page* page = kind.make(document_);
  page->setObjectName(QString(kind.name) + "_page");
  area_->stack().addWidget(page);
  QSettings settings;
  settings.beginGroup(kind.name);
  page->restore_state(settings);
  connect(page, &Page::busy_changed, this, [this, page] {
    if (page == page_) {
      emit busy_changed();
    }
  });
  connect(page, &Page::progressed, status_, &StatusBar::show_progress);
  connect(page, &Page::failed, status_, &StatusBar::complain);
  connect(page, &Page::file_opened, this, remember_file);
  return page;
}

void MainWindow::open_data(const std::filesystem::path& file) {
  show_page("data");
  if (page_ != nullptr) {
    page_->open_data(file);
  }
}

void MainWindow::want_sidebar(bool wanted) {
  sidebar_wanted_ = wanted;
  emit sidebar_wanted_changed(wanted);
  sidebar_->setVisible(wanted && page_->traits().sidebar);
}

void MainWindow::go_to_sidebar() {
  setAttribute(Qt::WA_KeyboardFocusChange);
  if (sidebar_->isAncestorOf(focusWidget())) {
    tabs_->setFocus(Qt::ShortcutFocusReason);
  } else if (page_->traits().sidebar) {
    want_sidebar(true);
    sidebar_->setFocus(Qt::ShortcutFocusReason);
  }
}

void MainWindow::show_title() {
  // Qt takes "[*]" for the place of its own mark.
  setWindowTitle(document_.name().replace("[*]", "[*][*]") + "[*] – NoiseLens");
  setWindowModified(document_.modified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
  QStringList other_work;
  for (const Page* page : pages()) {
    other_work << page->unsaved_work();
  }
  other_work.removeAll({});
  if (may_close_ || (!document_.modified() && other_work.empty())) {
    save_state();
    return;
  }
  event->ignore();
  files_->ask_before_losing(other_work, [this] {
    may_close_ = true;
    close();
  });
}

void MainWindow::save_state() {
  QSettings settings;
  settings.setValue("window/geometry", saveGeometry());
  settings.setValue("window/page", page_name());
  settings.setValue("window/sidebar", sidebar_wanted_);
  sidebar_->save_state(settings);
  for (std::size_t index = 0; index < pages_.size(); ++index) {
    if (pages_[index] != nullptr) {
      settings.beginGroup(page_kinds()[index].name);
      pages_[index]->save_state(settings);
      settings.endGroup();
    }
  }
  // By now the changes are saved, or the user has discarded them.
  store_last_scenario(document_.origin());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  if (!dropped_file(*event).isEmpty()) {
    event->acceptProposedAction();
  }
}

void MainWindow::dropEvent(QDropEvent* event) {
  event->acceptProposedAction();
  files_->open(to_path(dropped_file(*event)));
}

// A text box claims Undo and Redo even when its value is entered and it has nothing left to undo.
bool MainWindow::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() != QEvent::ShortcutOverride) {
    return false;
  }
  const auto* key = static_cast<QKeyEvent*>(event);
  const auto* box = watched->inherits("QAbstractSpinBox") ? watched->findChild<QLineEdit*>()
                                                          : qobject_cast<QLineEdit*>(watched);
  return box != nullptr && !box->isModified() &&
         (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo));
}

// Not a shortcut, so that a button or a check box with the focus gets the key first.
void MainWindow::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Space && page_->traits().playback) {
    document_.playback().set_playing(!document_.playback().playing());
  } else {
    QMainWindow::keyPressEvent(event);
  }
}

}  // namespace noiselens

#include "ui/window/menus.h"

#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMenuBar>

#include "io/scenario_file.h"
#include "ui/base/strings.h"
#include "ui/document/study_command.h"
#include "ui/panels/help_dialog.h"
#include "ui/window/export_everything.h"
#include "ui/window/file_actions.h"
#include "ui/window/main_window.h"
#include "ui/window/stored_state.h"

namespace noiselens {
namespace {

/// `name` is the action's object name, and `text` is translated.
QAction* add_action(QMenu& menu, const QString& name, const char* text, const QKeySequence& keys,
                    const std::function<void()>& act) {
  QAction* action = menu.addAction(QObject::tr(text), keys, &menu, act);
  action->setObjectName(name);
  return action;
}

void list_recent_files(QMenu& menu, FileActions& files) {
  menu.clear();
  for (const QString& file : recent_files()) {
    const QFileInfo info(file);
    const QString text =
        info.fileName() + "\t" + menu.fontMetrics().elidedText(info.path(), Qt::ElideMiddle, 300);
    menu.addAction(QString(text).replace("&", "&&"), &files,
                   [&files, file] { files.open(to_path(file)); });
  }
  const bool any = !menu.isEmpty();
  menu.addSeparator();
  menu.addAction(QObject::tr("Clear the list"), forget_files)->setEnabled(any);
}

void fill_file_menu(QMenu& menu, MainWindow& window) {
  FileActions& files = window.files();
  add_action(menu, "open", "&Open scenario…", {"Ctrl+O"}, [&] { files.ask_for_scenario(); });
  add_action(menu, "open_data", "Open &data…", {"Ctrl+Shift+O"}, [&] { files.ask_for_data(); });
  QMenu* recent = menu.addMenu(QObject::tr("Open &recent"));
  recent->setObjectName("recent");
  QObject::connect(recent, &QMenu::aboutToShow, recent,
                   [recent, &files] { list_recent_files(*recent, files); });
  menu.addSeparator();
  const auto save = [&](bool ask_for_name) {
    if (!window.page().traits().sidebar) {
      window.page().save(ask_for_name);
    } else if (ask_for_name) {
      files.save_as();
    } else {
      files.save();
    }
  };
  add_action(menu, "save", "&Save scenario", {"Ctrl+S"}, [save] { save(false); });
  add_action(menu, "save_as", "Save scenario &as…", {"Ctrl+Shift+S"}, [save] { save(true); });
  add_action(menu, "export_everything", "&Export everything…", {"Ctrl+E"},
             [&] { ask_to_export_everything(window); });
  menu.addSeparator();
  add_action(menu, "quit", "&Quit", {"Ctrl+Q"}, [&] { window.close(); });
}

void fill_edit_menu(QMenu& menu, MainWindow& window) {
  Document& document = window.document();
  QAction* undo = window.histories().createUndoAction(&menu, QObject::tr("&Undo"));
  QAction* redo = window.histories().createRedoAction(&menu, QObject::tr("&Redo"));
  // Their text names the last change, which the list of shortcuts must not.
  undo->setIconText(QObject::tr("Undo"));
  redo->setIconText(QObject::tr("Redo"));
  undo->setObjectName("undo");
  redo->setObjectName("redo");
  undo->setShortcut({"Ctrl+Z"});
  redo->setShortcuts({{"Ctrl+Shift+Z"}, {"Ctrl+Y"}});
  menu.addActions({undo, redo});
  menu.addSeparator();
  const auto copy = [&document](const std::string& text) {
    QGuiApplication::clipboard()->setText(qt(text));
    emit document.announced(QObject::tr("Copied: %1").arg(qt(text).simplified()));
  };
  QAction* command = add_action(
      menu, "copy_command", "Copy as &command", {"Ctrl+Shift+C"},
      [copy, &document] { copy(study_command(document.scenario(), document.origin())); });
  QAction* text = add_action(menu, "copy_scenario", "Copy &scenario", {},
                             [copy, &document] { copy(scenario_text(document.scenario())); });
  QObject::connect(&window, &MainWindow::page_changed, &menu, [=, &window] {
    command->setEnabled(window.page().traits().sidebar);
    text->setEnabled(command->isEnabled());
  });
}

void fill_view_menu(QMenu& menu, MainWindow& window) {
  for (int number = 1; const PageKind& kind : page_kinds()) {
    add_action(menu, QString("show_") + kind.name, kind.title, QString("Ctrl+%1").arg(number++),
               [&] { window.show_page(kind.name); });
  }
  menu.addSeparator();
  QAction* sidebar = add_action(menu, "show_sidebar", "&Sidebar", {"F9"},
                                [&] { window.want_sidebar(!window.sidebar_wanted()); });
  sidebar->setCheckable(true);
  sidebar->setChecked(window.sidebar_wanted());
  QObject::connect(&window, &MainWindow::sidebar_wanted_changed, sidebar, &QAction::setChecked);
  add_action(menu, "go_to_sidebar", "&Go to the sidebar", {"F6"}, [&] { window.go_to_sidebar(); });
  QAction* dark = add_action(menu, "dark_theme", "&Dark theme", {"Ctrl+T"}, [] {
    apply_theme(&theme() == &dark_theme() ? light_theme() : dark_theme());
    store_theme(theme());
  });
  dark->setCheckable(true);
  dark->setChecked(&stored_theme() == &dark_theme());
}

void fill_run_menu(QMenu& menu, MainWindow& window) {
  Playback& playback = window.document().playback();
  add_action(menu, "play", "&Play or pause", {"F5"},
             [&] { playback.set_playing(!playback.playing()); });
  add_action(menu, "next_step", "&Next step", {"Alt+Right"}, [&] { playback.nudge(1); });
  add_action(menu, "previous_step", "Pre&vious step", {"Alt+Left"}, [&] { playback.nudge(-1); });
  add_action(menu, "first_step", "&First step", {"Alt+Home"}, [&] { playback.set_step(1); });
  add_action(menu, "new_run", "New &run", {"Ctrl+R"}, [&] { playback.new_run(); });
  QObject::connect(&window, &MainWindow::page_changed, &menu, [&, actions = menu.actions()] {
    for (QAction* action : actions) {
      action->setEnabled(window.page().traits().playback);
    }
  });
  menu.addSeparator();
  QAction* stop =
      add_action(menu, "stop_work", "&Stop computing", {"Ctrl+."}, [&] { window.page().stop(); });
  QObject::connect(&window, &MainWindow::busy_changed, stop,
                   [&window, stop] { stop->setEnabled(window.page().busy()); });
}

void fill_help_menu(QMenu& menu, MainWindow& window) {
  const auto add_topic = [&](const char* topic, const char* text, const QKeySequence& keys) {
    add_action(menu, QString("help_") + topic, text, keys,
               [&window, topic] { show_help(&window, topic); });
  };
  add_topic("filters", "&Filters", {"F1"});
  add_topic("noise", "&Noise families", {});
  add_topic("systems", "&Systems", {});
  add_topic("keys", "&Mouse and keyboard", {});
  menu.addSeparator();
  add_topic("about", "&About NoiseLens", {});
}

}  // namespace

void fill_menus(QMenuBar& bar, MainWindow& window) {
  fill_file_menu(*bar.addMenu(QObject::tr("&File")), window);
  fill_edit_menu(*bar.addMenu(QObject::tr("&Edit")), window);
  fill_view_menu(*bar.addMenu(QObject::tr("&View")), window);
  fill_run_menu(*bar.addMenu(QObject::tr("&Run")), window);
  fill_help_menu(*bar.addMenu(QObject::tr("&Help")), window);
}

}  // namespace noiselens

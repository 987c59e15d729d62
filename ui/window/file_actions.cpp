#include "ui/window/file_actions.h"

#include <QMessageBox>
#include <QRegularExpression>

#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"
#include "ui/window/main_window.h"
#include "ui/window/stored_state.h"

namespace noiselens {
namespace {

/// A name for a file that holds the document's scenario.
QString file_stem(const Document& document) {
  if (!document.origin().file.empty()) {
    return from_path(document.origin().file.stem());
  }
  static const QRegularExpression gaps(R"([^\p{L}\p{N}]+)");
  const QString stem = document.name().left(60).toLower().split(gaps, Qt::SkipEmptyParts).join('-');
  return stem.isEmpty() ? "scenario" : stem;
}

/// The chosen folder if it is empty, and else a new one in it, so that no file is replaced.
std::filesystem::path fresh_folder(const std::filesystem::path& chosen, const QString& stem) {
  std::error_code failure;
  std::filesystem::path folder = chosen;
  for (int copy = 1; std::filesystem::exists(folder, failure) &&
                     !(std::filesystem::is_directory(folder, failure) &&
                       std::filesystem::is_empty(folder, failure));
       ++copy) {
    folder = chosen / to_path(copy == 1 ? stem : stem + "-" + QString::number(copy));
  }
  std::filesystem::create_directories(folder, failure);
  if (failure) {
    throw WriteError("cannot make the folder \"" + folder.string() + "\": " + failure.message());
  }
  return folder;
}

}  // namespace

FileActions::FileActions(MainWindow& window) : QObject(&window), window_(window) {
  // Queued, since the end of one job may start the next.
  connect(&window, &MainWindow::busy_changed, this, &FileActions::export_when_idle,
          Qt::QueuedConnection);
}

void FileActions::ask_for_scenario() {
  ask_to_open(&window_, tr("Open scenario"), {tr("Scenarios (*.toml)"), tr("All files (*)")},
              [this](const std::filesystem::path& file) { open_scenario(file); });
}

void FileActions::ask_for_data() {
  ask_to_open(&window_, tr("Open data"),
              {tr("Data (*.csv *.tsv *.txt *.dat *.log)"), tr("All files (*)")},
              [this](const std::filesystem::path& file) { window_.open_data(file); });
}

void FileActions::open(const std::filesystem::path& file) {
  if (from_path(file.extension()).toLower() == ".toml") {
    attempt(&window_, tr("Open scenario"), [&] { open_scenario(file); });
  } else {
    window_.open_data(file);
  }
}

void FileActions::open_scenario(const std::filesystem::path& file) {
  const Scenario scenario = load_scenario(std::filesystem::absolute(file).string());
  ask_before_losing({}, [this, scenario, file] {
    window_.document().open(scenario, file);
    remember_file(from_path(file));
    if (!window_.page().traits().sidebar) {
      window_.show_page("explore");
    }
  });
}

void FileActions::open_builtin(const QString& name) {
  Document& document = window_.document();
  const auto replace = [&document, name] { document.open(load_scenario(name.toStdString())); };
  if (!document.origin().file.empty()) {
    ask_before_losing({}, replace);
    return;
  }
  // Trying one built-in scenario after another is no time for questions.
  const bool changed = document.modified();
  replace();
  if (changed) {
    emit document.announced(tr("Undo brings back the scenario that you had changed."));
  }
}

void FileActions::save(const Next& next) {
  const std::filesystem::path file = window_.document().origin().file;
  if (file.empty()) {
    save_as(next);
  } else {
    attempt(&window_, tr("Save scenario"), [&] { write_scenario(file, next); });
  }
}

void FileActions::save_as(const Next& next) {
  ask_to_save(&window_, tr("Save scenario"), file_stem(window_.document()),
              {tr("Scenario (*.toml)")},
              [this, next](const std::filesystem::path& file) { write_scenario(file, next); });
}

void FileActions::write_scenario(const std::filesystem::path& file, const Next& next) {
  window_.document().save(file);
  remember_file(from_path(file));
  emit window_.document().announced(tr("Saved %1").arg(from_path(file)));
  if (next) {
    next();
  }
}

void FileActions::ask_before_losing(const QStringList& other_work, const Next& next) {
  const bool changed = window_.document().modified();
  if (!changed && other_work.empty()) {
    next();
    return;
  }
  const QString text = changed ? tr("Save the changes to “%1”?").arg(window_.document().name())
                               : tr("Closing discards %1.").arg(other_work.join(tr(" and ")));
  auto* box = new QMessageBox(QMessageBox::NoIcon, tr("Unsaved work"), text,
                              QMessageBox::Discard | QMessageBox::Cancel, &window_);
  box->setTextFormat(Qt::PlainText);
  box->setAttribute(Qt::WA_DeleteOnClose);
  if (changed) {
    box->setDefaultButton(box->addButton(QMessageBox::Save));
  }
  connect(box, &QDialog::finished, this, [=, this](int answer) {
    // The other work gets a question of its own, once the scenario is safe.
    if (answer == QMessageBox::Save) {
      save([=, this] { ask_before_losing(other_work, next); });
    } else if (answer == QMessageBox::Discard) {
      next();
    }
  });
  if (changed && !other_work.empty()) {
    box->setInformativeText(tr("Closing also discards %1.").arg(other_work.join(tr(" and "))));
  }
  box->open();
}

void FileActions::ask_to_export_everything() {
  ask_for_folder(&window_, tr("Export everything"), [this](const std::filesystem::path& folder) {
    export_folder_ = folder;
    emit window_.document().announced(tr("The export starts when the results are complete."));
    export_when_idle();
  });
}

void FileActions::export_when_idle() {
  if (!export_folder_.empty() && !window_.busy()) {
    emit window_.document().announced({});
    attempt(&window_, tr("Export everything"),
            [&] { export_everything(std::exchange(export_folder_, {})); });
  }
}

void FileActions::export_everything(const std::filesystem::path& chosen) {
  Document& document = window_.document();
  const std::filesystem::path folder = fresh_folder(chosen, file_stem(document));
  save_scenario(document.scenario(), folder / "scenario.toml");
  int count = 0;
  for (Page* page : window_.pages()) {
    count += page->current() ? page->export_into(folder) : 0;
  }
  emit document.announced(
      tr("Exported the scenario and %1 charts and tables to %2").arg(count).arg(from_path(folder)));
}

}  // namespace noiselens

#include "ui/window/file_actions.h"

#include <QMessageBox>

#include "ui/base/strings.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"
#include "ui/window/main_window.h"
#include "ui/window/stored_state.h"

namespace noiselens {

FileActions::FileActions(MainWindow& window) : QObject(&window), window_(window) {}

void FileActions::ask_for_scenario() {
  ask_to_open(&window_, tr("Open scenario"), {tr("Scenarios (*.toml)"), tr("All files (*)")},
              [this](const std::filesystem::path& file) { open_scenario(file); });
}

void FileActions::ask_for_data() {
  ask_to_open(&window_, tr("Open data"),
              {tr("Data (*.csv *.tsv *.txt *.dat *.log *.gz)"), tr("All files (*)")},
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
  ask_to_save(&window_, tr("Save scenario"), window_.document().file_stem(),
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

}  // namespace noiselens

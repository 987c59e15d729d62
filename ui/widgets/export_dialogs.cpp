#include "ui/widgets/export_dialogs.h"

#include <QFileDialog>
#include <QSettings>

#include "io/output_file.h"
#include "ui/base/strings.h"
#include "ui/charts/chart_csv.h"
#include "ui/widgets/controls.h"

namespace noiselens {
namespace {

constexpr const char* last_folder_key = "files/folder";

QFileDialog* file_dialog(QWidget* parent, const QString& title, FileAction action) {
  auto* dialog =
      new QFileDialog(parent->window(), title, QSettings().value(last_folder_key).toString());
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  QObject::connect(dialog, &QDialog::accepted, parent, [=, action = std::move(action)] {
    const QString file = dialog->selectedFiles().value(0);
    QSettings().setValue(last_folder_key, QFileInfo(file).absolutePath());
    attempt(parent->window(), title, [&] { action(to_path(file)); });
  });
  return dialog;
}

QString suffix_of(const QString& filter) { return filter.section("*.", 1).section(')', 0, 0); }

}  // namespace

void ask_to_save(QWidget* parent, const QString& title, const QString& name,
                 const QStringList& filters, FileAction write) {
  QFileDialog* dialog = file_dialog(parent, title, std::move(write));
  dialog->setAcceptMode(QFileDialog::AcceptSave);
  dialog->setNameFilters(filters);
  dialog->setDefaultSuffix(suffix_of(filters.front()));
  dialog->selectFile(name + "." + dialog->defaultSuffix());
  QObject::connect(dialog, &QFileDialog::filterSelected, dialog, [dialog](const QString& filter) {
    dialog->setDefaultSuffix(suffix_of(filter));
  });
  dialog->open();
}

void ask_to_open(QWidget* parent, const QString& title, const QStringList& filters,
                 FileAction read) {
  QFileDialog* dialog = file_dialog(parent, title, std::move(read));
  dialog->setFileMode(QFileDialog::ExistingFile);
  dialog->setNameFilters(filters);
  dialog->open();
}

void ask_for_folder(QWidget* parent, const QString& title, FileAction use) {
  QFileDialog* dialog = file_dialog(parent, title, std::move(use));
  dialog->setFileMode(QFileDialog::Directory);
  dialog->setOption(QFileDialog::ShowDirsOnly);
  dialog->open();
}

void ask_to_export_data(QWidget* parent, const Figure& figure, const QString& name) {
  ask_to_save(parent, QObject::tr("Export data"), name, {QObject::tr("CSV (*.csv)")},
              [figure](const auto& file) { write_file(file, chart_csv(figure.charts)); });
}

void ask_to_export_table(QWidget* parent, const ShownTable& table, const QString& name) {
  ask_to_save(parent, QObject::tr("Export table"), name,
              {QObject::tr("CSV (*.csv)"), QObject::tr("Markdown (*.md)"),
               QObject::tr("LaTeX (*.tex)"), QObject::tr("Text (*.txt)")},
              [table](const auto& file) { export_table(table, file); });
}

}  // namespace noiselens

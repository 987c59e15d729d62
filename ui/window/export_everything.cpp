#include "ui/window/export_everything.h"

#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDir>
#include <QMessageBox>
#include <QProgressDialog>
#include <QPushButton>

#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"
#include "ui/widgets/export_settings.h"
#include "ui/window/main_window.h"

namespace noiselens {
namespace {

using PageChoice = std::vector<const PageKind*>;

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

/// As in "rmse (csv, pdf)".
QString files_text(const QStringList& files) {
  QMap<QString, QStringList> extensions;
  for (const QString& file : files) {
    extensions[file.section('.', 0, -2)] << file.section('.', -1);
  }
  QStringList parts;
  for (auto each = extensions.cbegin(); each != extensions.cend(); ++each) {
    parts << QString("%1 (%2)").arg(each.key(), each.value().join(", "));
  }
  return parts.join(", ");
}

/// Goes through the pages. It is modal, so the scenario stays the one that was written.
class PageByPage : public QProgressDialog {
 public:
  PageByPage(MainWindow& window, PageChoice pages, std::filesystem::path folder)
      : QProgressDialog(&window),
        window_(window),
        pages_(std::move(pages)),
        folder_(std::move(folder)),
        first_page_(window.page_name()) {
    setWindowTitle(tr("Export everything"));
    setWindowModality(Qt::WindowModal);
    setRange(0, 0);
    record(tr("Scenario"));
    window.document().playback().set_playing(false);
    // Queued, since the end of one job may start the next.
    connect(&window, &MainWindow::busy_changed, this, &PageByPage::advance, Qt::QueuedConnection);
    connect(this, &QProgressDialog::canceled, this, &PageByPage::finish);
    show();
    show_next();
  }

 private:
  void show_next() {
    if (done_ == pages_.size()) {
      finish();
      return;
    }
    setLabelText(tr("Waiting for the results of the %1 page…").arg(tr(pages_[done_]->title)));
    window_.show_page(pages_[done_]->name);
    QMetaObject::invokeMethod(this, &PageByPage::advance, Qt::QueuedConnection);
  }

  void advance() {
    if (finished_ || window_.busy()) {
      return;
    }
    if (!attempt(&window_, windowTitle(), [&] { window_.page().export_into(folder_); })) {
      finished_ = true;
      deleteLater();
      return;
    }
    record(tr(pages_[done_++]->title));
    show_next();
  }

  /// Lists the files that are new in the folder.
  void record(const QString& heading) {
    QStringList files = QDir(from_path(folder_)).entryList(QDir::Files);
    files.removeIf([&](const QString& file) { return written_.contains(file); });
    written_ << files;
    report_ << heading + ": " + (files.empty() ? tr("nothing to export") : files_text(files));
  }

  void finish() {
    if (std::exchange(finished_, true)) {
      return;
    }
    for (const PageKind* left : std::span(pages_).subspan(done_)) {
      report_ << tr(left->title) + ": " + tr("cancelled");
    }
    hide();
    deleteLater();
    window_.show_page(first_page_);
    const QString summary =
        tr("Exported %1 files to %2").arg(written_.size()).arg(from_path(folder_));
    emit window_.document().announced(summary);
    auto* box = new QMessageBox(QMessageBox::NoIcon, windowTitle(),
                                summary + "\n\n" + report_.join("\n\n"), QMessageBox::Ok, &window_);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
  }

  MainWindow& window_;
  PageChoice pages_;
  std::filesystem::path folder_;
  QString first_page_;
  std::size_t done_ = 0;
  bool finished_ = false;
  QStringList written_;
  QStringList report_;
};

QString figures_text() {
  const auto [size, style, format] = stored_export_settings();
  return QObject::tr("Figures are %1, %2, %3, as last set in a chart's Export image.")
      .arg(format.isEmpty() ? QObject::tr("PNG, SVG and PDF") : format.toUpper(),
           qt(size_text(size)).replace('x', " × "),
           style.print ? QObject::tr("in print style") : QObject::tr("in colour"));
}

}  // namespace

void ask_to_export_everything(MainWindow& window) {
  auto* dialog = new QDialog(&window);
  dialog->setWindowTitle(QObject::tr("Export everything"));
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  auto* column = new QVBoxLayout(dialog);
  column->addWidget(
      make_label(QObject::tr("The scenario, with the charts and tables of these pages:")));
  std::vector<QCheckBox*> boxes;
  for (const PageKind& kind : page_kinds()) {
    QCheckBox* box = boxes.emplace_back(new QCheckBox(QObject::tr(kind.title)));
    box->setObjectName(QString("export_") + kind.name);
    box->setChecked(window.findChild<Page*>(QString(kind.name) + "_page") != nullptr);
    column->addWidget(box);
  }
  column->addWidget(make_note(figures_text()));
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
  buttons->addButton(QObject::tr("Choose a folder…"), QDialogButtonBox::AcceptRole)
      ->setDefault(true);
  column->addWidget(buttons);
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
  QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, [&window, dialog, boxes] {
    PageChoice pages;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      if (boxes[i]->isChecked()) {
        pages.push_back(&page_kinds()[i]);
      }
    }
    dialog->accept();
    ask_for_folder(
        &window, dialog->windowTitle(), [&window, pages](const std::filesystem::path& chosen) {
          const std::filesystem::path folder = fresh_folder(chosen, window.document().file_stem());
          save_scenario(window.document().scenario(), folder / "scenario.toml");
          new PageByPage(window, pages, folder);
        });
  });
  dialog->open();
}

}  // namespace noiselens

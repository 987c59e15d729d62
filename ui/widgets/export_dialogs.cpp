#include "ui/widgets/export_dialogs.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>
#include <array>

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

struct SizePreset {
  const char* name;
  FigureSize size;
};

constexpr double print_density = 300.0 / 96;
constexpr std::array size_presets{
    SizePreset{"Screen", {960, 600, 2}},
    SizePreset{"Paper, one column (3.5 in)", {336, 252, 2 * print_density}},
    SizePreset{"Paper, page width (7 in)", {672, 336, print_density}},
    SizePreset{"Slide (16:9)", {1280, 720, 1.5}}};

class ImageDialog : public QDialog {
 public:
  ImageDialog(QWidget* parent, Figure figure, const QString& name)
      : QDialog(parent->window()), figure_(std::move(figure)) {
    setWindowTitle(tr("Export image"));
    setAttribute(Qt::WA_DeleteOnClose);
    preview_->setFixedSize(600, 380);
    preview_->setAlignment(Qt::AlignCenter);
    QComboBox* presets = make_combo(tr("Size"));
    for (const SizePreset& preset : size_presets) {
      presets->addItem(tr(preset.name));
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(tr("Export…"), QDialogButtonBox::AcceptRole)->setDefault(true);

    auto* row = make_row();
    row->addWidget(make_label(tr("Size")));
    row->addWidget(presets, 1);
    row->addWidget(width_);
    row->addWidget(make_label("×"));
    row->addWidget(height_);
    row->addWidget(pixels_);
    auto* column = new QVBoxLayout(this);
    column->setSpacing(12);
    column->addWidget(preview_);
    column->addLayout(row);
    column->addWidget(buttons);

    connect(presets, &QComboBox::activated, this, &ImageDialog::take_preset);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this, parent, name] {
      accept();
      ask_to_save(parent, windowTitle(), name,
                  {tr("PNG image (*.png)"), tr("SVG drawing (*.svg)"), tr("PDF document (*.pdf)")},
                  [shown = figure_, size = chosen_size()](const std::filesystem::path& file) {
                    export_figure(shown, file, size);
                  });
    });
    take_preset(0);
  }

 private:
  QSpinBox* side_box(const QString& name) {
    auto* box = new QSpinBox;
    box->setAccessibleName(name);
    box->setRange(200, 2500);
    box->setKeyboardTracking(false);
    connect(box, &QSpinBox::valueChanged, this, &ImageDialog::show_preview);
    return box;
  }

  [[nodiscard]] FigureSize chosen_size() const {
    return {width_->value(), height_->value(), density_};
  }

  void take_preset(int index) {
    const FigureSize& preset = size_presets.at(index).size;
    const QSignalBlocker quiet_width(width_);
    const QSignalBlocker quiet_height(height_);
    density_ = preset.density;
    width_->setValue(preset.width);
    height_->setValue(preset.height);
    show_preview();
  }

  void show_preview() {
    FigureSize shown = chosen_size();
    pixels_->setText(tr("%1 × %2 pixels as PNG")
                         .arg(qRound(shown.width * density_))
                         .arg(qRound(shown.height * density_)));
    shown.density = devicePixelRatioF() * std::min(1.0 * preview_->width() / shown.width,
                                                   1.0 * preview_->height() / shown.height);
    QPixmap picture = QPixmap::fromImage(figure_image(figure_, shown));
    picture.setDevicePixelRatio(devicePixelRatioF());
    preview_->setPixmap(picture);
  }

  Figure figure_;
  double density_ = 1;
  QLabel* preview_ = new QLabel;
  QLabel* pixels_ = make_label({}, "muted");
  QSpinBox* width_ = side_box(tr("Width"));
  QSpinBox* height_ = side_box(tr("Height"));
};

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

void ask_to_export_image(QWidget* parent, const Figure& figure, const QString& name) {
  (new ImageDialog(parent, figure, name))->open();
}

void ask_to_export_data(QWidget* parent, const Figure& figure, const QString& name) {
  ask_to_save(parent, QObject::tr("Export data"), name, {QObject::tr("CSV (*.csv)")},
              [figure](const auto& file) { write_file(file, chart_csv(figure.charts)); });
}

void ask_to_export_table(QWidget* parent, const Table& table, const QString& name) {
  ask_to_save(parent, QObject::tr("Export table"), name,
              {QObject::tr("CSV (*.csv)"), QObject::tr("Markdown (*.md)"),
               QObject::tr("LaTeX (*.tex)"), QObject::tr("Text (*.txt)")},
              [table](const auto& file) { export_table(table, file); });
}

}  // namespace noiselens

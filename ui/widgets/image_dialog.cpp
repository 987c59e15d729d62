#include "ui/widgets/image_dialog.h"

#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <array>

#include "base/text.h"
#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/charts/export.h"
#include "ui/charts/sheet.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"
#include "ui/widgets/export_settings.h"

namespace noiselens {
namespace {

struct SizePreset {
  const char* name;
  FigureSize size;
};

const std::array<SizePreset, 4>& size_presets() {
  static const std::array<SizePreset, 4> presets{
      {{"Screen", {960, 600, 2}},
       {"Paper, one column", printed_size(88, 60, LengthUnit::millimetres)},
       {"Paper, page width", printed_size(180, 90, LengthUnit::millimetres)},
       {"Slide (16:9)", {1280, 720, 1.5}}}};
  return presets;
}

QLineEdit* text_box(const QString& name, const QString& placeholder) {
  auto* box = new QLineEdit;
  box->setAccessibleName(name);
  box->setPlaceholderText(placeholder);
  return box;
}

QDoubleSpinBox* number_box(const QString& name) {
  auto* box = new QDoubleSpinBox;
  box->setAccessibleName(name);
  box->setKeyboardTracking(false);
  box->setCorrectionMode(QAbstractSpinBox::CorrectToNearestValue);
  return box;
}

QHBoxLayout* row_of(std::initializer_list<QWidget*> widgets) {
  auto* row = make_row();
  for (QWidget* widget : widgets) {
    row->addWidget(widget, qobject_cast<QLabel*>(widget) != nullptr ||
                                   qobject_cast<QCheckBox*>(widget) != nullptr
                               ? 0
                               : 1);
  }
  return row;
}

/// The label, the range and the kind of one axis. What is left as the figure has it is no choice.
class AxisFields {
 public:
  AxisFields(const QString& name, const Figure& figure, Axis Chart::*axis)
      : name_(name),
        label_(text_box(QObject::tr("%1 label").arg(name), QObject::tr("none"))),
        lower_(text_box(QObject::tr("%1 from").arg(name), QObject::tr("auto"))),
        upper_(text_box(QObject::tr("%1 to").arg(name), QObject::tr("auto"))),
        logarithmic_(new QCheckBox(QObject::tr("log"))),
        own_(figure.charts.front().*axis) {
    logarithmic_->setAccessibleName(QObject::tr("Logarithmic %1").arg(name));
    for (const Chart& chart : figure.charts) {
      if ((chart.*axis).title != own_.title) {
        own_.title.clear();
        label_->setPlaceholderText(QObject::tr("each panel's own"));
      }
    }
  }

  void add_to(QFormLayout& form, const AxisStyle& style) {
    label_->setText(qt(style.label.value_or(own_.title)));
    lower_->setText(style.lower ? qt(number_text(*style.lower)) : "");
    upper_->setText(style.upper ? qt(number_text(*style.upper)) : "");
    logarithmic_->setChecked(style.logarithmic.value_or(own_.logarithmic));
    form.addRow(label_->accessibleName(), label_);
    form.addRow(QObject::tr("%1 range").arg(name_),
                row_of({lower_, make_label(QObject::tr("to")), upper_, logarithmic_}));
  }

  /// Throws `InputError` for an end that is no number.
  [[nodiscard]] AxisStyle style() const {
    AxisStyle chosen{.lower = end_in(*lower_), .upper = end_in(*upper_)};
    if (label_->text() != qt(own_.title)) {
      chosen.label = label_->text().toStdString();
    }
    if (logarithmic_->isChecked() != own_.logarithmic) {
      chosen.logarithmic = logarithmic_->isChecked();
    }
    return chosen;
  }

 private:
  [[nodiscard]] std::optional<double> end_in(const QLineEdit& box) const {
    const std::optional<double> end = typed_number(box.text());
    if (!end && !box.text().trimmed().isEmpty()) {
      throw InputError("the " + name_.toStdString() + " range takes " +
                       (own_.epoch ? "seconds from the log's start" : "numbers such as 0.5"));
    }
    return end;
  }

  QString name_;
  QLineEdit* label_;
  QLineEdit* lower_;
  QLineEdit* upper_;
  QCheckBox* logarithmic_;
  Axis own_;
};

class ImageDialog : public QDialog {
 public:
  ImageDialog(QWidget* card, Figure figure, const QString& name)
      : QDialog(card->window()), figure_(std::move(figure)) {
    setWindowTitle(tr("Export image"));
    setAttribute(Qt::WA_DeleteOnClose);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    export_ = buttons->addButton(tr("Export…"), QDialogButtonBox::AcceptRole);
    export_->setDefault(true);
    preview_->setObjectName("preview");
    preview_->setFixedSize(600, 400);
    preview_->setAlignment(Qt::AlignCenter);
    remark_->setObjectName("export-remark");
    auto* top = make_row(nullptr, 16);
    top->addWidget(preview_);
    top->addWidget(make_form(stored_export_settings(name, figure_)));
    auto* foot = make_row();
    foot->addWidget(remark_, 1);
    foot->addWidget(buttons);
    auto* column = new QVBoxLayout(this);
    column->addLayout(top);
    column->addLayout(foot);

    connect_fields();
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [=, this] { finish(card, name); });
    show_preview();
  }

 private:
  QWidget* make_form(const ExportSettings& stored) {
    const FigureStyle& style = stored.style;
    for (const SizePreset& preset : size_presets()) {
      presets_->addItem(tr(preset.name));
    }
    presets_->setPlaceholderText(tr("Your own"));
    show_size(stored.size);
    format_->setCurrentText(stored.format.toUpper());
    colours_->setCurrentIndex(style.print ? 1 : 0);
    legend_->setCurrentIndex(static_cast<int>(style.legend));
    font_->setText(style.font_points ? qt(number_text(*style.font_points)) : "");
    titled_->setChecked(style.title != "");
    title_->setText(qt(style.title.value_or("").empty() ? own_title() : *style.title));
    notes_->setChecked(style.notes);

    auto* panel = new QWidget;
    panel->setFixedWidth(320);
    auto* form = new QFormLayout(panel);
    form->setContentsMargins({});
    form->addRow(tr("Size"), presets_);
    form->addRow("", row_of({width_, make_label("×"), height_, unit_}));
    form->addRow(tr("Format"), format_);
    form->addRow(tr("Style"), colours_);
    form->addRow(tr("Font size"), row_of({font_, make_label(tr("points"))}));
    form->addRow(tr("Legend"), legend_);
    form->addRow(titled_, title_);
    form->addRow(notes_);
    x_.add_to(*form, style.x);
    y_.add_to(*form, style.y);
    return panel;
  }

  void connect_fields() {
    connect(presets_, &QComboBox::activated, this,
            [this](int index) { show_size(size_presets().at(index).size); });
    connect(unit_, &QComboBox::activated, this, [this](int index) {
      size_.unit = static_cast<LengthUnit>(index);
      take_size(size_.width / pixels_in(size_.unit), size_.height / pixels_in(size_.unit));
    });
    for (QDoubleSpinBox* side : {width_, height_}) {
      connect(side, &QDoubleSpinBox::valueChanged, this, [this] {
        take_size(width_->value(), height_->value());
        show_preview();
      });
    }
    for (QComboBox* combo : findChildren<QComboBox*>()) {
      connect(combo, &QComboBox::activated, this, &ImageDialog::show_preview);
    }
    for (QLineEdit* box : findChildren<QLineEdit*>()) {
      connect(box, &QLineEdit::textEdited, this, &ImageDialog::show_preview);
    }
    for (QCheckBox* box : findChildren<QCheckBox*>()) {
      connect(box, &QCheckBox::clicked, this, &ImageDialog::show_preview);
    }
  }

  /// In a grid, each panel keeps its own.
  [[nodiscard]] std::string own_title() const {
    return figure_.stacked || figure_.charts.size() == 1 ? figure_.charts.front().title : "";
  }

  void take_size(double width, double height) {
    show_size(size_.unit == LengthUnit::pixels ? FigureSize{std::round(width), std::round(height)}
                                               : printed_size(width, height, size_.unit));
  }

  void show_size(const FigureSize& size) {
    size_ = size;
    const double unit = pixels_in(size.unit);
    for (const auto& [box, pixels] : {std::pair(width_, size.width), {height_, size.height}}) {
      const QSignalBlocker quiet(box);
      box->setDecimals(static_cast<int>(size.unit));
      box->setRange(102 / unit, 6000 / unit);
      box->setValue(pixels / unit);
    }
    unit_->setCurrentIndex(static_cast<int>(size.unit));
    const auto* preset = std::ranges::find(size_presets(), size, &SizePreset::size);
    presets_->setCurrentIndex(
        preset == size_presets().end() ? -1 : static_cast<int>(preset - size_presets().begin()));
  }

  /// Throws `InputError`.
  [[nodiscard]] ExportSettings chosen() const {
    FigureStyle style{.notes = notes_->isChecked(),
                      .x = x_.style(),
                      .y = y_.style(),
                      .legend = static_cast<LegendPlace>(legend_->currentIndex()),
                      .font_points = typed_number(font_->text()),
                      .print = colours_->currentIndex() == 1};
    if (!font_->text().trimmed().isEmpty() &&
        !(style.font_points >= least_font_points && style.font_points <= most_font_points)) {
      throw InputError("the font size must be from " + number_text(least_font_points) + " to " +
                       number_text(most_font_points) + " points");
    }
    if (!titled_->isChecked()) {
      style.title = "";
    } else if (title_->text() != qt(own_title())) {
      style.title = title_->text().toStdString();
    }
    return {size_, style, format_->currentText().toLower()};
  }

  void show_preview() {
    title_->setEnabled(titled_->isChecked());
    try {
      const Sheet sheet(figure_, size_, chosen().style);
      QPixmap picture(sheet.size().scaled(preview_->size(), Qt::KeepAspectRatio).toSize() *
                      devicePixelRatioF());
      sheet.paint(picture);
      picture.setDevicePixelRatio(devicePixelRatioF());
      preview_->setPixmap(picture);
      const QString facts = tr("Text of %1 points. As PNG it has %2 × %3 pixels.")
                                .arg(shown_number(sheet.font_points(), 2))
                                .arg(qRound(size_.width * size_.density))
                                .arg(qRound(size_.height * size_.density));
      set_role(remark_, sheet.warning().empty() ? "muted" : "warning");
      show_note(remark_, sheet.warning().empty() ? facts : qt(sheet.warning()));
      export_->setEnabled(true);
    } catch (const InputError& error) {
      set_role(remark_, "error");
      show_note(remark_, capitalised(qt(error.what())) + ".");
      export_->setEnabled(false);
    }
  }

  void finish(QWidget* card, const QString& name) {
    const ExportSettings settings = chosen();
    store_export_settings(settings, name, figure_);
    accept();
    ask_to_save(card, windowTitle(), name,
                {QString("%1 (*.%2)").arg(settings.format.toUpper(), settings.format)},
                [figure = figure_, settings](const std::filesystem::path& file) {
                  export_figure(figure, file, settings.size, settings.style);
                });
  }

  Figure figure_;
  FigureSize size_;
  QLabel* preview_ = new QLabel;
  QLabel* remark_ = make_note();
  QPushButton* export_ = nullptr;
  QComboBox* presets_ = make_combo(tr("Size"));
  QDoubleSpinBox* width_ = number_box(tr("Width"));
  QDoubleSpinBox* height_ = number_box(tr("Height"));
  QComboBox* unit_ = make_combo(tr("Unit"), {"px", "mm", "in"}, "quiet");
  QComboBox* format_ = make_combo(tr("Format"), {"PNG", "SVG", "PDF"});
  QComboBox* colours_ = make_combo(tr("Style"), {tr("Colour"), tr("Print, in grey")});
  QLineEdit* font_ = text_box(tr("Font size"), tr("auto"));
  QComboBox* legend_ = make_combo(tr("Legend"), {tr("Top"), tr("Bottom"), tr("Right"), tr("None")});
  QCheckBox* titled_ = new QCheckBox(tr("Title"));
  QLineEdit* title_ = text_box(tr("Text of the title"), {});
  QCheckBox* notes_ = new QCheckBox(tr("Notes"));
  AxisFields x_{"x", figure_, &Chart::x};
  AxisFields y_{"y", figure_, &Chart::y};
};

}  // namespace

void ask_to_export_image(QWidget* parent, const Figure& figure, const QString& name) {
  (new ImageDialog(parent, figure, name))->open();
}

}  // namespace noiselens

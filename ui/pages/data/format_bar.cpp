#include "ui/pages/data/format_bar.h"

#include <QCheckBox>
#include <QLineEdit>
#include <QRegularExpressionValidator>
#include <QSpinBox>
#include <QToolTip>

#include "base/strings.h"
#include "base/text.h"
#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/pages/data/column_roles.h"
#include "ui/pages/data/option_words.h"
#include "ui/widgets/controls.h"

namespace noiselens {
namespace {

template <class Enum>
QComboBox* choice_combo(std::span<const Choice<Enum>> choices) {
  QComboBox* combo = make_combo({});
  for (const Choice<Enum>& choice : choices) {
    combo->addItem(qt(choice.title), qt(choice.name));
  }
  combo->setPlaceholderText(FormatBar::tr("Choose…"));
  return combo;
}

QSpinBox* line_box(int least) {
  auto* box = new QSpinBox;
  box->setRange(least, 999'999);
  box->setKeyboardTracking(false);
  ignore_stray_wheel(box);
  return box;
}

/// Columns that were picked under another layout would now be others.
void forget_columns(LogOptions& options) {
  forget_roles(options);
  options.where.clear();
}

QString rows_text(const RowSelection& rows) {
  return rows == RowSelection{} ? QString()
                                : QString::number(rows.first) + ":" +
                                      (rows.last == SIZE_MAX ? "" : QString::number(rows.last));
}

}  // namespace

FormatBar::FormatBar()
    : encoding_(make_combo({})),
      separator_(choice_combo(separator_choices())),
      decimal_(choice_combo(decimal_choices())),
      header_line_(line_box(0)),
      data_line_(line_box(1)),
      time_format_(choice_combo(time_format_choices())),
      missing_(new QLineEdit),
      rows_(new QLineEdit),
      sort_(new QCheckBox(control_name("--sort"))) {
  for (const std::string_view name : encoding_choices()) {
    encoding_->addItem(qt(name));
  }
  header_line_->setSpecialValueText(tr("None"));
  missing_->setPlaceholderText(tr("further words or codes, as in -999, ERR"));
  rows_->setPlaceholderText(tr("all, or as in 101:200"));
  rows_->setValidator(new QRegularExpressionValidator(
      QRegularExpression(R"(([1-9]\d{0,11})?(:([1-9]\d{0,11})?)?)"), rows_));
  QBoxLayout* layout_row = make_row(nullptr, 10);
  add_field(*layout_row, "--encoding", encoding_, 4);
  add_field(*layout_row, "--separator", separator_, 4);
  add_field(*layout_row, "--decimal", decimal_, 4);
  add_field(*layout_row, "--header-line", header_line_, 3);
  add_field(*layout_row, "--data-line", data_line_, 3);
  add_field(*layout_row, "--time-format", time_format_, 7);
  QBoxLayout* rows_row = make_row(nullptr, 10);
  add_field(*rows_row, "--missing", missing_, 2);
  add_field(*rows_row, "--rows", rows_, 1);
  rows_row->addWidget(sort_, 1, Qt::AlignBottom);
  QBoxLayout* column = make_column(this, 4);
  column->addLayout(layout_row);
  column->addLayout(rows_row);

  on_choice(encoding_, [](LogOptions& options, int index) {
    options.encoding = encoding_choices()[index];
    forget_columns(options);
  });
  on_choice(separator_, [](LogOptions& options, int index) {
    options.separator = separator_choices()[index].value;
    forget_columns(options);
  });
  on_choice(decimal_, [](LogOptions& options, int index) {
    options.decimal = decimal_choices()[index].value;
  });
  on_choice(time_format_, [](LogOptions& options, int index) {
    options.time_format = time_format_choices()[index].value;
  });
  on_line(header_line_, [](LogOptions& options, std::size_t line) {
    options.header_line = line;
    if (options.data_line && *options.data_line <= line) {
      options.data_line.reset();
    }
    forget_columns(options);
  });
  on_line(data_line_, [](LogOptions& options, std::size_t line) { options.data_line = line; });
  connect(missing_, &QLineEdit::editingFinished, this, &FormatBar::take_missing);
  connect(rows_, &QLineEdit::editingFinished, this, &FormatBar::take_rows);
  connect(sort_, &QCheckBox::clicked, this,
          [this](bool on) { correct([&](LogOptions& options) { options.sort = on; }); });
}

void FormatBar::add_field(QBoxLayout& row, const char* flag, QWidget* control, int stretch) {
  control->setAccessibleName(control_name(flag));
  QLabel* label = make_label(control_name(flag), "muted");
  auto* column = make_column(nullptr, 2);
  column->addWidget(label);
  column->addWidget(control, 1);
  control->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
  row.addLayout(column, stretch);
  fields_.push_back({flag, label, control});
}

void FormatBar::correct(const std::function<void(LogOptions&)>& change) {
  LogOptions options = options_;
  change(options);
  emit corrected(options);
}

void FormatBar::on_choice(QComboBox* combo, std::function<void(LogOptions&, int)> change) {
  connect(combo, &QComboBox::activated, this, [this, change = std::move(change)](int index) {
    correct([&](LogOptions& options) { change(options, index); });
  });
}

void FormatBar::on_line(QSpinBox* box, std::function<void(LogOptions&, std::size_t)> change) {
  connect(box, &QSpinBox::valueChanged, this, [this, change = std::move(change)](int line) {
    correct([&](LogOptions& options) { change(options, static_cast<std::size_t>(line)); });
  });
}

void FormatBar::take_missing() {
  correct([this](LogOptions& options) {
    options.missing = split(missing_->text().toStdString(), ',');
    std::erase(options.missing, "");
  });
}

void FormatBar::take_rows() {
  const QString text = rows_->text();
  try {
    const RowSelection rows =
        parse_row_range((text.contains(':') ? text : text + ":").toStdString());
    set_role(rows_, "");
    correct([&](LogOptions& options) { options.rows = rows; });
  } catch (const InputError&) {
    set_role(rows_, "invalid");
    QToolTip::showText(rows_->mapToGlobal(rows_->rect().bottomLeft()),
                       tr("The last row cannot come before the first."), rows_);
  }
}

void FormatBar::set_preview(const LogPreview& preview, const LogOptions& options) {
  const QSignalBlocker quiet(this);
  const LogFormat& format = preview.format;
  // A log that arrives must not wipe out what is being typed.
  const LogOptions before = std::exchange(options_, options);
  if (options.missing != before.missing) {
    missing_->setText(qt(join(options.missing)));
  }
  if (options.rows != before.rows) {
    rows_->setText(rows_text(options.rows));
    set_role(rows_, "");
  }
  encoding_->setCurrentText(qt(options.encoding.value_or(format.encoding)));
  separator_->setCurrentIndex(static_cast<int>(options.separator.value_or(format.separator)));
  decimal_->setCurrentIndex(static_cast<int>(options.decimal.value_or(format.decimal)));
  header_line_->setValue(static_cast<int>(options.header_line.value_or(format.header_line)));
  data_line_->setValue(static_cast<int>(options.data_line.value_or(format.data_line)));
  time_format_->setCurrentIndex(static_cast<int>(options.time_format.value_or(format.time_format)));
  time_format_->setEnabled(!format.roles.time.empty());
  sort_->setChecked(options.sort);
  sort_->setEnabled(time_format_->isEnabled() || options.sort);
  // These two are detected from the columns that are in use.
  const bool detected = !format.roles.readings.empty();
  for (const auto& [combo, given] : {std::pair(decimal_, options.decimal.has_value()),
                                     std::pair(time_format_, options.time_format.has_value())}) {
    combo->setPlaceholderText(detected ? tr("Choose…") : tr("Not known yet"));
    if (!detected && !given) {
      combo->setCurrentIndex(-1);
    }
  }
  const QString problem = qt(preview.problem);
  for (const Field& field : fields_) {
    const bool named = problem.contains(field.flag);
    set_role(field.label, named ? "error" : "muted");
    // Where two readings are possible, neither may look as if it had been detected.
    auto* combo = qobject_cast<QComboBox*>(field.control);
    if (combo != nullptr && named && problem.contains("is ambiguous")) {
      combo->setCurrentIndex(-1);
    }
  }
}

}  // namespace noiselens

#include "ui/pages/data/format_bar.h"

#include <QRegularExpression>
#include <QSpinBox>

#include "ui/base/strings.h"
#include "ui/widgets/controls.h"

namespace noiselens {
namespace {

template <class Enum>
QComboBox* choice_combo(const QString& name, std::span<const Choice<Enum>> choices) {
  QComboBox* combo = make_combo(name);
  for (const Choice<Enum>& choice : choices) {
    combo->addItem(qt(choice.title), qt(choice.name));
  }
  combo->setPlaceholderText(FormatBar::tr("Choose…"));
  return combo;
}

QSpinBox* line_box(const QString& name, int least) {
  auto* box = new QSpinBox;
  box->setAccessibleName(name);
  box->setRange(least, 999'999);
  box->setKeyboardTracking(false);
  ignore_stray_wheel(box);
  return box;
}

/// Columns that were picked under another layout would now be others.
void forget_columns(LogOptions& options) {
  options.time = options.readings = options.truth = options.inputs = std::nullopt;
}

}  // namespace

FormatBar::FormatBar()
    : encoding_(make_combo(tr("Encoding"))),
      separator_(choice_combo(tr("Separator"), separator_choices())),
      decimal_(choice_combo(tr("Decimal mark"), decimal_choices())),
      header_line_(line_box(tr("Header line"), 0)),
      data_line_(line_box(tr("First data line"), 1)),
      time_format_(choice_combo(tr("Time format"), time_format_choices())) {
  make_row(this, 10);
  for (const std::string_view name : encoding_choices()) {
    encoding_->addItem(qt(name));
  }
  header_line_->setSpecialValueText(tr("None"));
  add_field("--encoding", encoding_, 4);
  add_field("--separator", separator_, 4);
  add_field("--decimal", decimal_, 4);
  add_field("--header-line", header_line_, 3);
  add_field("--data-line", data_line_, 3);
  add_field("--time-format", time_format_, 7);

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
}

void FormatBar::add_field(const char* flag, QWidget* control, int stretch) {
  QLabel* label = make_label(control->accessibleName(), "muted");
  auto* column = make_column(nullptr, 2);
  column->addWidget(label);
  column->addWidget(control, 1);
  control->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
  static_cast<QBoxLayout*>(layout())->addLayout(column, stretch);
  fields_.push_back({flag, label, control});
}

void FormatBar::on_choice(QComboBox* combo, std::function<void(LogOptions&, int)> change) {
  connect(combo, &QComboBox::activated, this, [this, change = std::move(change)](int index) {
    LogOptions options = options_;
    change(options, index);
    emit corrected(options);
  });
}

void FormatBar::on_line(QSpinBox* box, std::function<void(LogOptions&, std::size_t)> change) {
  connect(box, &QSpinBox::valueChanged, this, [this, change = std::move(change)](int line) {
    LogOptions options = options_;
    change(options, static_cast<std::size_t>(line));
    emit corrected(options);
  });
}

void FormatBar::set_preview(const LogPreview& preview, const LogOptions& options) {
  const QSignalBlocker quiet(this);
  const LogFormat& format = preview.format;
  options_ = options;
  encoding_->setCurrentText(qt(options.encoding.value_or(format.encoding)));
  separator_->setCurrentIndex(static_cast<int>(options.separator.value_or(format.separator)));
  decimal_->setCurrentIndex(static_cast<int>(options.decimal.value_or(format.decimal)));
  header_line_->setValue(static_cast<int>(options.header_line.value_or(format.header_line)));
  data_line_->setValue(static_cast<int>(options.data_line.value_or(format.data_line)));
  time_format_->setCurrentIndex(static_cast<int>(options.time_format.value_or(format.time_format)));
  time_format_->setEnabled(!format.roles.time.empty());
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

QString FormatBar::in_window_terms(const std::string& message) const {
  // The first alternative steps over the file's own text, which stands in quotation marks.
  static const QRegularExpression option(
      R"("[^"]*"|(?<= )(?:(--y and --time|--time none|--(?:y|time|truth|input)(?![\w-]))|)"
      R"((--[a-z-]+)(?: ([a-z-]+))?))");
  const QString text = qt(message);
  QString result;
  qsizetype done = 0;
  for (const QRegularExpressionMatch& match : option.globalMatch(text)) {
    QString words = match.captured();
    if (!match.captured(1).isEmpty()) {
      words = words == "--time none" ? tr("“Not used” in the time column's heading")
                                     : tr("the column headings below");
    } else if (!match.captured(2).isEmpty()) {
      words = control_words(match.captured(2), match.captured(3));
    }
    result += text.mid(done, match.capturedStart() - done) + words;
    done = match.capturedEnd();
  }
  return result + text.mid(done);
}

QString FormatBar::control_words(const QString& flag, const QString& next_word) const {
  const QString rest = next_word.isEmpty() ? QString() : " " + next_word;
  const auto field = std::find_if(fields_.begin(), fields_.end(),
                                  [&](const Field& each) { return each.flag == flag; });
  if (field == fields_.end()) {
    return flag + rest;
  }
  const auto* combo = qobject_cast<QComboBox*>(field->control);
  const int value = combo == nullptr ? -1 : combo->findData(next_word);
  return value < 0 ? "“" + field->label->text() + "”" + rest
                   : tr("“%1: %2”").arg(field->label->text(), combo->itemText(value));
}

}  // namespace noiselens

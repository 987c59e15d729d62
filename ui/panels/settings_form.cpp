#include "ui/panels/settings_form.h"

#include <QLineEdit>
#include <algorithm>

#include "ui/base/strings.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/slider_box.h"

namespace noiselens {

std::vector<Field> fields_of(const Description& description, const Settings& settings,
                             const std::string& prefix) {
  std::vector<Field> fields;
  for (const Parameter& parameter : description.parameters) {
    const auto given = settings.find(parameter.key);
    Field field{.label = qt(parameter.key).replace('_', ' '),
                .rule = parameter,
                .value = given == settings.end() ? parameter.fallback : given->second,
                .optional = !parameter.example};
    field.rule.key = prefix + parameter.key;
    if ((parameter.kind == Kind::covariance || parameter.kind == Kind::number_or_list) &&
        field.value && std::holds_alternative<double>(*field.value)) {
      field.rule.kind = Kind::number;
      field.rule.range = non_negative;
    }
    const Kind kind = field.rule.kind;
    if (kind == Kind::number || kind == Kind::integer || !parameter.choices.empty()) {
      fields.push_back(std::move(field));
    }
  }
  return fields;
}

SettingsForm::SettingsForm() { make_column(this, 3); }

void SettingsForm::set_fields(const std::vector<Field>& fields) {
  const bool same_rows = std::equal(
      fields.begin(), fields.end(), fields_.begin(), fields_.end(), [](auto& a, auto& b) {
        return a.rule.key == b.rule.key && a.rule.help == b.rule.help && a.group == b.group &&
               a.rule.slider.lower == b.rule.slider.lower &&
               a.rule.slider.upper == b.rule.slider.upper;
      });
  fields_ = fields;
  if (!same_rows) {
    rebuild();
  }
  for (std::size_t row = 0; row < fields_.size(); ++row) {
    show_value(row);
  }
}

void SettingsForm::refuse(const std::string& key, const QString& message) {
  for (std::size_t row = 0; row < fields_.size(); ++row) {
    if (fields_[row].rule.key == key) {
      show_value(row);
      if (auto* box = qobject_cast<SliderBox*>(controls_[row])) {
        box->show_error(message);
      }
    }
  }
}

void SettingsForm::rebuild() {
  // One of the old controls may be signalling right now, or be in the middle of a drag.
  emit drag_ended();
  while (QLayoutItem* item = layout()->takeAt(0)) {
    item->widget()->blockSignals(true);
    item->widget()->hide();
    item->widget()->deleteLater();
    delete item;
  }
  controls_.clear();
  for (int groups = 0; const Field& field : fields_) {
    if (!field.group.isEmpty()) {
      add_group(field.group, groups++);
    }
    controls_.push_back(add_row(field));
  }
  int widest = 0;
  for (const Field& field : fields_) {
    widest = std::max(widest, row_label_width(field.label));
  }
  for (QLabel* label : findChildren<QLabel*>(row_label_name)) {
    label->setFixedWidth(widest);
  }
  // New widgets come last in the window's order of focus, and these belong here.
  QWidget* previous = this;
  for (QWidget* control : findChildren<QWidget*>()) {
    if ((control->focusPolicy() & Qt::TabFocus) != 0 && control->window() == window()) {
      setFocusPolicy(Qt::TabFocus);
      setTabOrder(std::exchange(previous, control), control);
      setFocusPolicy(Qt::NoFocus);
    }
  }
}

void SettingsForm::add_group(const QString& heading, int index) {
  auto* group = new QWidget;
  QToolButton* remove = make_icon_button(Glyph::close, tr("Remove %1").arg(heading.toLower()));
  remove->setIconSize({12, 12});
  remove->setFixedSize(18, 18);
  auto* row = make_row(group);
  row->addWidget(make_label(heading, "muted"), 1);
  row->addWidget(remove);
  layout()->addWidget(group);
  connect(remove, &QToolButton::clicked, this, [this, index] { emit group_removed(index); });
}

QWidget* SettingsForm::add_row(const Field& field) {
  const std::string key = field.rule.key;
  if (field.rule.kind == Kind::choice) {
    QComboBox* combo = make_combo(field.label);
    combo->setObjectName(qt(key));
    for (const std::string& choice : field.rule.choices) {
      combo->addItem(qt(choice));
    }
    QWidget* row = make_labelled(field.label, combo);
    row->setToolTip(plain_tip(qt(field.rule.help)));
    layout()->addWidget(row);
    connect(combo, &QComboBox::activated, this,
            [this, key, combo] { emit changed(key, combo->currentText().toStdString()); });
    return combo;
  }
  auto* box = new SliderBox(field.label, field.rule);
  box->set_optional(field.optional);
  if (!field.blank.isEmpty()) {
    box->box()->setPlaceholderText(field.blank);
  }
  layout()->addWidget(box);
  connect(box, &SliderBox::changed, this, [this, key](double value) { emit changed(key, value); });
  connect(box, &SliderBox::cleared, this, [this, key] { emit changed(key, std::nullopt); });
  connect(box, &SliderBox::drag_started, this, &SettingsForm::drag_started);
  connect(box, &SliderBox::drag_ended, this, &SettingsForm::drag_ended);
  return box;
}

void SettingsForm::show_value(std::size_t row) {
  const auto& value = fields_[row].value;
  controls_[row]->setEnabled(fields_[row].enabled);
  if (auto* box = qobject_cast<SliderBox*>(controls_[row])) {
    // A seed too large for a double is held as its digits.
    const auto* digits = value ? std::get_if<std::string>(&*value) : nullptr;
    if (digits != nullptr) {
      box->set_value(qt(*digits).toDouble());
    } else {
      box->set_value(value ? std::optional(std::get<double>(*value)) : std::nullopt);
    }
  } else if (value) {
    static_cast<QComboBox*>(controls_[row])->setCurrentText(qt(std::get<std::string>(*value)));
  }
}

}  // namespace noiselens

#include "ui/panels/system_editor.h"

#include <QPushButton>
#include <algorithm>

#include "base/strings.h"
#include "model/catalog.h"
#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/document/system_changes.h"
#include "ui/panels/formula_editor.h"
#include "ui/panels/matrix_dialog.h"
#include "ui/panels/settings_form.h"
#include "ui/widgets/controls.h"

namespace noiselens {
namespace {

std::vector<Field> system_fields(const SystemSpec& system, const SystemShape& shape) {
  std::vector<Field> fields = fields_of(system_model(system.model), system.parameters, "system.");
  for (Field& field : fields) {
    if (field.rule.key == "system.axes" && !shape.anchors.empty()) {
      field.value = static_cast<double>(shape.axes);
      field.enabled = false;
    } else if (field.rule.key == "system.period" || field.rule.key == "system.height") {
      field.blank = QObject::tr("none");
    }
  }
  const bool has_heights = shape.height || (!shape.anchors.empty() && shape.anchors[0].size() == 3);
  std::erase_if(fields, [&](const Field& field) {
    return field.rule.key == (has_heights ? "system.period" : "system.height");
  });
  return fields;
}

}  // namespace

SystemEditor::SystemEditor(QWidget* parent)
    : QWidget(parent),
      model_(make_combo(tr("Model"))),
      formulas_(new FormulaEditor),
      form_(new SettingsForm),
      shape_(new ElidedLabel),
      matrices_(new QPushButton),
      warning_(make_note({}, "warning")),
      error_(make_note({}, "error")) {
  model_->setObjectName("system.model");
  matrices_->setObjectName("system.matrices");
  warning_->setObjectName("system.warning");
  for (const Description& model : system_models()) {
    model_->addItem(qt(model.title));
    model_->setItemData(model_->count() - 1, plain_tip(qt(model.help)), Qt::ToolTipRole);
  }
  auto* foot = make_row();
  foot->addWidget(shape_, 1);
  foot->addWidget(matrices_);
  auto* column = make_column(this, 4);
  column->addWidget(model_);
  column->addWidget(formulas_);
  column->addWidget(form_);
  column->addLayout(foot);
  column->addWidget(warning_);
  column->addWidget(error_);

  connect(model_, &QComboBox::activated, this, &SystemEditor::choose_model);
  connect(matrices_, &QPushButton::clicked, this, &SystemEditor::open_matrices);
  connect(formulas_, &FormulaEditor::changed, this, &SystemEditor::propose);
  connect(formulas_, &FormulaEditor::typing_started, this, &SystemEditor::drag_started);
  connect(formulas_, &FormulaEditor::typing_ended, this, &SystemEditor::drag_ended);
  connect(form_, &SettingsForm::changed, this, &SystemEditor::set_key);
  connect(form_, &SettingsForm::drag_started, this, &SystemEditor::drag_started);
  connect(form_, &SettingsForm::drag_ended, this, &SystemEditor::drag_ended);
}

void SystemEditor::set_system(const SystemSpec& system) {
  error_->hide();
  if (system == system_) {
    return;
  }
  system_ = system;
  const Description& model = system_model(system.model);
  const SystemShape shape = system_shape(system);
  model_->setCurrentIndex(static_cast<int>(&model - system_models().data()));
  model_->setToolTip(plain_tip(qt(model.help)));
  const bool has_formulas = model.find("next") != nullptr;
  formulas_->setVisible(has_formulas);
  if (has_formulas) {
    formulas_->set_system(system);
  }
  form_->set_fields(system_fields(system, shape));
  shape_->setText(qt(counted(shape.states, "state") + ", " + counted(shape.outputs, "output")));
  const QString lists = shape.anchors.empty() ? tr("Start, more…") : tr("Anchors, start…");
  matrices_->setText(system.model.empty() ? tr("Edit matrices…") : lists);
  show_note(warning_, observability_warning(system));
  if (dialog_ != nullptr) {
    dialog_->set_system(system);
  }
}

void SystemEditor::set_columns(std::vector<std::string> columns) {
  formulas_->set_columns(std::move(columns));
}

void SystemEditor::show_error(const QString& message) { show_note(error_, message); }

void SystemEditor::propose(const SystemSpec& system) {
  if (system != system_) {
    set_system(system);
    emit changed(system);
  }
}

void SystemEditor::set_key(const std::string& key, const std::optional<Value>& value) {
  SystemSpec system = system_;
  const std::string name = key.substr(key.find('.') + 1);
  if (value) {
    system.parameters.insert_or_assign(name, *value);
  } else {
    system.parameters.erase(name);
  }
  try {
    system_shape(system);
  } catch (const InputError& error) {
    form_->refuse(key, qt(error.what()));
    return;
  }
  // An emptied box shows its default again, even if the system is the same.
  form_->refuse(key, {});
  propose(system);
}

void SystemEditor::choose_model(int index) {
  const std::string& model = system_models()[index].name;
  if (model != system_.model) {
    propose(with_model(system_, model));
  }
}

void SystemEditor::open_matrices() {
  if (dialog_ == nullptr) {
    dialog_ = new MatrixDialog(this);
    dialog_->set_system(system_);
    connect(dialog_, &MatrixDialog::changed, this, &SystemEditor::propose);
    connect(dialog_, &MatrixDialog::typing_started, this, &SystemEditor::drag_started);
    connect(dialog_, &MatrixDialog::typing_ended, this, &SystemEditor::drag_ended);
  }
  dialog_->show();
  dialog_->raise();
}

}  // namespace noiselens

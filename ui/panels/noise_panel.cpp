#include "ui/panels/noise_panel.h"

#include <QCheckBox>

#include "base/limits.h"
#include "base/text.h"
#include "noise/catalog.h"
#include "noise/sensor.h"
#include "scenario/keys.h"
#include "ui/base/strings.h"
#include "ui/panels/help_dialog.h"
#include "ui/panels/settings_form.h"
#include "ui/views/noise_chart.h"
#include "ui/views/time_chart.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fold.h"

namespace noiselens {
namespace {

/// The key of a mixture's weights; empty in any other family.
std::string weights_key(const Description& family) {
  for (const Parameter& parameter : family.parameters) {
    if (parameter.kind == Kind::list && parameter.role == Role::weight) {
      return parameter.key;
    }
  }
  return {};
}

std::size_t component_count(const NoiseSpec& spec) {
  const std::string key = weights_key(noise_family(spec.family));
  return key.empty() ? 0 : list(spec.parameters, key).size();
}

/// A mixture's lists, as a group of fields for each component.
std::vector<Field> component_fields(const NoiseSpec& spec, const std::string& prefix) {
  const Description& family = noise_family(spec.family);
  const Settings settings = noise_keys(spec.family).resolve(spec.parameters, prefix);
  const std::size_t count = component_count(spec);
  std::vector<Field> fields;
  for (std::size_t i = 0; i < count; ++i) {
    QString group = count > 1 ? QObject::tr("Component %1").arg(i + 1) : "";
    for (const Parameter& rule : family.parameters) {
      Field field{.label = qt(rule.key).chopped(1),
                  .rule = rule,
                  .value = list(settings, rule.key)[i],
                  .enabled = count > 1 || rule.role != Role::weight,
                  .group = std::exchange(group, {})};
      field.rule.key = prefix + rule.key + "." + std::to_string(i + 1);
      field.rule.kind = Kind::number;
      fields.push_back(std::move(field));
    }
  }
  return fields;
}

/// A light copy of the last component, set apart from it so that it can be seen.
void add_component(Scenario& scenario, NoiseSpec& spec, const std::string& prefix) {
  const Description& family = noise_family(spec.family);
  const double spread = Noise(spec).spread();
  spec = transformed(spec, 0, 1);  // which writes out the defaults
  for (const Parameter& parameter : family.parameters) {
    auto& entries = std::get<List>(spec.parameters[parameter.key]);
    entries.push_back(parameter.role == Role::location ? rounded(entries.back() + 3 * spread, 2)
                                                       : entries.back());
  }
  set_value(scenario, prefix + weights_key(family) + "." + std::to_string(component_count(spec)),
            0.1);
}

}  // namespace

NoisePanel::NoisePanel(Document& document, Table table)
    : document_(document),
      table_(table == Table::noise ? "noise" : "assumed_noise"),
      specs_(table == Table::noise ? &Scenario::noise : &Scenario::assumed_noise),
      separate_(new QCheckBox(tr("Each output has its own"))),
      output_(make_combo(tr("Output"), {}, "quiet")),
      family_(make_combo(tr("Family"))),
      form_(new SettingsForm),
      add_(make_icon_button(Glyph::add, tr("Add a component"))),
      moments_(new ElidedLabel),
      hold_(new QCheckBox(tr("Hold mean and variance"))),
      sensor_form_(new SettingsForm),
      sensor_(new Fold(qt(table_) + ".sensor", tr("Gain and wander"), sensor_form_, "group")) {
  lay_out();
  connect(&document, &Document::scenario_changed, this, &NoisePanel::show_scenario);
  connect(output_, &QComboBox::activated, this, &NoisePanel::show_scenario);
  connect(hold_, &QCheckBox::clicked, this, &NoisePanel::show_scenario);
  connect(separate_, &QCheckBox::clicked, this, &NoisePanel::separate_outputs);
  connect(family_, &QComboBox::activated, this, &NoisePanel::choose_family);
  connect(sensor_, &Fold::toggled, this, &NoisePanel::show_scenario);
  for (const SettingsForm* form : {form_, sensor_form_}) {
    connect(form, &SettingsForm::changed, this, &NoisePanel::set_key);
    connect(form, &SettingsForm::drag_started, this, [this] {
      before_drag_ = specs()[output()];
      document_.begin_gesture();
    });
    connect(form, &SettingsForm::drag_ended, this, [this] {
      if (std::exchange(before_drag_, std::nullopt)) {
        document_.end_gesture();
      }
    });
  }
  connect(add_, &QToolButton::clicked, this, [this] {
    edit(tr("add component"), [&](Scenario& scenario) {
      add_component(scenario, (scenario.*specs_)[output()], prefix());
    });
  });
  connect(form_, &SettingsForm::group_removed, this, [this](int index) {
    edit(tr("remove component"), [&](Scenario& scenario) {
      // With its weight at 0, the others add up to 1.
      const std::string weights = weights_key(noise_family(specs()[output()].family));
      set_value(scenario, prefix() + weights + "." + std::to_string(index + 1), 0.0);
      NoiseSpec& spec = (scenario.*specs_)[output()];
      spec = transformed(spec, 0, 1);
      for (const Parameter& parameter : noise_family(spec.family).parameters) {
        auto& entries = std::get<List>(spec.parameters.at(parameter.key));
        entries.erase(entries.begin() + index);
      }
    });
  });
  show_scenario();
}

void NoisePanel::lay_out() {
  const QString table = qt(table_);
  separate_->setObjectName(table + ".separate");
  output_->setObjectName(table + ".output");
  family_->setObjectName(table + ".family");
  add_->setObjectName(table + ".add");
  hold_->setObjectName(table + ".hold");
  hold_->setToolTip(
      plain_tip(tr("Move and stretch the noise after each change, so that only its "
                   "shape varies. The paper compares its noises this way.")));
  for (const Description& family : noise_families()) {
    family_->addItem(qt(family.title));
    family_->setItemData(family_->count() - 1, plain_tip(qt(family.help)), Qt::ToolTipRole);
  }
  QToolButton* help = make_icon_button(Glyph::help, tr("About this family"));
  connect(help, &QToolButton::clicked, this,
          [this] { show_help(this, "noise", qt(specs()[output()].family)); });

  auto* outputs = make_row();
  outputs->addWidget(separate_, 1);
  outputs->addWidget(output_);
  auto* family = make_row(nullptr, 2);
  family->addWidget(family_, 1);
  family->addWidget(add_);
  family->addWidget(help);
  auto* column = make_column(this, 4);
  column->addLayout(outputs);
  column->addLayout(family);
  column->addWidget(form_);
  column->addWidget(moments_);
  column->addWidget(hold_);
  column->addWidget(sensor_);
}

std::size_t NoisePanel::output() const {
  return std::min<std::size_t>(std::max(output_->currentIndex(), 0), specs().size() - 1);
}

std::string NoisePanel::prefix() const { return noise_prefix(table_, output(), specs().size()); }

void NoisePanel::show_scenario() {
  if (specs().empty()) {
    return;
  }
  const SystemShape shape = system_shape(document_.scenario().system);
  QStringList outputs;
  for (std::size_t i = 0; i < shape.outputs; ++i) {
    outputs << qt(output_name(shape, i));
  }
  set_items(output_, outputs);
  separate_->setVisible(shape.outputs > 1);
  separate_->setChecked(specs().size() > 1);
  output_->setVisible(specs().size() > 1);
  show_spec(specs()[output()]);
  show_sensor(specs()[output()]);
}

void NoisePanel::show_sensor(const NoiseSpec& spec) {
  QStringList unusual;
  for (const auto& [key, value] : with_sensor({}, sensor_of(spec)).parameters) {
    const auto* size = std::get_if<double>(&value);
    unusual << qt(key).replace('_', ' ') + (size != nullptr ? " " + shown_number(*size, 3) : "");
  }
  sensor_->set_summary(unusual.empty() ? tr("none") : unusual.join(", "));
  if (sensor_->is_open()) {
    sensor_form_->set_fields(fields_of(sensor_description(), spec.parameters, prefix()));
  }
}

void NoisePanel::show_spec(const NoiseSpec& spec) {
  const Description& family = noise_family(spec.family);
  const std::size_t components = component_count(spec);
  family_->setCurrentIndex(static_cast<int>(&family - noise_families().data()));
  family_->setToolTip(plain_tip(qt(family.help)));
  add_->setVisible(components > 0);
  add_->setEnabled(components < limits::mixture_components);
  moments_->setText(qt(moments_text(spec)));
  hold_->setEnabled(Noise(spec).variance().has_value());
  hold_->setChecked(hold_->isChecked() && hold_->isEnabled());

  auto fields = components > 0 ? component_fields(spec, prefix())
                               : fields_of(family, spec.parameters, prefix());
  for (Field& field : fields) {
    // The held moments fix the location and the scale.
    if (hold_->isChecked() && components < 2 && field.rule.role != Role::shape) {
      field.enabled = false;
    }
  }
  form_->set_fields(fields);
}

std::optional<QString> NoisePanel::edit(const QString& name,
                                        const std::function<void(Scenario&)>& change) {
  return document_.edit(name, [&](Scenario& scenario) {
    // Each move of a drag starts from the same noise, so that moving back restores it.
    const NoiseSpec before = before_drag_.value_or(specs()[output()]);
    (scenario.*specs_)[output()] = before;
    change(scenario);
    NoiseSpec& after = (scenario.*specs_)[output()];
    if (hold_->isChecked()) {
      validate(after, prefix());
      after = with_moments_of(after, before);
    }
  });
}

void NoisePanel::set_key(const std::string& key, const std::optional<Value>& value) {
  const auto refusal = edit(document_.key_name(key), [&](Scenario& scenario) {
    if (value) {
      set_value(scenario, key, *value);
    } else {
      (scenario.*specs_)[output()].parameters.erase(key.substr(prefix().size()));
    }
  });
  show_scenario();
  if (refusal) {
    form_->refuse(key, *refusal);
    sensor_form_->refuse(key, *refusal);
  }
}

void NoisePanel::choose_family(int index) {
  const Description& family = noise_families()[index];
  if (family.name == specs()[output()].family) {
    return;
  }
  const NoiseSpec spec =
      with_sensor({family.name, family.examples()}, sensor_of(specs()[output()]));
  hold_->setChecked(hold_->isChecked() && Noise(spec).variance());
  edit(tr("noise family"), [&](Scenario& scenario) { (scenario.*specs_)[output()] = spec; });
  show_scenario();
}

void NoisePanel::separate_outputs(bool separate) {
  const std::size_t count = separate ? static_cast<std::size_t>(output_->count()) : 1;
  document_.edit(tr("noise for each output"),
                 [&](Scenario& scenario) { (scenario.*specs_).assign(count, specs()[output()]); });
}

}  // namespace noiselens

#include "ui/panels/sidebar.h"

#include <QCheckBox>
#include <QScrollArea>
#include <QSettings>

#include "io/scenario_file.h"
#include "noise/catalog.h"
#include "scenario/parts.h"
#include "scenario/study_keys.h"
#include "ui/base/strings.h"
#include "ui/panels/filter_panel.h"
#include "ui/panels/noise_panel.h"
#include "ui/panels/settings_form.h"
#include "ui/panels/system_editor.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fold.h"

namespace noiselens {
namespace {

QString families_summary(const std::vector<NoiseSpec>& specs) {
  QStringList titles;
  for (const NoiseSpec& spec : specs) {
    titles << qt(noise_family(spec.family).title);
  }
  titles.removeDuplicates();
  return specs.empty() ? QObject::tr("the true one") : titles.join(", ");
}

/// Noise that is given for each output follows their number.
void take_system(Scenario& scenario, const SystemSpec& system) {
  scenario.system = system;
  for (auto* specs : {&scenario.noise, &scenario.assumed_noise}) {
    if (specs->size() > 1) {
      specs->resize(system_shape(system).outputs, NoiseSpec(specs->back()));
    }
  }
}

}  // namespace

Sidebar::Sidebar(Document& document) : document_(document) {
  setObjectName("sidebar");
  setFixedWidth(fixed_width);
  auto* content = new QWidget;
  sections_ = make_column(content, 0);
  sections_->setContentsMargins(12, 8, 12, 2);
  sections_->addWidget(scenario_chooser());
  sections_->addSpacing(6);
  add_section("noise", tr("Noise"), new NoisePanel(document, NoisePanel::Table::noise), true,
              [](const Scenario& scenario) { return families_summary(scenario.noise); });
  add_section("assumed", tr("Assumed noise"), assumed_noise_panel(), false,
              [](const Scenario& scenario) { return families_summary(scenario.assumed_noise); });
  add_section("system", tr("System"), system_panel(), false, [](const Scenario& scenario) {
    return qt(system_model(scenario.system.model).title) +
           (scenario.system.parameters.contains("anchors") ? tr(", anchors") : "") +
           (has_jumps(scenario) ? tr(", jumps") : "");
  });
  add_section("filters", tr("Filters"), filter_panels(), true, [](const Scenario& scenario) {
    return tr("%1 of %2").arg(chosen_filters(scenario).size()).arg(filter_kinds().size());
  });
  add_section("study", tr("Study"), study_panel(), false, [](const Scenario& scenario) {
    return tr("%1 × %2 steps%3")
        .arg(shown_count(scenario.study.trials), shown_count(scenario.study.steps),
             scenario.study.smooth ? tr(", smoothed") : "");
  });
  sections_->addStretch();

  auto* scroll = new QScrollArea;
  scroll->setWidget(content);
  scroll->setWidgetResizable(true);
  scroll->setFocusPolicy(Qt::NoFocus);
  scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  make_column(this)->addWidget(scroll);
}

void Sidebar::follow(const std::function<void(const Scenario&)>& show) {
  connect(&document_, &Document::scenario_changed, this, [=, this] { show(document_.scenario()); });
  show(document_.scenario());
}

void Sidebar::add_section(const char* name, const QString& title, QWidget* body, bool open,
                          const std::function<QString(const Scenario&)>& summary) {
  auto* rule = new QFrame;
  set_role(rule, "rule");
  body->setContentsMargins(0, 0, 0, 4);
  Fold* fold = folds_.emplace_back(new Fold(QString("section_") + name, title, body, "section"));
  follow([=](const Scenario& scenario) { fold->set_summary(summary(scenario)); });
  sections_->addWidget(rule);
  sections_->addWidget(fold);
  fold->set_open(open);
}

QWidget* Sidebar::scenario_chooser() {
  QComboBox* combo = make_combo(tr("Scenario"));
  combo->setObjectName("scenario");
  setFocusProxy(combo);
  std::vector<Scenario> builtins;
  for (const std::string& name : builtin_scenario_names()) {
    combo->addItem(qt(builtins.emplace_back(load_scenario(name)).title), qt(name));
  }
  // Any scenario but a built-in one has an item of its own at the end.
  const auto show = [=, this](const Scenario& scenario) {
    const auto index = std::find(builtins.begin(), builtins.end(), scenario) - builtins.begin();
    const int own = static_cast<int>(builtins.size());
    if (index < own && document_.origin().file.empty()) {
      combo->removeItem(own);
      combo->setCurrentIndex(static_cast<int>(index));
      return;
    }
    if (combo->count() == own) {
      combo->addItem({});
    }
    const QString mark = tr(", changed");
    const bool marked = document_.modified() && !document_.name().endsWith(mark);
    combo->setItemText(own, document_.name() + (marked ? mark : ""));
    combo->setCurrentIndex(own);
  };
  follow(show);
  connect(&document_, &Document::origin_changed, this, [=, this] { show(document_.scenario()); });
  connect(combo, &QComboBox::activated, this, [=, this] {
    if (combo->currentData().isValid()) {
      emit builtin_chosen(combo->currentData().toString());
      show(document_.scenario());
    }
  });
  return make_labelled(tr("Scenario"), combo);
}

QWidget* Sidebar::assumed_noise_panel() {
  auto* panel = new QWidget;
  auto* differs = new QCheckBox(tr("Filters assume another noise"));
  differs->setObjectName("assumed_noise");
  differs->setToolTip(
      plain_tip(tr("What if the model of the sensor is off? The simulation still "
                   "draws from the noise above.")));
  auto* noise = new NoisePanel(document_, NoisePanel::Table::assumed_noise);
  auto* column = make_column(panel);
  column->addWidget(differs);
  column->addWidget(noise);
  follow([=](const Scenario& scenario) {
    differs->setChecked(!scenario.assumed_noise.empty());
    noise->setVisible(differs->isChecked());
  });
  connect(differs, &QCheckBox::clicked, this, [this](bool checked) {
    document_.edit(tr("assumed noise"), [&](Scenario& scenario) {
      scenario.assumed_noise = checked ? scenario.noise : std::vector<NoiseSpec>{};
    });
  });
  return panel;
}

QWidget* Sidebar::system_panel() {
  auto* editor = new SystemEditor;
  follow([editor](const Scenario& scenario) { editor->set_system(scenario.system); });
  editor->set_columns(document_.log_columns());
  connect(&document_, &Document::log_columns_changed, editor, &SystemEditor::set_columns);
  connect(editor, &SystemEditor::changed, this, [this, editor](const SystemSpec& system) {
    if (const auto refusal = document_.edit(
            tr("system"), [&](Scenario& scenario) { take_system(scenario, system); })) {
      editor->set_system(document_.scenario().system);
      editor->show_error(*refusal);
    }
  });
  connect(editor, &SystemEditor::drag_started, &document_, &Document::begin_gesture);
  connect(editor, &SystemEditor::drag_ended, &document_, &Document::end_gesture);
  return editor;
}

QWidget* Sidebar::filter_panels() {
  auto* panel = new QWidget;
  auto* column = make_column(panel, 1);
  column->addWidget(filter_group_panel(FilterGroup::paper, "paper", tr("The paper’s")));
  column->addWidget(filter_group_panel(FilterGroup::rivals, "rivals", tr("Robust rivals")));
  column->addWidget(filter_group_panel(FilterGroup::ours, "ours", tr("Ours")));
  return panel;
}

// A group opens when the first of its filters is chosen, as by another scenario.
QWidget* Sidebar::filter_group_panel(FilterGroup group, const char* name, const QString& title) {
  auto* body = new QWidget;
  auto* column = make_column(body, 0);
  for (const Description& kind : filter_kinds()) {
    if (filter_group(kind.name) == group) {
      column->addWidget(new FilterPanel(document_, kind));
    }
  }
  auto* fold = new Fold(QString("group_") + name, title, body, "group");
  follow([=, had_any = std::make_shared<bool>(false)](const Scenario& scenario) {
    const auto count = std::ranges::count(chosen_filters(scenario), group, filter_group);
    fold->set_summary(tr("%1 of %2").arg(count).arg(column->count()));
    if (!std::exchange(*had_any, count > 0) && count > 0) {
      fold->set_open(true);
    }
  });
  return fold;
}

QWidget* Sidebar::study_panel() {
  auto* panel = new QWidget;
  auto* form = new SettingsForm;
  auto* smooth = new QCheckBox(tr("Smooth the estimates"));
  smooth->setObjectName("study.smooth");
  smooth->setToolTip(
      plain_tip(tr("Follow each filter with its smoother, which "
                   "also uses the later readings.")));
  auto* column = make_column(panel);
  column->addWidget(form);
  column->addWidget(smooth);
  follow([=](const Scenario& scenario) {
    Settings values;
    for (const Parameter& parameter : study_description().parameters) {
      values[parameter.key] = study_value(scenario.study, parameter.key);
    }
    auto fields = fields_of(study_description(), values, "study.");
    std::erase_if(fields, [](const Field& field) { return field.rule.key == "study.smooth"; });
    for (Field& field : fields) {
      field.optional = false;
    }
    form->set_fields(fields);
    smooth->setChecked(scenario.study.smooth);
  });
  connect(form, &SettingsForm::changed, this,
          [=, this](const std::string& key, const std::optional<Value>& value) {
            form->refuse(key, document_.set(key, *value).value_or(""));
          });
  connect(form, &SettingsForm::drag_started, &document_, &Document::begin_gesture);
  connect(form, &SettingsForm::drag_ended, &document_, &Document::end_gesture);
  connect(smooth, &QCheckBox::clicked, this,
          [this](bool checked) { document_.set("study.smooth", checked ? "true" : "false"); });
  return panel;
}

void Sidebar::save_state(QSettings& settings) const {
  for (const Fold* fold : folds_) {
    settings.setValue("sidebar/" + fold->name(), fold->is_open());
  }
}

void Sidebar::restore_state(const QSettings& settings) {
  for (Fold* fold : folds_) {
    fold->set_open(settings.value("sidebar/" + fold->name(), fold->is_open()).toBool());
  }
}

}  // namespace noiselens

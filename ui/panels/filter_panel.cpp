#include "ui/panels/filter_panel.h"

#include <QCheckBox>
#include <algorithm>

#include "filter/catalog.h"
#include "noiselens/error.h"
#include "scenario/keys.h"
#include "scenario/parts.h"
#include "ui/base/strings.h"
#include "ui/panels/help_dialog.h"
#include "ui/panels/settings_form.h"
#include "ui/widgets/controls.h"

namespace noiselens {
namespace {

bool is_chosen(const Scenario& scenario, const std::string& filter) {
  const auto chosen = chosen_filters(scenario);
  return std::find(chosen.begin(), chosen.end(), filter) != chosen.end();
}

}  // namespace

FilterPanel::FilterPanel(Document& document, const Description& kind)
    : document_(document), kind_(kind) {
  const QString title = qt(kind.title);
  auto* chosen = new QCheckBox(title);
  chosen->setObjectName("filters." + qt(kind.name));
  chosen->setIcon(icon(Glyph::swatch, filter_ink(kind.name)));
  chosen->setToolTip(plain_tip(qt(kind.help)));
  auto* tuned = make_label({}, "muted");
  QToolButton* help = make_icon_button(Glyph::help, tr("About %1").arg(title));
  QToolButton* unfold = make_icon_button(Glyph::collapsed, tr("Options of %1").arg(title));
  unfold->setCheckable(true);
  unfold->setEnabled(!kind.parameters.empty());
  auto* form = new SettingsForm;
  form->setContentsMargins(0, 2, 0, 6);
  form->hide();

  auto* row = make_row(nullptr, 0);
  row->addWidget(chosen, 1);
  row->addWidget(tuned);
  for (QToolButton* button : {help, unfold}) {
    button->setFixedSize(22, 20);
    row->addWidget(button);
  }
  auto* column = make_column(this, 0);
  column->addLayout(row);
  column->addWidget(form);

  const auto show_scenario = [=, this] {
    const Settings options = filter_options(document_.scenario(), kind_.name);
    chosen->setChecked(is_chosen(document_.scenario(), kind_.name));
    tuned->setText(options.empty() ? "" : tr("tuned "));
    if (unfold->isChecked()) {
      form->set_fields(fields_of(kind_, options, "filters." + kind_.name + "."));
    }
  };
  connect(&document, &Document::scenario_changed, this, show_scenario);
  connect(chosen, &QCheckBox::clicked, this, [=, this](bool checked) {
    choose(checked);
    show_scenario();
  });
  connect(help, &QToolButton::clicked, this,
          [this] { show_help(this, "filters", qt(kind_.name)); });
  connect(unfold, &QToolButton::toggled, this, [=](bool open) {
    unfold->setIcon(icon(open ? Glyph::expanded : Glyph::collapsed));
    show_scenario();
    form->setVisible(open);
  });
  connect(form, &SettingsForm::changed, this,
          [=, this](const std::string& key, const std::optional<Value>& value) {
            form->refuse(key, set_option(key, value).value_or(""));
          });
  connect(form, &SettingsForm::drag_started, &document, &Document::begin_gesture);
  connect(form, &SettingsForm::drag_ended, &document, &Document::end_gesture);
  show_scenario();
}

void FilterPanel::choose(bool chosen) {
  document_.edit(tr("choice of filters"), [&](Scenario& scenario) {
    std::vector<std::string> names;
    for (const Description& kind : filter_kinds()) {
      if (&kind == &kind_ ? chosen : is_chosen(scenario, kind.name)) {
        names.push_back(kind.name);
      }
    }
    if (names.empty()) {
      throw InputError("study.filters must keep at least one filter");
    }
    scenario.study.filters.clear();
    if (names != chosen_filters(scenario)) {
      scenario.study.filters = names;
    }
  });
}

std::optional<QString> FilterPanel::set_option(const std::string& key,
                                               const std::optional<Value>& value) {
  return document_.edit(document_.key_name(key), [&](Scenario& scenario) {
    const std::string option = key.substr(key.rfind('.') + 1);
    if (value && value != kind_.find(option)->fallback) {
      set_value(scenario, key, *value);
    } else {
      scenario.filters[kind_.name].erase(option);
      std::erase_if(scenario.filters, [](const auto& filter) { return filter.second.empty(); });
    }
  });
}

}  // namespace noiselens

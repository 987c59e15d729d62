#include "ui/pages/data/clean_step.h"

#include <QCheckBox>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QSpinBox>
#include <QToolTip>

#include "filter/catalog.h"
#include "io/scenario_file.h"
#include "noise/catalog.h"
#include "scenario/parts.h"
#include "ui/base/strings.h"
#include "ui/document/document.h"
#include "ui/pages/data/log_analysis.h"
#include "ui/pages/data/log_session.h"
#include "ui/pages/data/option_words.h"
#include "ui/views/log_tables.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"

namespace noiselens {
namespace {

/// The last items of the list of models.
constexpr int borrowed_system_item = kinematic_models.size() + 1;
constexpr int borrowed_scenario_item = borrowed_system_item + 1;
constexpr int system_file_item = borrowed_scenario_item + 1;

enum JumpItem { automatic_jumps, no_jumps, with_jumps };

std::string current_name(const QComboBox& combo) {
  return combo.currentData().toString().toStdString();
}

/// The first item leaves the choice to the fit, and says what that chose.
void show_choice(QComboBox& combo, int index, const std::string& found) {
  combo.setItemText(0, index == 0 && !found.empty() ? CleanStep::tr("Auto: %1").arg(qt(found))
                                                    : CleanStep::tr("Auto"));
  combo.setCurrentIndex(index);
}

void add_described(QComboBox& combo, const Description& item) {
  combo.addItem(qt(item.title), qt(item.name));
  combo.setItemData(combo.count() - 1, plain_tip(qt(item.help)), Qt::ToolTipRole);
}

const Parameter& known_parameter(const std::string& key) {
  return system_model(kinematic_models.front()).at(key, "");
}

}  // namespace

CleanStep::CleanStep(LogSession& session, const Document& document)
    : StepCard(2, tr("Check the choices")),
      session_(session),
      document_(document),
      channel_(make_combo(tr("Channel"))),
      model_(make_combo(tr("Model"))),
      family_(make_combo(tr("Noise"))),
      jumps_(make_combo(tr("Jumps"), {tr("Auto"), tr("No"), tr("Yes")})),
      filter_(make_combo(tr("Filter"))),
      forecast_(new QSpinBox),
      smooth_(new QCheckBox(tr("Smoothed"))),
      progress_(new ProgressRow(tr("Cancel the cleaning"))),
      resume_(step_button(tr("Resume"), tr("Go on with the work that was stopped."))),
      notes_(make_note()),
      values_(make_note()) {
  fill_lists();
  column().addWidget(make_form(), 1);

  connect(channel_, &QComboBox::activated, &session, &LogSession::set_channel);
  connect(model_, &QComboBox::activated, this, &CleanStep::choose_model);
  connect(family_, &QComboBox::activated, this, [this] {
    session_.edit(tr("choose the noise"),
                  [&](LogSetup& setup) { setup.fit.family = current_name(*family_); });
  });
  connect(jumps_, &QComboBox::activated, this, [this](int item) {
    session_.edit(tr("choose the jumps"), [&](LogSetup& setup) {
      setup.fit.jumps = item == automatic_jumps ? std::nullopt : std::optional(item == with_jumps);
    });
  });
  connect(filter_, &QComboBox::activated, this, [this] {
    session_.edit(tr("choose the filter"),
                  [&](LogSetup& setup) { setup.filters.filter = current_name(*filter_); });
  });
  connect(smooth_, &QCheckBox::clicked, this, [this](bool on) {
    session_.edit(tr("switch the smoothing"), [&](LogSetup& setup) { setup.fit.smooth = on; });
  });
  connect(forecast_, &QSpinBox::valueChanged, this, [this](int rows) {
    session_.edit(tr("change the forecast"),
                  [&](LogSetup& setup) { setup.filters.forecast = rows; });
  });
  connect(resume_, &QPushButton::clicked, &session, &LogSession::resume);
  connect(progress_, &ProgressRow::cancelled, &session, &LogSession::cancel);
  connect(&session, &LogSession::progressed, progress_, &ProgressRow::set_progress);
  connect(&session, &LogSession::changed, this, &CleanStep::show_state);
  show_state();
}

void CleanStep::fill_lists() {
  for (QComboBox* combo : {model_, family_, filter_}) {
    combo->addItem(tr("Auto"), QString());
  }
  for (const std::string_view model : kinematic_models) {
    add_described(*model_, system_model(model));
  }
  add_described(*model_, {"", tr("Explore's system").toStdString(),
                          tr("The system that is open in Explore, with its matrices, anchors or "
                             "formulas. The noise is fitted.")
                              .toStdString()});
  add_described(*model_, {"", tr("Explore's, with no fit").toStdString(),
                          tr("The whole scenario that is open in Explore, such as one that you "
                             "saved for this sensor before.")
                              .toStdString()});
  model_->addItem({});
  model_->setItemData(system_file_item,
                      plain_tip(tr("The system of a scenario file, which needs no noise.")),
                      Qt::ToolTipRole);
  for (const Description& family : noise_families()) {
    add_described(*family_, family);
  }
  for (const Description& kind : filter_kinds()) {
    add_described(*filter_, kind);
  }
}

QWidget* CleanStep::make_form() {
  channel_->setToolTip(
      plain_tip(tr("Whose findings are shown and saved. A choice holds for all.")));
  jumps_->setToolTip(plain_tip(tr("Whether the level steps, or its slope turns at once.")));
  forecast_->setAccessibleName(tr("Forecast"));
  forecast_->setToolTip(plain_tip(tr("Rows past the end of the log, each a usual step later.")));
  forecast_->setRange(0, longest_forecast);
  forecast_->setSingleStep(10);
  forecast_->setKeyboardTracking(false);
  ignore_stray_wheel(forecast_);
  smooth_->setToolTip(
      plain_tip(tr("Let later readings improve each estimate too. Turn it off to "
                   "get what the filter would have known at the time.")));
  notes_->setObjectName("fit-notes");
  values_->setObjectName("fit-values");

  auto* content = new QWidget;
  auto* list = make_column(content, 5);
  for (QComboBox* combo : {channel_, model_, family_, jumps_, filter_}) {
    list->addWidget(make_labelled(combo->accessibleName(), combo));
  }
  list->addWidget(make_known_row("dt", "dt", tr("1 for each row")));
  list->addWidget(make_known_row("period", tr("Period"), tr("for angles, such as 360")));
  list->addWidget(make_known_row("height", tr("Height"), tr("of the tag, if known")));
  auto* ahead = make_row(nullptr, 10);
  ahead->addWidget(make_labelled(tr("Forecast"), forecast_), 1);
  ahead->addWidget(smooth_);
  list->addLayout(ahead);
  list->addWidget(progress_);
  list->addWidget(resume_);
  for (QLabel* note : {notes_, values_}) {
    note->setTextInteractionFlags(Qt::TextSelectableByMouse);
    list->addWidget(note);
  }
  list->addStretch();
  auto* area = new QScrollArea;
  area->setWidgetResizable(true);
  area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  area->setFocusPolicy(Qt::NoFocus);
  area->setWidget(content);
  return area;
}

QWidget* CleanStep::make_known_row(const std::string& key, const QString& title,
                                   const QString& unset) {
  QLineEdit* box = known_[key] = new QLineEdit;
  box->setAccessibleName(title);
  box->setPlaceholderText(unset);
  box->setToolTip(plain_tip(qt(known_parameter(key).help)));
  connect(box, &QLineEdit::editingFinished, this, [this, key] { take_known(key); });
  return make_labelled(title, box);
}

void CleanStep::ask_for_system() {
  ask_to_open(this, tr("Open a system"), {tr("Scenarios (*.toml)"), tr("All files (*)")},
              [this](const std::filesystem::path& file) {
                session_.edit(tr("choose the model"), [&](LogSetup& setup) {
                  setup.fit.borrowed = load_scenario_for_fit(file.string());
                  setup.fit.refit = true;
                  setup.fit.borrowed_file = file.filename().string();
                });
              });
}

void CleanStep::choose_model(int index) {
  if (index == system_file_item) {
    show_choices();  // The list changes once a file has been read.
    ask_for_system();
    return;
  }
  session_.edit(tr("choose the model"), [&](LogSetup& setup) {
    setup.fit.model = current_name(*model_);
    setup.fit.borrowed =
        index >= borrowed_system_item ? std::optional(document_.scenario()) : std::nullopt;
    setup.fit.refit = index == borrowed_system_item;
    setup.fit.borrowed_file.clear();
  });
}

void CleanStep::take_known(const std::string& key) {
  QLineEdit& box = *known_.at(key);
  if (!box.isModified()) {
    return;
  }
  const std::optional<double> value = typed_number(box.text());
  try {
    if (!box.text().trimmed().isEmpty()) {
      check_value(known_parameter(key), value ? Value(*value) : Value(box.text().toStdString()),
                  key);
    }
  } catch (const InputError& error) {
    set_role(&box, "invalid");
    QToolTip::showText(box.mapToGlobal(box.rect().bottomLeft()), plain_tip(qt(error.what())), &box);
    return;
  }
  box.setModified(false);
  set_role(&box, "");
  session_.edit(tr("change the %1").arg(qt(key)), [&](LogSetup& setup) {
    setup.fit.known.erase(key);
    if (value) {
      setup.fit.known[key] = *value;
    }
  });
}

void CleanStep::show_state() {
  using Work = LogSession::Work;
  const auto& log = session_.log();
  const bool working = session_.work() == Work::cleaning || session_.work() == Work::reviewing;
  if (session_.result().cleaned) {
    set_stage(Stage::done);
  } else {
    set_stage(log ? Stage::next : Stage::later);
  }
  if (working && progress_->isHidden()) {
    progress_->set_progress(0, tr("Cleaning…"));
  }
  progress_->setVisible(working);
  resume_->setVisible(log && session_.work() == Work::none && session_.error().empty() &&
                      session_.result().columns.empty());
  QStringList channels;
  for (const std::string& name : log ? log->axes.readings : std::vector<std::string>{}) {
    channels << qt(name);
  }
  set_items(channel_, channels);
  channel_->setCurrentIndex(static_cast<int>(session_.channel()));
  channel_->parentWidget()->setVisible(channels.size() > 1);
  show_choices();
  show_finding();
}

void CleanStep::show_choices() {
  const FitChoices& fit = session_.setup().fit;
  const FilterChoices& filters = session_.setup().filters;
  const Finding* finding = session_.finding();
  const auto found = [&](const auto& describe) {
    return finding == nullptr ? std::string() : std::string(describe(finding->scenario));
  };
  const int explores_item = fit.refit ? borrowed_system_item : borrowed_scenario_item;
  const int borrowed_item = fit.borrowed_file.empty() ? explores_item : system_file_item;
  model_->setItemText(
      system_file_item,
      tr("From %1…").arg(fit.borrowed_file.empty() ? tr("a file") : qt(fit.borrowed_file)));
  show_choice(*model_, fit.borrowed ? borrowed_item : kinematic_order(fit.model),
              found([](const Scenario& each) { return system_model(each.system.model).title; }));
  show_choice(*family_, fit.fits() ? std::max(family_->findData(qt(fit.family)), 0) : 0,
              found([&](const Scenario& each) {
                return noise_title(each.noise[std::min(session_.channel(), each.noise.size() - 1)]);
              }));
  const JumpItem told = fit.jumps == true ? with_jumps : no_jumps;
  show_choice(*jumps_, fit.jumps && fit.fits() ? told : automatic_jumps,
              found([](const Scenario& each) { return has_jumps(each) ? "Yes" : "No"; }));
  show_choice(*filter_, std::max(filter_->findData(qt(filters.filter)), 0),
              found([](const Scenario& each) { return filter_title(preferred_filter(each)); }));
  smooth_->setChecked(fit.smooth);
  if (const auto rows = static_cast<int>(filters.forecast); rows != forecast_->value()) {
    forecast_->setValue(rows);
  }

  const bool open = session_.source().has_value();
  for (QWidget* control : std::initializer_list<QWidget*>{model_, filter_, smooth_, forecast_}) {
    control->setEnabled(open);
  }
  family_->setEnabled(open && fit.fits());
  jumps_->setEnabled(open && fit.fits());
  const auto keys = session_.log() && !fit.borrowed ? knowable_keys(session_.log()->loaded.log)
                                                    : std::vector<std::string>{};
  for (const auto& [key, box] : known_) {
    box->parentWidget()->setVisible(std::ranges::count(keys, key) > 0);
    if (!(box->isModified() && box->hasFocus())) {
      const auto value = optional_number(fit.known, key);
      box->setText(value ? shown_number(*value, 15) : QString());
      set_role(box, "");
    }
  }
}

void CleanStep::show_finding() {
  const Finding* finding = session_.finding();
  QStringList notes;
  for (const std::string& note : finding != nullptr ? finding->notes : std::vector<std::string>{}) {
    notes << capitalised(in_window_terms(note));
  }
  show_note(notes_, notes.join("\n\n"));
  show_note(values_, finding != nullptr ? qt(fitted_values_text(finding->scenario)) : QString());
}

}  // namespace noiselens

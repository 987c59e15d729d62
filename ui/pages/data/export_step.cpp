#include "ui/pages/data/export_step.h"

#include <QCheckBox>
#include <QPushButton>

#include "io/estimate_csv.h"
#include "ui/base/strings.h"
#include "ui/document/document.h"
#include "ui/pages/data/log_session.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"

namespace noiselens {
namespace {

void refuse_to_replace_log(const std::filesystem::path& file, const LogSource& source) {
  std::error_code missing;
  if (std::filesystem::equivalent(file, source.file, missing)) {
    throw WriteError(source.name +
                     " is the log itself, whose readings would be lost: choose "
                     "another name");
  }
}

}  // namespace

ExportStep::ExportStep(LogSession& session, Document& document)
    : StepCard(3, tr("Export")),
      session_(session),
      document_(document),
      filter_(make_combo(tr("Filter to export"))),
      smooth_(new QCheckBox(tr("Smoothed"))),
      export_(step_button(tr("Export cleaned signal…"),
                          tr("A CSV file with each row's estimate, its covariance and its outlier "
                             "flag."))),
      save_(
          step_button(tr("Save scenario…"),
                      tr("The model with its noise, for filtering further logs of this sensor."))),
      study_(step_button(tr("Study in Explore"),
                         tr("Simulate this model and noise, and compare the filters on them."))),
      progress_(new ProgressRow(tr("Cancel the export"))),
      status_(make_note()) {
  for (const Description& kind : filter_kinds()) {
    filter_->addItem(icon(Glyph::swatch, filter_ink(kind.name)), qt(kind.title), qt(kind.name));
  }
  smooth_->setChecked(true);
  smooth_->setAccessibleName(tr("Export the smoothed signal"));
  smooth_->setToolTip(
      plain_tip(tr("Let later readings improve each estimate too. Turn it off to "
                   "get what the filter would have known at the time.")));
  status_->setObjectName("export-status");
  auto* choice = make_row(nullptr, 10);
  choice->addWidget(filter_, 1);
  choice->addWidget(smooth_);
  auto* scenario = make_row();
  scenario->addWidget(save_);
  scenario->addWidget(study_);
  column().addLayout(choice);
  column().addWidget(export_);
  column().addWidget(progress_);
  column().addWidget(status_);
  column().addLayout(scenario);

  connect(filter_, &QComboBox::activated, this,
          [this] { session_.choose_filter(filter_->currentData().toString().toStdString()); });
  connect(smooth_, &QCheckBox::toggled, this, &ExportStep::show_state);
  connect(export_, &QPushButton::clicked, this, &ExportStep::ask_to_export);
  connect(save_, &QPushButton::clicked, this, &ExportStep::ask_to_save_scenario);
  connect(study_, &QPushButton::clicked, this, &ExportStep::study_in_explore);
  connect(progress_, &ProgressRow::cancelled, &writer_, &JobRunner::cancel);
  connect(&writer_, &JobRunner::busy_changed, this, &ExportStep::show_state);
  connect(&writer_, &JobRunner::failed, this, [this](const QString& message) {
    attempt(window(), tr("Export cleaned signal"), [&] { throw Error(message.toStdString()); });
  });
  connect(&session, &LogSession::results_changed, this, &ExportStep::show_state);
  show_state();
}

std::shared_ptr<const Estimates> ExportStep::cleaned() const {
  const LogAnalysis& analysis = session_.analysis();
  return smooth_->isChecked() ? analysis.smoothed : analysis.filtered();
}

void ExportStep::ask_to_export() {
  const auto write = [this, estimates = cleaned(), log = session_.log(),
                      source = *session_.source(),
                      scenario = session_.analysis().run->scenario](const auto& file) {
    refuse_to_replace_log(file, source);
    progress_->set_progress(0, tr("Writing…"));
    writer_.start([=, this](const Job& job) {
      save_estimates(file, *estimates, log->loaded.time_text, job.stop());
      job.deliver([=, this] {
        kept_ = scenario;
        written_ = estimates;
        written_name_ = from_path(file.filename());
        emit document_.announced(tr("Exported %1").arg(written_name_));
      });
    });
  };
  ask_to_save(this, tr("Export cleaned signal"), qt(session_.source()->stem()) + "-cleaned",
              {tr("CSV (*.csv)")}, write);
}

void ExportStep::ask_to_save_scenario() {
  ask_to_save(this, tr("Save scenario"), qt(session_.source()->stem()), {tr("Scenario (*.toml)")},
              [this, source = *session_.source(),
               scenario = session_.analysis().run->scenario](const std::filesystem::path& file) {
                refuse_to_replace_log(file, source);
                save_scenario(scenario, file);
                kept_ = scenario;
                emit document_.announced(tr("Saved %1").arg(from_path(file.filename())));
              });
}

void ExportStep::study_in_explore() {
  const Run& run = *session_.analysis().run;
  const auto refusal = document_.edit(tr("take the fitted noise"), [&](Scenario& scenario) {
    scenario = scenario_to_study(run.scenario, *run.log, session_.source()->name);
  });
  if (!refusal) {
    kept_ = run.scenario;
    emit document_.page_requested("explore");
  }
}

int ExportStep::export_into(const std::filesystem::path& folder) const {
  if (!cleaned()) {
    return 0;
  }
  save_estimates(folder / "cleaned-signal.csv", *cleaned(), session_.log()->loaded.time_text);
  save_scenario(session_.analysis().run->scenario, folder / "log-scenario.toml");
  return 2;
}

QString ExportStep::unsaved_work() const {
  if (writer_.busy()) {
    return tr("the export that is being written");
  }
  const bool own_fit = session_.fit_result() && !session_.source()->file.empty();
  return own_fit && kept_ != session_.analysis().run->scenario ? tr("the fitted scenario")
                                                               : QString();
}

void ExportStep::show_state() {
  const LogAnalysis& analysis = session_.analysis();
  const std::shared_ptr<const Estimates> estimates = cleaned();
  const bool written = estimates && written_.lock() == estimates;
  if (written) {
    set_stage(Stage::done);
  } else {
    set_stage(estimates ? Stage::next : Stage::later);
  }
  filter_->setCurrentIndex(filter_->findData(qt(analysis.filter)));
  for (QWidget* control : std::initializer_list<QWidget*>{filter_, smooth_, save_}) {
    control->setEnabled(analysis.run != nullptr);
  }
  study_->setEnabled(session_.fit_result().has_value());
  export_->setEnabled(estimates && !writer_.busy());
  set_role(export_, stage() == Stage::next ? "primary" : "");
  progress_->setVisible(writer_.busy());

  const FilterRun* chosen = analysis.run ? analysis.run->find(analysis.filter) : nullptr;
  QString warning = chosen == nullptr ? QString() : capitalised(qt(chosen->reason));
  if (estimates && estimates->summary.diverged) {
    warning = tr("This filter diverged, so its signal ends after row %1.")
                  .arg(shown_count(static_cast<long long>(estimates->summary.rows)));
  }
  set_role(status_, warning.isEmpty() ? "muted" : "warning");
  show_note(status_, warning.isEmpty() && written ? tr("Exported %1").arg(written_name_) : warning);
}

}  // namespace noiselens

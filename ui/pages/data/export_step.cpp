#include "ui/pages/data/export_step.h"

#include <QPushButton>
#include <QRegularExpression>

#include "io/cleaned_csv.h"
#include "io/estimate_csv.h"
#include "io/row_times.h"
#include "scenario/parts.h"
#include "ui/base/strings.h"
#include "ui/document/document.h"
#include "ui/pages/data/log_analysis.h"
#include "ui/pages/data/log_session.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"

namespace noiselens {
namespace {

/// In the order of their list.
enum class ExportColumns { of_clean, of_filter };

void refuse_to_replace_log(const std::filesystem::path& file, const LogSource& source) {
  std::error_code missing;
  if (std::filesystem::equivalent(file, source.file, missing)) {
    throw WriteError(source.name +
                     " is the log itself, whose readings would be lost: choose "
                     "another name");
  }
}

/// In the columns of `noiselens filter`, for one finding. They are too large to keep until needed.
void save_states(const std::filesystem::path& file, const LogResult& result, std::size_t finding,
                 std::size_t forecast, const std::stop_token& stop) {
  const LoadedLog& loaded = result.log->loaded;
  const auto log = log_of_finding(result.log, result.cleaned->findings, finding);
  const Scenario& fitted = result.cleaned->findings[finding].scenario;
  const Scenario scenario = forecast > 0 ? with_usual_step(fitted, *log) : fitted;
  const Estimates estimates =
      estimate(scenario, preferred_filter(scenario), *log, {result.smoothed, stop, forecast});
  TextColumn labels;
  RowTimes times(loaded.format);
  for (std::size_t row = 0; row < log->readings.rows(); ++row) {
    labels.push_back(log->time.empty() ? times.add({}, 0)
                                       : times.add(loaded.time_text[row], log->time[row]));
  }
  const SystemShape shape = system_shape(scenario.system);
  for (std::size_t step = 1; step <= forecast; ++step) {
    labels.push_back(times.ahead(step, shape));
  }
  save_estimates(file, estimates, labels, stop);
}

}  // namespace

ExportStep::ExportStep(LogSession& session, Document& document)
    : StepCard(3, tr("Export")),
      session_(session),
      document_(document),
      columns_(
          make_combo(tr("Columns"), {tr("The log's, and cleaned"), tr("States and covariances")})),
      export_(step_button(tr("Export cleaned signal…"), tr("A CSV file of the result on show."))),
      save_(
          step_button(tr("Save scenario…"),
                      tr("The model with its noise, for filtering further logs of this sensor."))),
      study_(step_button(tr("Study in Explore"),
                         tr("Simulate this model and noise, and compare the filters on them."))),
      progress_(new ProgressRow(tr("Cancel the export"))),
      status_(make_note()) {
  columns_->setToolTip(plain_tip(
      tr("The columns of the command clean, or else those of the command filter. The latter are "
         "for the channel on show, and include the forecast.")));
  status_->setObjectName("export-status");
  auto* scenario = make_row();
  scenario->addWidget(save_);
  scenario->addWidget(study_);
  column().addWidget(make_labelled(tr("Columns"), columns_));
  column().addWidget(export_);
  column().addWidget(progress_);
  column().addWidget(status_);
  column().addLayout(scenario);

  connect(export_, &QPushButton::clicked, this, &ExportStep::ask_to_export);
  connect(save_, &QPushButton::clicked, this, [this] { save_scenario(true); });
  connect(study_, &QPushButton::clicked, this, &ExportStep::study_in_explore);
  connect(progress_, &ProgressRow::cancelled, &writer_, &JobRunner::cancel);
  connect(&writer_, &JobRunner::busy_changed, this, &ExportStep::show_state);
  connect(&writer_, &JobRunner::failed, this, [this](const QString& message) {
    attempt(window(), tr("Export cleaned signal"), [&] { throw Error(message.toStdString()); });
  });
  connect(&session, &LogSession::source_changed, this, [this] { saved_.reset(); });
  connect(&session, &LogSession::changed, this, &ExportStep::show_state);
  show_state();
}

std::size_t ExportStep::shown_finding() const {
  return place_of(session_.channel(), session_.result().cleaned->findings.size()).finding;
}

QString ExportStep::file_stem(bool of_finding) const {
  QStringList parts{qt(session_.source()->stem())};
  for (const RowCondition& condition : session_.setup().options.where) {
    parts << qt(condition.value);
  }
  if (of_finding && session_.result().cleaned->findings.size() > 1) {
    parts << qt(session_.log()->axes.readings[session_.channel()]);
  }
  return parts.join('-').replace(QRegularExpression(R"([/\\:*?"<>|])"), "_").left(120);
}

void ExportStep::ask_to_export() {
  const auto columns = static_cast<ExportColumns>(columns_->currentIndex());
  const auto write = [this, columns, result = session_.result(), finding = shown_finding(),
                      forecast = session_.setup().filters.forecast,
                      source = *session_.source()](const std::filesystem::path& file) {
    refuse_to_replace_log(file, source);
    progress_->set_progress(0, tr("Writing…"));
    writer_.start([=, this](const Job& job) {
      if (columns == ExportColumns::of_clean) {
        save_cleaned(file, result.log->loaded, *result.cleaned, job.stop());
      } else {
        save_states(file, result, finding, forecast, job.stop());
      }
      job.deliver([=, this] {
        written_ = result.cleaned;
        written_name_ = from_path(file.filename());
        emit document_.announced(tr("Exported %1").arg(written_name_));
      });
    });
  };
  ask_to_save(this, tr("Export cleaned signal"),
              file_stem(columns == ExportColumns::of_filter) + "-cleaned", {tr("CSV (*.csv)")},
              write);
}

void ExportStep::save_scenario(bool ask_for_name) {
  if (!save_->isEnabled()) {
    emit document_.announced(tr("There is no fitted scenario to save yet."));
    return;
  }
  const std::size_t finding = shown_finding();
  const std::vector<RowCondition>& sensor = session_.setup().options.where;
  const auto write = [this, finding, sensor, source = *session_.source(),
                      scenario = session_.result().cleaned->findings[finding].scenario](
                         const std::filesystem::path& file) {
    refuse_to_replace_log(file, source);
    noiselens::save_scenario(scenario, file);
    saved_ = {finding, sensor, file};
    emit document_.announced(tr("Saved %1").arg(from_path(file)));
  };
  if (!ask_for_name && saved_ && saved_->finding == finding && saved_->sensor == sensor) {
    attempt(window(), tr("Save scenario"), [&, file = saved_->file] { write(file); });
  } else {
    ask_to_save(this, tr("Save scenario"), file_stem(true), {tr("Scenario (*.toml)")}, write);
  }
}

void ExportStep::study_in_explore() {
  const auto refusal = document_.edit(tr("take the fitted noise"), [&](Scenario& scenario) {
    scenario = scenario_to_study(session_.result().cleaned->findings[shown_finding()].scenario,
                                 session_.log()->loaded.log);
    scenario.title = "Fitted to " + session_.source()->name;
  });
  if (!refusal) {
    emit document_.page_requested("explore");
  }
}

int ExportStep::export_into(const std::filesystem::path& folder) const {
  const LogResult& result = session_.result();
  if (!result.cleaned) {
    return 0;
  }
  save_cleaned(folder / "cleaned-signal.csv", result.log->loaded, *result.cleaned);
  const std::vector<Finding>& findings = result.cleaned->findings;
  for (std::size_t i = 0; i < findings.size(); ++i) {
    const QString number = findings.size() > 1 ? QString("-%1").arg(i + 1) : QString();
    if (has_scenario(findings[i])) {
      noiselens::save_scenario(findings[i].scenario,
                               folder / to_path("log-scenario" + number + ".toml"));
    }
  }
  return 1 + static_cast<int>(std::ranges::count_if(findings, has_scenario));
}

void ExportStep::show_state() {
  const std::shared_ptr<const Cleaned>& cleaned = session_.result().cleaned;
  const bool written = cleaned && written_.lock() == cleaned;
  if (written) {
    set_stage(Stage::done);
  } else {
    set_stage(cleaned ? Stage::next : Stage::later);
  }
  for (QWidget* control : std::initializer_list<QWidget*>{columns_, save_, study_}) {
    control->setEnabled(cleaned && session_.finding() != nullptr);
  }
  if (cleaned && !columns_->isEnabled()) {
    columns_->setCurrentIndex(static_cast<int>(ExportColumns::of_clean));
  }
  export_->setEnabled(cleaned && !writer_.busy());
  set_role(export_, stage() == Stage::next ? "primary" : "");
  progress_->setVisible(writer_.busy());
  show_note(status_, written ? tr("Exported %1").arg(written_name_) : QString());
}

}  // namespace noiselens

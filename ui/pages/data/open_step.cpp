#include "ui/pages/data/open_step.h"

#include <QPushButton>

#include "base/strings.h"
#include "ui/base/strings.h"
#include "ui/pages/data/log_session.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"

namespace noiselens {

OpenStep::OpenStep(LogSession& session)
    : StepCard(1, tr("Open a log")),
      session_(session),
      name_(new ElidedLabel("")),
      summary_(new ElidedLabel),
      trouble_(make_note()),
      progress_(new ProgressRow(tr("Cancel reading"))),
      preview_(step_button(tr("Preview"), tr("See or correct how the file was read."))) {
  QPushButton* open = step_button(tr("Open…"), tr("Open a log. You can also drop one here."));
  QPushButton* example = step_button(tr("Example"), tr("Open a simulated log of a range sensor."));
  name_->setObjectName("log-name");
  summary_->setObjectName("log-summary");
  preview_->setCheckable(true);
  auto* labels = make_column(nullptr, 1);
  auto* buttons = make_row();
  for (QLabel* label : {name_, summary_, trouble_}) {
    labels->addWidget(label);
  }
  for (QPushButton* button : {open, example, preview_}) {
    buttons->addWidget(button);
  }
  column().addLayout(labels);
  column().addWidget(progress_);
  column().addLayout(buttons);

  connect(open, &QPushButton::clicked, this, &OpenStep::ask_for_file);
  connect(example, &QPushButton::clicked, &session, &LogSession::open_example);
  connect(preview_, &QPushButton::toggled, this, [this](bool previewing) {
    preview_->setText(previewing ? tr("Results") : tr("Preview"));
    emit preview_wish_changed();
  });
  connect(progress_, &ProgressRow::cancelled, &session, &LogSession::cancel);
  connect(&session, &LogSession::progressed, progress_, &ProgressRow::set_progress);
  for (const auto signal :
       {&LogSession::log_changed, &LogSession::results_changed, &LogSession::work_changed}) {
    connect(&session, signal, this, &OpenStep::show_state);
  }
  show_state();
}

bool OpenStep::wants_preview() const { return preview_->isChecked(); }

void OpenStep::ask_for_file() {
  ask_to_open(this, tr("Open a log"),
              {tr("Logs (*.csv *.tsv *.txt *.dat *.log)"), tr("All files (*)")},
              [this](const std::filesystem::path& file) { session_.open(file); });
}

void OpenStep::show_state() {
  const auto& log = session_.log();
  const LogPreview& preview = session_.preview();
  const bool reading = session_.work() == LogSession::Work::reading;
  set_stage(log ? Stage::done : Stage::next);
  name_->setText(session_.source() ? qt(printable(session_.source()->name)) : tr("No log is open"));
  if (log) {
    const std::size_t rows = log->loaded.log.readings.rows();
    const QString count = shown_count(static_cast<long long>(rows));
    summary_->setText((rows == 1 ? tr("%1 row, %2") : tr("%1 rows, %2"))
                          .arg(count, log->axes.truth.empty() ? tr("no truth") : tr("with truth")));
    summary_->setToolTip(plain_tip(capitalised(qt(roles_text(log->loaded.format)))));
  }
  summary_->setVisible(log != nullptr);

  set_role(trouble_, preview.problem.empty() ? "warning" : "error");
  if (!preview.problem.empty()) {
    show_note(trouble_, tr("It cannot be read yet: see the preview."));
  } else if (!preview.warnings.empty()) {
    show_note(trouble_,
              tr("%1: see the preview.").arg(qt(counted(preview.warnings.size(), "warning"))));
  } else {
    trouble_->hide();
  }

  if (reading && progress_->isHidden()) {
    progress_->set_progress(0, tr("Reading…"));
  }
  progress_->setVisible(reading);
  preview_->setEnabled(session_.analysis().run != nullptr);
  preview_->setChecked(preview_->isChecked() && preview_->isEnabled());
}

}  // namespace noiselens

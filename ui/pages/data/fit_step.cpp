#include "ui/pages/data/fit_step.h"

#include <QPushButton>
#include <QScrollArea>

#include "noise/catalog.h"
#include "ui/base/strings.h"
#include "ui/document/document.h"
#include "ui/pages/data/log_session.h"
#include "ui/panels/system_editor.h"
#include "ui/views/log_tables.h"
#include "ui/widgets/controls.h"

namespace noiselens {

FitStep::FitStep(LogSession& session, const Document& document)
    : StepCard(2, tr("Fit its noise")),
      session_(session),
      editor_(new SystemEditor),
      family_(make_combo(tr("Families to try"), {tr("Try every noise family")})),
      fit_(step_button(tr("Fit"), tr("Find the sensor's noise and the process noise, and then "
                                     "run the filters."))),
      borrow_(step_button(tr("Use Explore's"),
                          tr("Fit nothing: filter the log with the scenario that is open in "
                             "Explore, such as one that you fitted and saved before."))),
      progress_(new ProgressRow(tr("Cancel the fit"))),
      error_(make_note({}, "error")),
      found_(make_note({}, "")),
      notes_(make_note()) {
  for (const Description& family : noise_families()) {
    family_->addItem(tr("Only %1").arg(qt(family.title)), qt(family.name));
  }
  // Fit finds the one, and the other follows the columns of readings.
  editor_->hide_keys({"q", "axes"});
  error_->setObjectName("fit-error");
  found_->setObjectName("fit-found");
  notes_->setObjectName("fit-notes");
  column().addWidget(make_choices(), 1);

  connect(editor_, &SystemEditor::changed, &session, &LogSession::set_system);
  connect(family_, &QComboBox::currentIndexChanged, this,
          [this] { session_.set_family(family_->currentData().toString().toStdString()); });
  connect(fit_, &QPushButton::clicked, &session, &LogSession::start_fit);
  connect(borrow_, &QPushButton::clicked, this,
          [this, &document] { session_.use_scenario(document.scenario()); });
  connect(progress_, &ProgressRow::cancelled, &session, &LogSession::cancel);
  connect(&session, &LogSession::progressed, progress_, &ProgressRow::set_progress);
  for (const auto signal : {&LogSession::results_changed, &LogSession::work_changed}) {
    connect(&session, signal, this, &FitStep::show_state);
  }
  show_state();
}

QWidget* FitStep::make_choices() {
  auto* buttons = make_row();
  buttons->addWidget(fit_, 1);
  buttons->addWidget(borrow_);
  auto* content = new QWidget;
  auto* list = make_column(content);
  list->addWidget(editor_);
  list->addWidget(family_);
  list->addLayout(buttons);
  list->addWidget(progress_);
  for (QLabel* note : {error_, found_, notes_}) {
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

void FitStep::show_state() {
  using Work = LogSession::Work;
  const auto& log = session_.log();
  const bool working = session_.work() == Work::fitting || session_.work() == Work::filtering;
  if (session_.analysis().run) {
    set_stage(Stage::done);
  } else {
    set_stage(log ? Stage::next : Stage::later);
  }
  if (editor_->system() != session_.system()) {
    editor_->set_system(session_.system());
  }
  set_role(fit_, stage() == Stage::next ? "primary" : "");
  for (QPushButton* button : {fit_, borrow_}) {
    button->setEnabled(log && session_.work() != Work::reading && session_.work() != Work::fitting);
  }
  if (working && progress_->isHidden()) {
    progress_->set_progress(0,
                            session_.work() == Work::fitting ? tr("Fitting…") : tr("Filtering…"));
  }
  progress_->setVisible(working);
  show_findings();
}

void FitStep::show_findings() {
  show_note(error_, capitalised(session_.error()));
  const auto& result = session_.fit_result();
  QString found;
  QStringList notes;
  if (result) {
    const Candidate& chosen = result->ranking[session_.candidate()];
    found = qt(candidate_title(chosen.label) + "\n" + candidate_text(chosen));
    for (const std::string& note : result->notes) {
      notes << capitalised(qt(note));
    }
  }
  show_note(found_, found);
  show_note(notes_, notes.join("\n\n"));
}

}  // namespace noiselens

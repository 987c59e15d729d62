#include "ui/pages/data/open_step.h"

#include <QPushButton>

#include "base/strings.h"
#include "ui/base/strings.h"
#include "ui/pages/data/column_roles.h"
#include "ui/pages/data/log_session.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"

namespace noiselens {

OpenStep::OpenStep(LogSession& session)
    : StepCard(1, tr("Open a log")),
      session_(session),
      name_(new ElidedLabel("")),
      summary_(new ElidedLabel),
      roles_(make_note()),
      trouble_(make_note({}, "error")),
      picker_rows_(make_column(nullptr, 4)),
      progress_(new ProgressRow(tr("Cancel reading"))),
      preview_(step_button(tr("Preview"), tr("See or correct how the file was read."))) {
  QPushButton* open = step_button(tr("Open…"), tr("Open a log. You can also drop one here."));
  QPushButton* example = step_button(tr("Example"), tr("Open a simulated log of a range sensor."));
  name_->setObjectName("log-name");
  summary_->setObjectName("log-summary");
  roles_->setObjectName("log-roles");
  preview_->setCheckable(true);
  auto* labels = make_column(nullptr, 1);
  auto* buttons = make_row();
  for (QLabel* label : {name_, summary_, roles_, trouble_}) {
    labels->addWidget(label);
  }
  for (QPushButton* button : {open, example, preview_}) {
    buttons->addWidget(button);
  }
  column().addLayout(labels);
  column().addLayout(picker_rows_);
  column().addWidget(progress_);
  column().addLayout(buttons);

  connect(open, &QPushButton::clicked, this, &OpenStep::ask_for_file);
  connect(example, &QPushButton::clicked, this, [this] { session_.open({}); });
  connect(preview_, &QPushButton::toggled, this, [this](bool previewing) {
    preview_->setText(previewing ? tr("Results") : tr("Preview"));
    emit preview_wish_changed();
  });
  connect(progress_, &ProgressRow::cancelled, &session, &LogSession::cancel);
  connect(&session, &LogSession::progressed, progress_, &ProgressRow::set_progress);
  connect(&session, &LogSession::source_changed, this, [this] { preview_->setChecked(false); });
  connect(&session, &LogSession::changed, this, &OpenStep::show_state);
  show_state();
}

bool OpenStep::wants_preview() const { return preview_->isChecked(); }

void OpenStep::ask_for_file() {
  ask_to_open(this, tr("Open a log"),
              {tr("Logs (*.csv *.tsv *.txt *.dat *.log *.gz)"), tr("All files (*)")},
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
  }
  summary_->setVisible(log != nullptr);
  const QString roles = log ? capitalised(qt(roles_text(log->loaded.format))) : QString();
  show_note(roles_, roles_->fontMetrics().elidedText(roles, Qt::ElideRight, 700));
  roles_->setToolTip(plain_tip(roles));
  show_note(trouble_, preview.problem.empty() ? QString() : tr("It cannot be read yet."));
  show_sensors();

  if (reading && progress_->isHidden()) {
    progress_->set_progress(0, tr("Reading…"));
  }
  progress_->setVisible(reading);
  preview_->setEnabled(session_.source() && preview.problem.empty());
  if (!preview.problem.empty()) {
    preview_->setChecked(true);
  }
  set_role(preview_, log && preview_->isChecked() ? "primary" : "");
}

void OpenStep::show_sensors() {
  if (sensors_ != session_.sensors()) {
    sensors_ = session_.sensors();
    for (QComboBox* picker : std::exchange(pickers_, {})) {
      picker->parentWidget()->hide();
      picker->parentWidget()->deleteLater();
    }
    for (const SensorColumn& sensor : sensors_) {
      const std::size_t level = pickers_.size();
      QComboBox* picker = pickers_.emplace_back(
          make_combo(level == 0 ? tr("Sensor") : tr("Sensor %1").arg(level + 1)));
      picker->setToolTip(plain_tip(tr("Only the rows with this value are read.")));
      for (int number = 1; const std::string& value : sensor.values) {
        picker->addItem(tr("%1  (%2 of %3)")
                            .arg(qt(printable(value)), QString::number(number++),
                                 QString::number(sensor.values.size())),
                        qt(value));
      }
      picker->addItem(tr("All rows, as one signal"));
      picker_rows_->addWidget(make_labelled(qt(printable(sensor.name)), picker));
      connect(picker, &QComboBox::activated, this,
              [this, level](int item) { pick_sensor(level, item); });
    }
  }
  const std::vector<RowCondition>& where = session_.setup().options.where;
  for (std::size_t level = 0; level < pickers_.size(); ++level) {
    QComboBox& picker = *pickers_[level];
    picker.setCurrentIndex(level < where.size() ? picker.findData(qt(where[level].value))
                                                : picker.count() - 1);
  }
}

void OpenStep::pick_sensor(std::size_t level, int item) {
  const SensorColumn sensor = sensors_.at(level);
  session_.edit(tr("pick the sensor"), [&](LogSetup& setup) {
    std::vector<RowCondition>& where = setup.options.where;
    where.resize(std::min(level, where.size()));
    if (item < std::ssize(sensor.values)) {
      where.push_back({sensor.column, sensor.values[item]});
    }
    if (sensor.names_columns) {
      forget_roles(setup.options);
    }
  });
}

}  // namespace noiselens

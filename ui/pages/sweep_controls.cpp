#include "ui/pages/sweep_controls.h"

#include <QCheckBox>
#include <QLineEdit>
#include <QSpinBox>
#include <algorithm>

#include "base/text.h"
#include "scenario/keys.h"
#include "ui/base/strings.h"
#include "ui/views/plain_names.h"
#include "ui/views/sweep_plan.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fields.h"

namespace noiselens {

SweepControls::SweepControls()
    : key_(make_combo(tr("Key to vary"))),
      from_(new QLineEdit),
      to_(new QLineEdit),
      points_(make_count_box(tr("Points"), 2, 200)),
      logarithmic_(new QCheckBox(tr("Logarithmic"))),
      hold_(new QCheckBox(tr("Hold mean and variance"))),
      note_(make_note()) {
  set_role(this, "card");
  note_->setObjectName("sweep-note");
  key_->setMinimumContentsLength(18);
  points_->setObjectName("sweep.points");
  from_->setAccessibleName(tr("From"));
  to_->setAccessibleName(tr("To"));
  logarithmic_->setAccessibleName(logarithmic_->text());
  hold_->setAccessibleName(hold_->text());
  hold_->setObjectName("sweep.hold");
  hold_->setToolTip(plain_tip(
      tr("Move and stretch the noise at each point, so that its shape alone varies, as in the "
         "paper. For keys that shape a noise that has a variance.")));

  auto* row = make_row();
  const auto add = [&](const QString& label, QWidget* control) {
    row->addWidget(make_label(label));
    row->addWidget(control);
    row->addSpacing(4);
  };
  add(tr("Vary"), key_);
  add(tr("from"), from_);
  add(tr("to"), to_);
  add(tr("points"), points_);
  row->addWidget(logarithmic_);
  row->addSpacing(6);
  row->addWidget(hold_);
  row->addStretch();
  auto* column = make_column(this, 4);
  column->setContentsMargins(10, 7, 10, 6);
  column->addLayout(row);
  column->addWidget(note_);

  for (const auto& [box, end] : {std::pair(from_, &sweep_.from), std::pair(to_, &sweep_.to)}) {
    box->setFixedWidth(68);
    box->setAlignment(Qt::AlignRight);
    connect(box, &QLineEdit::editingFinished, this,
            [this, box = box, end = end] { take_end(box, *end); });
  }
  const auto finish = [this] {
    show_sweep();
    emit changed();
  };
  connect(key_, &QComboBox::activated, this, [this, finish] {
    key_chosen_ = true;
    if (const std::string key = key_->currentData().toString().toStdString(); key != sweep_.key) {
      suggest(key);
      finish();
    }
  });
  connect(points_, &QSpinBox::valueChanged, this, [this, finish](int points) {
    sweep_.points = points;
    finish();
  });
  connect(logarithmic_, &QCheckBox::clicked, this, [this, finish](bool on) {
    sweep_.logarithmic = on;
    // A suggested start of 0 would only earn the user an error.
    if (on && !range_chosen_ && sweep_.from <= 0 && sweep_.to > 0) {
      sweep_.from = sweep_.to / 1000;
    }
    range_chosen_ = true;
    finish();
  });
  connect(hold_, &QCheckBox::clicked, this, [this, finish](bool on) {
    sweep_.hold_moments = on;
    if (!range_chosen_) {
      suggest(sweep_.key);
    }
    finish();
  });
}

void SweepControls::set_scenario(const Scenario& scenario) {
  scenario_ = scenario;
  const std::vector<Parameter> keys = numeric_keys(scenario);
  QStringList names;
  for (const Parameter& each : keys) {
    names << qt(key_title(scenario, each.key));
  }
  set_items(key_, names);
  for (int i = 0; i < key_->count(); ++i) {
    key_->setItemData(i, qt(keys[i].key));
    key_->setItemData(i, plain_tip(qt(keys[i].key + ": " + keys[i].help)), Qt::ToolTipRole);
  }
  // Two families may share a key's name, but not its meaning.
  const bool still_there = std::any_of(keys.begin(), keys.end(), [&](const Parameter& each) {
    return each.key == sweep_.key && each.help == key_help_;
  });
  key_chosen_ = key_chosen_ && still_there;
  if (still_there && range_chosen_) {
    sweep_.hold_moments = sweep_.hold_moments && can_hold_moments(scenario, sweep_.key);
  } else {
    suggest(key_chosen_ ? sweep_.key : suggested_key(scenario));
  }
  show_sweep();
}

void SweepControls::suggest(const std::string& key) {
  const int points = sweep_.points;
  sweep_ = suggested_sweep(scenario_, key, sweep_.hold_moments && can_hold_moments(scenario_, key));
  sweep_.points = points;
  key_help_ = describe_key(scenario_, sweep_.key).help;
  range_chosen_ = false;
}

void SweepControls::take_end(QLineEdit* box, double& end) {
  if (!box->isModified()) {
    return;
  }
  const QString text = box->text();
  const std::optional<double> typed = typed_number(text);
  end = typed.value_or(end);
  range_chosen_ = range_chosen_ || typed;
  show_sweep();
  if (typed) {
    emit changed();
  } else {
    show_error(tr(R"("%1" is "%2", but must be a number such as 0.5)")
                   .arg(box->accessibleName(), text.left(40)));
  }
}

void SweepControls::show_sweep() {
  key_->setCurrentIndex(key_->findData(qt(sweep_.key)));
  for (const auto& [box, end] : {std::pair(from_, sweep_.from), std::pair(to_, sweep_.to)}) {
    box->setText(qt(number_text(end, 7)));
    box->setCursorPosition(0);
  }
  const QSignalBlocker quiet(points_);
  points_->setValue(sweep_.points);
  logarithmic_->setChecked(sweep_.logarithmic);
  hold_->setChecked(sweep_.hold_moments);
  hold_->setEnabled(can_hold_moments(scenario_, sweep_.key));
  set_role(note_, "muted");
  show_note(note_, qt(key_help_) + " " +
                       tr("Every point uses the same random numbers. Click one to explore it."));
}

void SweepControls::show_error(const QString& message) {
  set_role(note_, "error");
  show_note(note_, message);
}

}  // namespace noiselens

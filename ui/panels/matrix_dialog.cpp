#include "ui/panels/matrix_dialog.h"

#include <QGridLayout>
#include <QPushButton>
#include <QSpinBox>
#include <algorithm>

#include "base/limits.h"
#include "model/catalog.h"
#include "noiselens/error.h"
#include "ui/base/strings.h"
#include "ui/panels/matrix_grid.h"
#include "ui/theme/theme.h"
#include "ui/widgets/controls.h"

namespace noiselens {
namespace {

constexpr int cards_across = 3;

bool is_one_row(Kind kind) { return kind == Kind::list || kind == Kind::number_or_list; }

bool is_on_slider(const Parameter& parameter, const Value& value) {
  return parameter.kind == Kind::number_or_list && std::holds_alternative<double>(value);
}

Rows multiple_of_identity(double multiple, std::size_t size) {
  Rows rows(size, List(size));
  for (std::size_t i = 0; i < size; ++i) {
    rows[i][i] = multiple;
  }
  return rows;
}

/// A list stands in its grid as one row.
Rows grid_rows(const Value& value, std::size_t states) {
  if (const auto* multiple = std::get_if<double>(&value)) {
    return multiple_of_identity(*multiple, states);
  }
  const auto* entries = std::get_if<List>(&value);
  return entries != nullptr ? Rows{*entries} : std::get<Rows>(value);
}

/// A multiple of I goes back to a number, which has a slider.
Value grid_value(const Rows& rows, Kind kind, std::size_t states) {
  if (is_one_row(kind) && rows.size() == 1) {
    return rows.front();
  }
  if (kind == Kind::covariance && rows == multiple_of_identity(rows[0][0], states)) {
    return rows[0][0];
  }
  return rows;
}

QSpinBox* count_box(const QString& name, int least, int most) {
  auto* box = new QSpinBox;
  box->setAccessibleName(name);
  box->setRange(least, most);
  box->setKeyboardTracking(false);
  return box;
}

}  // namespace

QString observability_warning(const SystemSpec& system) {
  return is_observable(system)
             ? QString()
             : QObject::tr(
                   "Not observable: the readings do not determine every state, so the "
                   "errors of some may grow without bound.");
}

MatrixDialog::MatrixDialog(QWidget* parent)
    : QDialog(parent),
      states_(count_box(tr("States"), 1, limits::states)),
      outputs_(count_box(tr("Outputs"), 1, limits::outputs)),
      inputs_(count_box(tr("Inputs"), 0, limits::states)),
      cards_(new QGridLayout),
      equation_(make_label("x ← A x + drift + B u + w,   y = C x + v", "muted")),
      status_(make_note()) {
  setWindowTitle(tr("System"));
  setAttribute(Qt::WA_DeleteOnClose);
  status_->setObjectName("system.status");
  status_->setFixedHeight(34);
  auto* sizes = make_row();
  for (QSpinBox* box : {states_, outputs_, inputs_}) {
    sizes->addWidget(make_label(box->accessibleName()));
    sizes->addWidget(box);
    sizes->addSpacing(10);
    connect(box, &QSpinBox::valueChanged, this, [this] {
      reshape();
      check();
    });
  }
  sizes->addStretch();
  sizes->addWidget(equation_);
  auto* close = new QPushButton(tr("Close"));
  close->setAutoDefault(false);
  connect(close, &QPushButton::clicked, this, &QDialog::close);
  auto* foot = make_row();
  foot->addWidget(status_, 1);
  foot->addWidget(close);
  cards_->setSpacing(card_gap);
  for (int across = 0; across < cards_across; ++across) {
    cards_->setColumnStretch(across, 1);
  }
  auto* column = new QVBoxLayout(this);
  column->addLayout(sizes);
  column->addLayout(cards_, 1);
  column->addLayout(foot);
}

void MatrixDialog::set_system(const SystemSpec& system) {
  if (system == system_) {
    return;
  }
  const Description& model = system_model(system.model);
  if (std::exchange(system_, system).model != system.model || entries_.empty()) {
    for (const Entry& entry : std::exchange(entries_, {})) {
      delete entry.card;
    }
    for (int row = 0; row < cards_->rowCount(); ++row) {
      cards_->setRowStretch(row, 0);
    }
    for (const bool lists : {false, true}) {
      for (const Parameter& parameter : model.parameters) {
        const Kind kind = parameter.kind;
        if (lists ? is_one_row(kind) : kind == Kind::matrix || kind == Kind::covariance) {
          add_entry(parameter);
        }
      }
    }
    resize(1120, cards_->count() > 2 * cards_across ? 660 : 460);
  }
  const SystemShape shape = system_shape(system);
  equation_->setVisible(shape.linear);
  {
    const QSignalBlocker quiet(inputs_);
    inputs_->setValue(static_cast<int>(shape.inputs));
  }
  states_->setEnabled(system.model.empty());
  outputs_->setEnabled(model.find("C") != nullptr);
  inputs_->setEnabled(model.find("B") != nullptr);
  const Settings settings = model.resolve(system.parameters, "system.");
  for (const auto& [parameter, card, grid] : entries_) {
    const auto found = settings.find(parameter->key);
    const bool blank = found == settings.end() || is_on_slider(*parameter, found->second);
    grid->set_rows(blank ? Rows{} : grid_rows(found->second, shape.states));
  }
  show_counts();
  check();
}

void MatrixDialog::show_counts() {
  const SystemShape shape = system_shape(system_);
  for (const auto& [box, count] :
       {std::pair(states_, shape.states), std::pair(outputs_, shape.outputs)}) {
    const QSignalBlocker quiet(box);
    box->setValue(static_cast<int>(count));
  }
  reshape();
}

void MatrixDialog::add_entry(const Parameter& parameter) {
  auto* card = new QFrame;
  set_role(card, "card");
  auto* grid = new MatrixGrid("system." + parameter.key);
  grid->set_symmetric(parameter.kind == Kind::covariance);
  auto* paste = new QToolButton;
  paste->setText(tr("Paste"));
  paste->setAccessibleName(tr("Paste %1").arg(qt(parameter.key)));
  paste->setToolTip(tr("From MATLAB, NumPy or a spreadsheet"));
  auto* header = make_row();
  header->addWidget(make_label(qt(parameter.key), "heading"));
  header->addWidget(make_label(parameter.example ? "" : tr("may be left blank"), "muted"), 1);
  header->addWidget(paste);
  auto* column = make_column(card, 3);
  column->setContentsMargins(10, 6, 8, 8);
  column->addLayout(header);
  column->addWidget(make_note(qt(parameter.help)));
  column->addWidget(grid, 1);
  grid->setMinimumHeight(40);
  grid->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

  const int cell = cards_->count();
  cards_->addWidget(card, cell / cards_across, cell % cards_across);
  if (cell % cards_across == 0) {
    cards_->setRowStretch(cell / cards_across, is_one_row(parameter.kind) ? 2 : 3);
  }
  const Entry entry = entries_.emplace_back(Entry{&parameter, card, grid});
  connect(paste, &QToolButton::clicked, grid, &MatrixGrid::paste);
  connect(grid, &MatrixGrid::edited, this, &MatrixDialog::check);
  connect(grid, &MatrixGrid::pasted, this,
          [this, entry](const Rows& rows) { take_pasted(entry, rows); });
  connect(grid, &MatrixGrid::paste_failed, this,
          [this](const QString& message) { show_status(message, "error"); });
  connect(grid, &MatrixGrid::typing_started, this, &MatrixDialog::typing_started);
  connect(grid, &MatrixGrid::typing_ended, this, &MatrixDialog::typing_ended);
}

void MatrixDialog::take_pasted(const Entry& entry, Rows rows) {
  const std::string& key = entry.parameter->key;
  if (is_one_row(entry.parameter->kind) && rows.front().size() == 1) {
    List column;
    for (const List& row : rows) {
      column.push_back(row.front());
    }
    rows = {column};
  }
  entry.grid->set_rows(rows);
  // These set the system's sizes, and the others follow them.
  const bool reads = key == "C" || key == "anchors";
  QSpinBox* box = key == "A" ? states_ : (reads ? outputs_ : (key == "B" ? inputs_ : nullptr));
  if (box != nullptr && (key != "A" || rows.size() == rows.front().size())) {
    const QSignalBlocker quiet(box);
    box->setValue(static_cast<int>(key == "B" ? rows.front().size() : rows.size()));
    if (key == "A") {
      reshape(entry.grid);
    }
  }
  check();
}

void MatrixDialog::reshape(const MatrixGrid* except) {
  const int states = states_->value();
  for (const auto& [parameter, card, grid] : entries_) {
    if (grid == except) {
      continue;
    }
    if (is_one_row(parameter->kind)) {
      const int order = parameter->key == "q_scales" ? kinematic_order(system_.model) : 0;
      grid->reshape(1, states / std::max(order, 1));
    } else if (parameter->key == "anchors") {
      grid->reshape(outputs_->value(), std::max(2, grid->model()->columnCount()));
    } else if (parameter->key == "B") {
      grid->reshape(states, inputs_->value());
      grid->reshape(states, std::max(1, inputs_->value()));  // room to type a first input
    } else {
      grid->reshape(parameter->key == "C" ? outputs_->value() : states, states, 1);
    }
  }
}

SystemSpec MatrixDialog::typed_system() const {
  SystemSpec system = system_;
  const auto states = static_cast<std::size_t>(states_->value());
  for (const auto& [parameter, card, grid] : entries_) {
    const std::optional<Rows> rows = grid->rows();
    const auto old = system.parameters.find(parameter->key);
    const auto before = old == system.parameters.end() ? parameter->fallback : old->second;
    const bool on_slider = before && is_on_slider(*parameter, *before);
    if (!rows && !on_slider) {
      system.parameters.erase(parameter->key);
    } else if (rows && (!before || on_slider || grid_rows(*before, states) != *rows)) {
      system.parameters.insert_or_assign(parameter->key,
                                         grid_value(*rows, parameter->kind, states));
    }
  }
  return system;
}

void MatrixDialog::check() {
  SystemSpec system;
  QString warning;
  try {
    system = typed_system();
    warning = observability_warning(system);
  } catch (const InputError& error) {
    show_status(tr("%1. The last valid system stays in use.").arg(qt(error.what())), "error");
    return;
  }
  const QSignalBlocker quiet(inputs_);
  inputs_->setValue(std::max(inputs_->value(), system.parameters.contains("B") ? 1 : 0));
  if (warning.isEmpty()) {
    const QString valid = system_shape(system).linear ? tr("Valid and observable.") : tr("Valid.");
    show_status(valid + tr(" Each change counts at once."), "muted");
  } else {
    show_status(warning, "warning");
  }
  if (std::exchange(system_, system) != system) {
    // Anchors bring their own number of axes.
    if (static_cast<int>(system_shape(system).states) != states_->value()) {
      show_counts();
    }
    emit changed(system);
  }
}

void MatrixDialog::show_status(const QString& text, const char* role) {
  set_role(status_, role);
  show_note(status_, text);
}

}  // namespace noiselens

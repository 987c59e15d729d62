#include "ui/pages/paper_page.h"

#include <QPushButton>
#include <QSpinBox>
#include <QTableView>
#include <limits>

#include "base/limits.h"
#include "ui/base/strings.h"
#include "ui/theme/theme.h"
#include "ui/views/paper_views.h"
#include "ui/widgets/chart_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/export_dialogs.h"
#include "ui/widgets/fields.h"
#include "ui/widgets/figure_view.h"
#include "ui/widgets/table_view.h"

namespace noiselens {

PaperPage::PaperPage(Document& document)
    : Page(document, {.sidebar = false}),
      table_(new TableView("paper-table", tr("Table II"))),
      densities_(new FigureView("paper-densities", tr("Fig. 1"),
                                tr("the eight noises; (d) is on a logarithmic scale"))),
      rmse_(new ChartView("paper-rmse", tr("Fig. 2"))),
      metric_(make_combo(
          tr("Paper metric"),
          {tr("The paper's metric"), tr("State RMSE, with %1").arg(qt(filter_title("moment")))})),
      trials_(make_count_box(tr("Trials of the table"), 2, limits::trials)),
      seed_(make_count_box(tr("Seed of the table"), 0, std::numeric_limits<int>::max())),
      explore_(make_button(tr("Open in Explore"))),
      export_(make_button(tr("Export table…"))),
      method_(make_note()) {
  table_->fit_rows(static_cast<int>(paper_noises().size()));
  auto* figures = make_row(nullptr, card_gap);
  figures->addWidget(densities_, 5);
  figures->addWidget(rmse_, 3);
  auto* column = make_column(this, card_gap);
  column->addWidget(make_controls());
  column->addWidget(table_);
  column->addLayout(figures, 1);

  connect(table_->grid().selectionModel(), &QItemSelectionModel::selectionChanged, this,
          &PaperPage::show_buttons);
  connect(&runner_, &JobRunner::busy_changed, this, &PaperPage::show_ending);
  watch(runner_);
}

QWidget* PaperPage::make_controls() {
  auto* card = new QFrame;
  set_role(card, "card");
  method_->setObjectName("paper-method");
  method_->setToolTip(plain_tip(qt(paper_tunings_list())));
  metric_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  trials_->setValue(static_cast<int>(PaperSettings{}.trials));
  seed_->setValue(static_cast<int>(PaperSettings{}.seed));
  explore_->setToolTip(tr("Study the selected row's noise, with these tunings and this metric"));
  QPushButton* recompute = make_button(tr("Recompute"));
  set_role(recompute, "primary");

  auto* source = new ElidedLabel("heading");
  source->setText(tr("Yoosefian Nooshabadi and Lessard, arXiv 2509.05482"));
  auto* row = make_row();
  row->addWidget(source, 1);
  row->addWidget(metric_);
  for (const auto& [label, box] :
       {std::pair(tr("trials"), trials_), std::pair(tr("seed"), seed_)}) {
    row->addSpacing(4);
    row->addWidget(make_label(label));
    row->addWidget(box);
    connect(box, &QSpinBox::valueChanged, this, &PaperPage::invalidate);
  }
  row->addSpacing(8);
  for (QPushButton* button : {recompute, explore_, export_}) {
    row->addWidget(button);
  }
  auto* column = make_column(card, 3);
  column->setContentsMargins(10, 6, 8, 6);
  column->addLayout(row);
  column->addWidget(method_);

  connect(metric_, &QComboBox::currentIndexChanged, this, &PaperPage::invalidate);
  connect(recompute, &QPushButton::clicked, this, &PaperPage::invalidate);
  connect(explore_, &QPushButton::clicked, this, &PaperPage::explore_chosen_noise);
  connect(export_, &QPushButton::clicked, this,
          [this] { ask_to_export_table(this, table_->table(), table_->objectName()); });
  return card;
}

PaperSettings PaperPage::settings() const {
  return {.trials = trials_->value(),
          .seed = static_cast<std::uint64_t>(seed_->value()),
          .metric = metric_->currentIndex() == 0 ? Metric::paper : Metric::state};
}

void PaperPage::refresh() {
  const PaperSettings chosen = settings();
  show_note(method_, qt(paper_metric_text(chosen.metric) + "\n" + paper_tunings_text()));
  rmse_->setObjectName(chosen.metric == Metric::paper ? "paper-rmse" : "paper-rmse-state");
  // At once, since the words above them already speak of the new settings.
  table_->show_message(tr("Computing…"));
  rmse_->show_message(tr("Computing…"));
  show_buttons();
  runner_.start([this, chosen, drawn = densities_->exportable()](const Job& job) {
    if (!drawn) {
      job.deliver([this, figure = paper_densities_figure()] { densities_->set_figure(figure); });
    }
    compute(chosen, job);
  });
}

/// On the runner's thread.
void PaperPage::compute(const PaperSettings& settings, const Job& job) {
  const Scenario figure = paper_rmse_scenario(settings);
  const auto noises = static_cast<std::int64_t>(paper_noises().size());
  const auto report = [&](std::int64_t trials, const QString& text) {
    job.report(static_cast<double>(trials) /
                   static_cast<double>(noises * settings.trials + figure.study.trials),
               text);
  };
  const auto show_cells = [&](std::span<const PaperCell> cells) {
    ShownTable table = paper_shown_table(cells, settings);
    const auto done = std::ssize(table.rows);
    report(done * settings.trials, tr("Table II: %1 of %2 noises").arg(done).arg(noises));
    job.deliver([this, table = std::move(table)] {
      table_->set_table(table);
      show_buttons();
    });
  };
  const auto show_study = [&](const StudyResult& result) {
    report(noises * settings.trials + result.trials,
           tr("Fig. 2: %1 of %2 trials").arg(result.trials).arg(figure.study.trials));
    if (result.trials > 0) {
      job.deliver_partial(
          [this, chart = paper_rmse_chart(figure, result)] { rmse_->set_chart(chart); });
    }
  };
  report(0, tr("Table II"));
  run_paper_table(settings, {.stop = job.stop(), .progress = show_cells});
  if (!job.stop().stop_requested()) {
    show_study(run_study(figure, {.stop = job.stop(), .progress = show_study}));
  }
}

void PaperPage::show_ending() {
  for (ResultCard* card : std::initializer_list<ResultCard*>{table_, rmse_}) {
    if (!runner_.busy() && !card->exportable()) {
      card->show_message(tr("Stopped. Recompute starts again."));
    }
  }
}

void PaperPage::show_buttons() {
  export_->setEnabled(table_->exportable());
  explore_->setEnabled(table_->grid().selectionModel()->hasSelection());
}

void PaperPage::explore_chosen_noise() {
  const QModelIndexList rows = table_->grid().selectionModel()->selectedRows();
  if (rows.empty()) {
    return;
  }
  const Scenario chosen = paper_scenario(paper_noises()[rows.front().row()], settings());
  document().edit(tr("open from the paper"), [&](Scenario& scenario) { scenario = chosen; });
  emit document().page_requested("explore");
}

}  // namespace noiselens

#include "ui/pages/data/results_pane.h"

#include <QTableView>

#include "ui/base/strings.h"
#include "ui/pages/data/log_session.h"
#include "ui/theme/theme.h"
#include "ui/views/error_charts.h"
#include "ui/views/log_tables.h"
#include "ui/widgets/chart_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/table_view.h"

namespace noiselens {

ResultsPane::ResultsPane(LogSession& session)
    : session_(session),
      signal_(new ChartView("cleaned", tr("Cleaned signal"))),
      quantity_(make_combo(tr("Signal to show"), {}, "quiet")),
      filters_(new TableView("filters", tr("Filters"))),
      ranking_(new TableView("ranking", tr("Noise ranking"))),
      histogram_(new ChartView("histogram", tr("Errors"))),
      qq_(new ChartView("qq", tr("Q–Q plot"))) {
  setObjectName("log-results");
  signal_->add_control(quantity_);
  filters_->fit_rows(static_cast<int>(filter_kinds().size()));
  auto* signal_side = new QWidget;
  auto* left = make_column(signal_side, card_gap);
  left->addWidget(signal_, 1);
  left->addWidget(filters_);
  auto* noise_side = new QWidget;
  auto* right = make_column(noise_side, card_gap);
  for (QWidget* card : std::initializer_list<QWidget*>{ranking_, histogram_, qq_}) {
    card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    right->addWidget(card, card == ranking_ ? 5 : 6);
  }
  signal_side->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* row = make_row(this, card_gap);
  row->addWidget(signal_side, 2);
  row->addWidget(noise_side, 1);

  connect(&session, &LogSession::results_changed, this, &ResultsPane::show_results);
  connect(quantity_, &QComboBox::activated, this, &ResultsPane::choose_quantity);
  connect(ranking_, &TableView::row_chosen, &session, &LogSession::choose_candidate);
  connect(filters_, &TableView::row_chosen, this, [this](int chosen) {
    if (drawn_.run) {
      session_.choose_filter(ranked_filters(*drawn_.run).at(chosen));
    }
  });
  connect(signal_, &ChartView::clicked, this, [this](QPointF at) {
    if (drawn_.run) {
      emit reading_chosen(drawn_.run->time.nearest(at.x()), output_);
    }
  });
  connect(&signal_job_, &JobRunner::failed, signal_, &ChartView::show_message);
  connect(&errors_job_, &JobRunner::failed, histogram_, &ChartView::show_message);
  connect(&errors_job_, &JobRunner::failed, qq_, &ChartView::show_message);
}

void ResultsPane::show_results() {
  const LogAnalysis& analysis = session_.analysis();
  show_ranking();
  if (!analysis.run || analysis.run->filters.empty()) {
    show_nothing();
    return;
  }
  const LogAnalysis before = std::exchange(drawn_, analysis);
  const std::vector<std::string> ranked = ranked_filters(*analysis.run);
  filters_->set_table(filters_table(*analysis.run, analysis.filter));
  filters_->grid().selectRow(
      static_cast<int>(std::find(ranked.begin(), ranked.end(), analysis.filter) - ranked.begin()));
  if (!before.run) {
    list_quantities(*analysis.run);
    draw_errors();
  }
  // More filters only add to the chart, so it stays on show until they are drawn.
  if (before.filter != analysis.filter) {
    signal_->set_outdated();
  }
  if (before.run != analysis.run || before.filter != analysis.filter ||
      before.smoothed != analysis.smoothed) {
    draw_signal();
  }
}

void ResultsPane::show_ranking() {
  if (session_.fit_result()) {
    ranking_->set_table(candidates_table(*session_.fit_result(), session_.candidate()));
    ranking_->grid().selectRow(static_cast<int>(session_.candidate()));
  } else {
    ranking_->show_message(tr("This noise is Explore's. Press Fit to find the log's own."));
  }
}

void ResultsPane::show_nothing() {
  signal_job_.cancel();
  errors_job_.cancel();
  drawn_ = {};
  for (ResultCard* card : std::initializer_list<ResultCard*>{signal_, filters_, histogram_, qq_}) {
    if (session_.work() == LogSession::Work::filtering) {
      card->set_outdated();
    } else {
      card->show_message(session_.analysis().run ? tr("The filters did not finish.") : QString());
    }
  }
  if (!session_.analysis().run) {
    quantity_->setCurrentIndex(0);
    output_ = 0;
  }
}

void ResultsPane::list_quantities(const Run& run) {
  QStringList names;
  quantities_.clear();
  const auto add = [&](const QString& name, TimeQuantity quantity, std::size_t index) {
    names << name;
    quantities_.push_back({quantity, index});
  };
  for (const std::string& column : session_.log()->axes.readings) {
    const QString name = quantity_->fontMetrics().elidedText(qt(column), Qt::ElideMiddle, 105);
    add(tr("Readings: %1").arg(name), TimeQuantity::reading, quantities_.size());
  }
  for (std::size_t state = 0; state < run.shape.states; ++state) {
    add(tr("State: %1").arg(qt(run.shape.state_names[state])), TimeQuantity::state, state);
  }
  for (std::size_t state = 0; state < run.log->truth.width; ++state) {
    add(tr("Error: %1").arg(qt(run.shape.state_names[state])), TimeQuantity::error, state);
  }
  set_items(quantity_, names);
}

void ResultsPane::choose_quantity(int index) {
  const TimeChoice& choice = quantities_.at(index);
  const bool other_output = choice.quantity == TimeQuantity::reading && choice.index != output_;
  if (other_output) {
    output_ = choice.index;
  }
  if (!drawn_.run) {
    return;
  }
  signal_->set_outdated();
  draw_signal();
  if (other_output) {
    draw_errors();
  }
}

void ResultsPane::draw_signal() {
  TimeChoice choice = quantities_.at(quantity_->currentIndex());
  choice.band = drawn_.filter;
  signal_job_.start([this, analysis = drawn_, choice, log = session_.log()](const Job& job) {
    Chart chart = cleaned_chart(*analysis.run, analysis.smoothed.get(), choice, log->axes);
    job.deliver([this, chart = std::move(chart)] { signal_->set_chart(chart); });
  });
}

void ResultsPane::draw_errors() {
  histogram_->set_outdated();
  qq_->set_outdated();
  errors_job_.start([this, run = drawn_.run, output = output_](const Job& job) {
    const LogErrors errors(*run, output);
    job.deliver([this, chart = histogram_chart(errors)] { histogram_->set_chart(chart); });
    job.deliver([this, chart = qq_chart(errors)] { qq_->set_chart(chart); });
  });
}

}  // namespace noiselens

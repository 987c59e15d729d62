#include "ui/pages/sweep_page.h"

#include <QPushButton>
#include <cmath>

#include "ui/base/strings.h"
#include "ui/pages/sweep_controls.h"
#include "ui/theme/theme.h"
#include "ui/widgets/chart_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fields.h"
#include "ui/widgets/table_view.h"

namespace noiselens {

SweepPage::SweepPage(Document& document)
    : Page(document, {}),
      controls_(new SweepControls),
      chart_(new ChartView("sweep", tr("RMSE"))),
      cost_(new ChartView("accuracy-cost", tr("Accuracy against cost"))),
      table_(new TableView("sweep-points", tr("Points"))),
      quantity_(make_combo(tr("Swept figure"), {tr("RMSE"), tr("Gain over Kalman")}, "quiet")),
      resume_(make_button(tr("Resume"))) {
  resume_->hide();
  chart_->add_control(resume_);
  chart_->add_control(quantity_);
  table_->fit_rows(Sweep{}.points);

  auto* side = make_column(nullptr, card_gap);
  side->addWidget(cost_, 1);
  side->addWidget(table_);
  auto* row = make_row(nullptr, card_gap);
  row->addWidget(chart_, 3);
  row->addLayout(side, 2);
  auto* column = make_column(this, card_gap);
  column->addWidget(controls_);
  column->addLayout(row, 1);

  connect(controls_, &SweepControls::changed, this, &SweepPage::start);
  connect(resume_, &QPushButton::clicked, this, &SweepPage::start);
  connect(quantity_, &QComboBox::currentIndexChanged, this, [this](int index) {
    chart_->setObjectName(index == 0 ? "sweep" : "sweep-gain");
    show_result();
  });
  connect(chart_, &ChartView::clicked, this, &SweepPage::click_chart);
  connect(table_, &TableView::row_chosen, this, &SweepPage::explore);
  connect(&runner_, &JobRunner::failed, this, [this](const QString& message) {
    failure_ = message;
    controls_->show_error(message);
  });
  connect(&runner_, &JobRunner::busy_changed, this, &SweepPage::show_ending);
  watch(runner_);
}

void SweepPage::refresh() {
  controls_->set_scenario(document().scenario());
  start();
}

void SweepPage::start() {
  result_ = {document().scenario(), controls_->sweep()};
  present_.reset();
  failure_.clear();
  for (ResultCard* card : std::initializer_list<ResultCard*>{chart_, cost_, table_}) {
    card->set_outdated();
  }
  runner_.start([this, scenario = result_.scenario, sweep = result_.sweep](const Job& job) {
    job.deliver([this, study = cache_.study(scenario, job.stop())] {
      present_ = study;
      show_result();
    });
    const std::vector<double> values = sweep_values(scenario, sweep);
    for (std::size_t done = 0; done < values.size(); ++done) {
      job.report(static_cast<double>(done) / static_cast<double>(values.size()),
                 tr("%1 of %2 points").arg(done).arg(values.size()));
      const double value = values[done];
      SweepPoint point{value, cache_.study(scenario_at(scenario, sweep, value), job.stop())};
      job.deliver([this, point = std::move(point), planned = values.size()] {
        result_.planned = planned;
        result_.points.push_back(point);
      });
      job.deliver_partial([this] { show_result(); });
    }
  });
}

void SweepPage::show_result() {
  if (present_) {
    cost_->set_chart(accuracy_cost_chart(*present_, result_));
  }
  if (!result_.points.empty()) {
    chart_->set_chart(sweep_chart(
        result_, quantity_->currentIndex() == 0 ? SweepQuantity::rmse : SweepQuantity::gain));
    table_->set_table(sweep_points_table(result_));
  }
}

void SweepPage::show_ending() {
  const bool unfinished = result_.points.empty() || result_.points.size() < result_.planned;
  resume_->setVisible(!runner_.busy() && unfinished && failure_.isEmpty());
  if (runner_.busy()) {
    return;
  }
  const QString reason = failure_.isEmpty() ? tr("Stopped.") : tr("This sweep cannot run.");
  if (result_.points.empty()) {
    chart_->show_message(reason + " " + failure_);
    table_->show_message(reason);
  }
  if (!present_) {
    cost_->show_message(reason);
  }
}

void SweepPage::click_chart(QPointF value) {
  const Frame& frame = chart_->canvas().frame();
  std::optional<std::size_t> nearest;
  double reach = 16;  // pixels, so that a stray click between two points changes nothing
  for (std::size_t i = 0; i < result_.points.size(); ++i) {
    const double distance =
        std::abs(frame.pixel_x(result_.points[i].value) - frame.pixel_x(value.x()));
    if (distance < reach) {
      reach = distance;
      nearest = i;
    }
  }
  if (nearest) {
    explore(*nearest);
  }
}

void SweepPage::explore(std::size_t point) {
  if (point >= result_.points.size()) {
    return;
  }
  // The edit starts the sweep anew, so nothing of `result_` may be used after it.
  const double value = result_.points[point].value;
  const Sweep sweep = result_.sweep;
  const QString name = document().key_name(sweep.key);
  const auto refusal = document().edit(
      name, [&](Scenario& scenario) { scenario = scenario_at(scenario, sweep, value); });
  if (!refusal) {
    emit document().page_requested("explore");
    emit document().announced(tr("%1 is now %2").arg(capitalised(name), shown_number(value)));
  }
}

}  // namespace noiselens

#include "ui/pages/explore_page.h"

#include <QDeadlineTimer>
#include <QPushButton>
#include <QSettings>
#include <QSplitter>

#include "io/output_file.h"
#include "io/result_tables.h"
#include "scenario/keys.h"
#include "scenario/parts.h"
#include "study/tally.h"
#include "ui/base/strings.h"
#include "ui/views/map_chart.h"
#include "ui/views/noise_chart.h"
#include "ui/views/study_views.h"
#include "ui/widgets/chart_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fields.h"
#include "ui/widgets/playback_bar.h"
#include "ui/widgets/table_view.h"

namespace noiselens {
namespace {

/// `shares` are the parts' sizes in proportion.
QSplitter* card_splitter(Qt::Orientation orientation, const QList<QWidget*>& parts,
                         QList<int> shares) {
  auto* splitter = new QSplitter(orientation);
  splitter->setHandleWidth(card_gap);
  splitter->setChildrenCollapsible(false);
  for (QWidget* part : parts) {
    splitter->addWidget(part);
  }
  // Sizes above any minimum are scaled down together.
  for (int& share : shares) {
    share *= 100;
  }
  splitter->setSizes(shares);
  return splitter;
}

}  // namespace

ExplorePage::ExplorePage(Document& document)
    : Page(document, {.playback = true}),
      noise_(new ChartView("density", tr("Noise density"))),
      trajectory_(new ChartView("trajectory", tr("Trajectory"))),
      over_time_(new ChartView("over-time", tr("Over time"))),
      rmse_(new ChartView("rmse", tr("RMSE"))),
      results_(new TableView("results", tr("Results"))),
      curve_(make_combo(tr("Curve"),
                        {tr("PDF"), tr("log PDF"), tr("CDF"), tr("cost r"), tr("score r′")},
                        "quiet")),
      output_(make_combo(tr("Output"), {}, "quiet")),
      plane_(make_combo(tr("States"), {}, "quiet")),
      extent_(make_combo(tr("Path"), {tr("trail"), tr("whole path")}, "quiet")),
      quantity_(make_combo(tr("Quantity"), {}, "quiet")),
      band_(make_combo(tr("95% band and ellipse"), {}, "quiet")),
      forecast_(make_combo(tr("Forecast"), {tr("no forecast")}, "quiet")),
      nominal_(make_button(tr("Add a Kalman baseline"),
                           plain_tip(tr("This noise has no variance. Give the filters that need "
                                        "one that of the Gaussian with the same quartiles.")))) {
  lay_out();
  connect(nominal_, &QPushButton::clicked, this,
          [&document] { document.edit(tr("nominal variance"), give_nominal_variance); });
  Playback& playback = document.playback();
  const auto on_choice = [this](QComboBox* combo, void (ExplorePage::*draw)()) {
    connect(combo, &QComboBox::currentIndexChanged, this, draw);
  };
  on_choice(curve_, &ExplorePage::draw_noise);
  on_choice(output_, &ExplorePage::draw_noise);
  on_choice(plane_, &ExplorePage::draw_step);
  on_choice(extent_, &ExplorePage::draw_step);
  on_choice(quantity_, &ExplorePage::draw_run);
  on_choice(band_, &ExplorePage::draw_run);
  on_choice(forecast_, &ExplorePage::draw_run);
  connect(trajectory_, &ChartView::dragged, this, &ExplorePage::move_anchor);
  connect(&trajectory_->canvas(), &ChartCanvas::drag_started, &document, &Document::begin_gesture);
  connect(&trajectory_->canvas(), &ChartCanvas::drag_ended, &document, &Document::end_gesture);
  connect(&playback, &Playback::run_changed, this, &ExplorePage::draw_run);
  connect(&playback, &Playback::step_changed, this, &ExplorePage::draw_step);
  connect(over_time_, &ChartView::clicked, this, [this](QPointF at) { show_update_at(at.x()); });
  connect(rmse_, &ChartView::clicked, this, [this](QPointF at) { show_update_at(at.x()); });
  // The rows are the chosen filters, which follow the first item.
  connect(results_, &TableView::row_chosen, this,
          [this](int row) { band_->setCurrentIndex(row + 1); });

  const auto report = [this](JobRunner& runner, const QList<ResultCard*>& cards) {
    connect(&runner, &JobRunner::failed, this, [cards](const QString& message) {
      for (ResultCard* card : cards) {
        card->show_message(capitalised(message));
      }
    });
  };
  report(noise_job_, {noise_});
  report(time_job_, {over_time_});
  report(study_job_, {rmse_, results_});
  for (JobRunner* runner : {&noise_job_, &time_job_, &study_job_}) {
    watch(*runner);
  }
}

void ExplorePage::lay_out() {
  noise_->add_control(output_);
  noise_->add_control(curve_);
  trajectory_->add_control(plane_);
  trajectory_->add_control(extent_);
  over_time_->add_control(quantity_);
  over_time_->add_control(band_);
  over_time_->add_control(forecast_);
  for (const int steps : {10, 30, 100}) {
    forecast_->addItem(tr("forecast %1 steps").arg(steps), steps);
  }
  results_->stress_subtitle();
  results_->add_control(nominal_);
  set_role(nominal_, "link");
  over_time_->canvas().setWhatsThis(tr("Click a step to take its update apart."));

  QSplitter* top = card_splitter(Qt::Horizontal, {noise_, rmse_}, {50, 50});
  QSplitter* left = card_splitter(Qt::Vertical, {top, over_time_}, {54, 46});
  QSplitter* all = card_splitter(Qt::Horizontal, {left, trajectory_}, {68, 32});
  splitters_ = {top, left, all};
  auto* column = make_column(this, 3);
  column->addWidget(all, 1);
  column->addWidget(new PlaybackBar(document().playback()));
  column->addWidget(results_);
}

void ExplorePage::refresh() {
  list_choices();
  draw_noise();
  draw_run();
  start_study();
}

// The playback may have moved on another page.
void ExplorePage::showEvent(QShowEvent* /*event*/) { draw_run(); }

void ExplorePage::resizeEvent(QResizeEvent* /*event*/) { fit_results(); }

// A long table scrolls, so that the charts keep their room.
void ExplorePage::fit_results() {
  constexpr int height_for_each_row = 98;
  results_->fit_rows(std::min(static_cast<int>(chosen_filters(document().scenario()).size()),
                              std::max(6, height() / height_for_each_row)));
}

void ExplorePage::list_choices() {
  const Scenario& scenario = document().scenario();
  const SystemShape shape = system_shape(scenario.system);
  QStringList outputs;
  QStringList quantities;
  QStringList planes;
  quantities_.clear();
  planes_.clear();
  for (std::size_t i = 0; i < shape.states; ++i) {
    const QString name = qt(shape.state_names[i]);
    quantities << name << tr("error in %1").arg(name);
    quantities_.insert(quantities_.end(), {{TimeQuantity::state, i}, {TimeQuantity::error, i}});
    // A large system has too many pairs, and offers those of neighbours.
    for (std::size_t j = i + 1; j < std::min(shape.states, i + (shape.states > 9 ? 2 : 9)); ++j) {
      planes << QString("%1, %2").arg(i + 1).arg(j + 1);
      planes_.emplace_back(i, j);
    }
  }
  for (std::size_t i = 0; i < shape.outputs; ++i) {
    outputs << qt(output_name(shape, i));
    quantities << tr("readings %1").arg(outputs.back());
    quantities_.push_back({TimeQuantity::reading, i});
  }
  set_items(output_, outputs);
  set_items(quantity_, quantities);
  // A moving target covers so much ground that its estimates all look alike, so show their errors.
  const bool travels = kinematic_order(scenario.system.model) > 1;
  if (std::exchange(travels_, travels) != travels) {
    const QSignalBlocker quiet(quantity_);
    quantity_->setCurrentIndex(travels ? 1 : 0);
  }
  set_items(plane_, planes);
  output_->setVisible(std::max(scenario.noise.size(), scenario.assumed_noise.size()) > 1);
  plane_->setVisible(planes.size() > 1);

  const std::string kept = band();
  QStringList bands{tr("band: automatic")};
  bands_ = {""};
  for (const std::string& filter : chosen_filters(scenario)) {
    bands << tr("band: %1").arg(qt(filter_title(filter)));
    bands_.push_back(filter);
  }
  fit_results();
  const std::vector<std::string> lacking = filters_lacking_variance(scenario);
  nominal_->setText(std::ranges::count(lacking, baseline_filter) > 0 ? tr("Add a Kalman baseline")
                                                                     : tr("Assume a variance"));
  nominal_->setVisible(!lacking.empty());
  bands_.insert(bands_.end(), {TimeChoice::every_band, "none"});
  set_items(band_, bands << tr("all bands") << tr("no band"));
  const QSignalBlocker quiet(band_);
  const auto index = std::find(bands_.begin(), bands_.end(), kept) - bands_.begin();
  band_->setCurrentIndex(index < band_->count() ? static_cast<int>(index) : 0);
}

std::string ExplorePage::band() const {
  return bands_.empty() ? "" : bands_[band_->currentIndex()];
}

void ExplorePage::draw_noise() {
  if (!shown()) {
    return;
  }
  noise_->set_outdated();
  noise_job_.start([this, scenario = document().scenario(), output = output_->currentIndex(),
                    curve = static_cast<NoiseCurve>(curve_->currentIndex())](const Job& job) {
    job.deliver([this, chart = noise_chart(scenario, output, curve)] { noise_->set_chart(chart); });
  });
}

void ExplorePage::draw_run() {
  const auto run = document().playback().run();
  over_time_->set_outdated();
  draw_step();
  if (!run || !shown()) {
    time_job_.cancel();
    if (const QString& failure = document().playback().failure(); !failure.isEmpty()) {
      over_time_->show_message(capitalised(failure));
    }
    return;
  }
  TimeChoice choice = quantities_.at(quantity_->currentIndex());
  choice.band = band();
  choice.forecast = forecast_->currentData().toUInt();
  time_job_.start([this, run, choice](const Job& job) {
    job.deliver(
        [this, chart = time_chart(*run, choice, job.stop())] { over_time_->set_chart(chart); });
  });
}

void ExplorePage::draw_step() {
  const Playback& playback = document().playback();
  if (!playback.run() || !shown()) {
    if (playback.failure().isEmpty()) {
      trajectory_->set_outdated();
    } else {
      trajectory_->show_message(capitalised(playback.failure()));
    }
    return;
  }
  TrajectoryChoice choice{.whole_path = extent_->currentIndex() == 1, .band = band()};
  if (!planes_.empty()) {
    std::tie(choice.across, choice.up) = planes_.at(plane_->currentIndex());
  }
  trajectory_->set_chart(map_or_trajectory(*playback.run(), playback.step() - 1, choice, true));
  over_time_->canvas().set_playhead(
      playback.step() < playback.steps() ? std::optional<double>(playback.step()) : std::nullopt);
}

void ExplorePage::start_study() {
  rmse_->set_outdated();
  results_->set_outdated();
  study_job_.start([this, scenario = document().scenario()](const Job& job) {
    const auto showing = [&](const StudyResult& result) {
      return [this, result, chart = rmse_chart(scenario, result)] { show_study(chart, result); };
    };
    // Drawing takes from the study's processors, and ten frames a second show it sharpen.
    QDeadlineTimer next_frame;
    const auto progress = [&](const StudyResult& partial) {
      if (!next_frame.hasExpired()) {
        return;
      }
      next_frame.setRemainingTime(95);
      job.report(static_cast<double>(partial.trials) / static_cast<double>(scenario.study.trials),
                 tr("%1 of %2 trials")
                     .arg(shown_count(partial.trials), shown_count(scenario.study.trials)));
      job.deliver_partial(showing(partial));
    };
    job.deliver(showing(run_study(scenario, {.stop = job.stop(), .progress = progress})));
  });
}

void ExplorePage::show_study(const Chart& chart, const StudyResult& result) {
  study_ = result;
  if (result.trials == 0) {
    rmse_->show_message(tr("Stopped before the first trial had finished."));
    results_->show_message(qt(rmse_->chart().message));
    return;
  }
  rmse_->set_chart(chart);
  results_->set_table(results_table(result));
  const auto best = std::ranges::find(result.filters, result.cheapest_tie, &FilterResult::filter);
  if (result.complete && best != result.filters.end()) {
    results_->reveal_row(static_cast<int>(best - result.filters.begin()));
  }
}

void ExplorePage::show_update_at(double step) {
  Playback& playback = document().playback();
  playback.nudge(static_cast<int>(std::round(std::clamp<double>(step, 1, playback.steps()))) -
                 playback.step());
  const TimeChoice& choice = quantities_.at(quantity_->currentIndex());
  document().focus_playback(choice.quantity == TimeQuantity::reading ? choice.index : 0);
  emit document().page_requested("update");
}

void ExplorePage::move_anchor(const QString& key, QPointF place) {
  const Scale& view = trajectory_->canvas().frame().view.x;
  const double pixel = (view.upper - view.lower) / trajectory_->canvas().frame().plot.width();
  const double per_unit = std::pow(10, -std::floor(std::log10(pixel)));
  document().edit(tr("place of an anchor"), [&](Scenario& scenario) {
    set_value(scenario, key.toStdString() + ".1",
              std::round(place.x() * per_unit) / per_unit + 0.0);
    set_value(scenario, key.toStdString() + ".2",
              std::round(place.y() * per_unit) / per_unit + 0.0);
  });
}

int ExplorePage::export_into(const std::filesystem::path& folder) {
  if (rmse_->exportable()) {
    write_file(folder / "curves.csv", format_table(curves_table(study_), TableFormat::csv));
  }
  return Page::export_into(folder);
}

void ExplorePage::save_state(QSettings& settings) const {
  settings.setValue("curve", curve_->currentIndex());
  settings.setValue("path", extent_->currentIndex());
  settings.setValue("forecast", forecast_->currentIndex());
  for (int i = 0; const QSplitter* splitter : splitters_) {
    settings.setValue(QString("splitter%1").arg(++i), splitter->saveState());
  }
}

void ExplorePage::restore_state(const QSettings& settings) {
  for (const auto& [key, combo] :
       {std::pair("curve", curve_), std::pair("path", extent_), std::pair("forecast", forecast_)}) {
    combo->setCurrentIndex(std::clamp(settings.value(key).toInt(), 0, combo->count() - 1));
  }
  for (int i = 0; QSplitter * splitter : splitters_) {
    const Qt::Orientation orientation = splitter->orientation();
    splitter->restoreState(settings.value(QString("splitter%1").arg(++i)).toByteArray());
    // Only the sizes are the user's; the rest may be damaged.
    splitter->setOrientation(orientation);
    splitter->setHandleWidth(card_gap);
    splitter->setChildrenCollapsible(false);
  }
}

}  // namespace noiselens

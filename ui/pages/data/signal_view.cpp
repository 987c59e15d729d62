#include "ui/pages/data/signal_view.h"

#include <numeric>

#include "scenario/parts.h"
#include "ui/base/strings.h"
#include "ui/pages/data/log_analysis.h"
#include "ui/pages/data/log_session.h"
#include "ui/views/log_signal.h"
#include "ui/widgets/controls.h"

namespace noiselens {
namespace {

constexpr std::size_t tallest_stack = 4;

/// The states are not kept, so the filters run again.
Chart state_chart(const LogResult& result, std::size_t channel, const TimeChoice& choice,
                  std::vector<std::string> filters, const std::stop_token& stop) {
  const std::vector<Finding>& findings = result.cleaned->findings;
  const std::size_t finding = place_of(channel, findings.size()).finding;
  Scenario scenario = findings[finding].scenario;
  std::erase(filters, preferred_filter(scenario));
  filters.push_back(preferred_filter(scenario));
  scenario.study.filters = filters;
  scenario.study.smooth = result.smoothed;
  Run run = make_run(scenario, log_of_finding(result.log, findings, finding), stop);
  run.time = result.log->axes.time;
  Chart chart = time_chart(run, choice);
  chart.x = result.log->axes.time_axis();
  return chart;
}

}  // namespace

SignalView::SignalView(LogSession& session)
    : ChartView("cleaned", tr("Cleaned signal")),
      session_(session),
      list_(make_combo(tr("Signal to show"), {}, "quiet")) {
  add_control(list_);
  connect(&session, &LogSession::changed, this, &SignalView::show_result);
  connect(&session, &LogSession::log_changed, this, [this] {
    canvas().set_zoom({});
    items_.clear();
    list_->clear();
  });
  connect(list_, &QComboBox::activated, this, &SignalView::show_result);
  connect(this, &ChartView::clicked, this, &SignalView::take_click);
  connect(&runner_, &JobRunner::failed, this, &SignalView::show_message);
}

void SignalView::list_items() {
  const Cleaned& cleaned = *session_.result().cleaned;
  QStringList names;
  const Item before = items_.empty() ? Item{Kind::map} : items_.at(list_->currentIndex());
  items_.clear();
  const auto add = [&](const QString& name, Item item) {
    names << name;
    items_.push_back(item);
  };
  if (cleaned.is_position) {
    add(tr("Map"), {Kind::map});
    add(tr("Coordinates"), {Kind::stack});
  } else if (cleaned.mean.width > 1) {
    add(tr("Stacked"), {Kind::stack});
    add(tr("One channel"), {Kind::channel});
  } else {
    add(tr("Readings"), {Kind::stack});
  }
  const Finding* finding = session_.finding();
  const SystemShape shape =
      finding != nullptr ? system_shape(finding->scenario.system) : SystemShape{};
  const std::size_t truths = std::min(session_.log()->loaded.log.truth.width, shape.states);
  for (std::size_t state = 0; state < shape.states; ++state) {
    add(tr("State: %1").arg(qt(shape.state_names[state])), {Kind::state, state});
  }
  for (std::size_t state = 0; state < truths; ++state) {
    add(tr("Error: %1").arg(qt(shape.state_names[state])), {Kind::error, state});
  }
  set_items(list_, names);
  const auto same = std::ranges::find(items_, before);
  list_->setCurrentIndex(same == items_.end() ? 0 : static_cast<int>(same - items_.begin()));
}

std::vector<std::size_t> SignalView::shown_columns(std::size_t count) const {
  const std::size_t height = drawn_.item.kind == Kind::channel ? 1 : std::min(count, tallest_stack);
  std::vector<std::size_t> columns(height);
  std::iota(columns.begin(), columns.end(),
            std::min(drawn_.channel / height * height, count - height));
  return columns;
}

void SignalView::show_result() {
  const LogResult& result = session_.result();
  list_->setVisible(result.cleaned != nullptr);
  if (!result.cleaned) {
    runner_.cancel();
    drawn_ = {.log = result.log, .channel = session_.channel()};
    show_readings();
    return;
  }
  list_items();
  Subject next{result.log, result.cleaned, session_.setup().filters,
               items_.at(list_->currentIndex()), session_.channel()};
  // A review only adds to the chart, which stays on show until it is done.
  if (result.columns.empty()) {
    next.reviewed =
        result.cleaned == drawn_.cleaned ? drawn_.reviewed : FilterChoices{next.reviewed.filter};
  }
  if (next != drawn_) {
    if (drawn_.cleaned && (next.item != drawn_.item || next.channel != drawn_.channel)) {
      set_outdated();
    }
    drawn_ = std::move(next);
    draw();
  }
}

void SignalView::show_readings() {
  if (!drawn_.log) {
    show_message(tr("Reading…"));
    return;
  }
  std::vector<Chart> charts;
  for (const std::size_t channel : shown_columns(drawn_.log->readings.size())) {
    charts.push_back(readings_chart(*drawn_.log, channel));
  }
  charts.front().subtitle =
      (session_.work() == LogSession::Work::none ? tr("not cleaned") : tr("being cleaned…"))
          .toStdString();
  set_stack(std::move(charts));
}

void SignalView::draw() {
  const std::size_t count = drawn_.cleaned->mean.width;
  runner_.start([this, result = session_.result(), subject = drawn_, count,
                 columns = shown_columns(count)](const Job& job) {
    const auto [kind, state] = subject.item;
    std::vector<Chart> charts;
    if (kind == Kind::map) {
      charts = {result_map(result)};
    } else if (kind == Kind::state || kind == Kind::error) {
      const TimeChoice choice{kind == Kind::state ? TimeQuantity::state : TimeQuantity::error,
                              state};
      charts = {
          state_chart(result, subject.channel, choice, subject.reviewed.compared, job.stop())};
    } else {
      for (const std::size_t column : columns) {
        charts.push_back(result_chart(result, column));
      }
      if (kind == Kind::stack && columns.size() < count) {
        charts.front().subtitle += tr(" · channels %1 to %2 of %3")
                                       .arg(columns.front() + 1)
                                       .arg(columns.back() + 1)
                                       .arg(count)
                                       .toStdString();
      }
    }
    job.deliver([this, charts = std::move(charts)] { set_stack(charts); });
  });
}

void SignalView::take_click(QPointF at, int chart) {
  if (!drawn_.cleaned || drawn_.item.kind == Kind::map) {
    return;
  }
  const std::vector<std::size_t> columns = shown_columns(drawn_.cleaned->mean.width);
  const bool of_channel = drawn_.item.kind == Kind::stack && !drawn_.cleaned->is_position &&
                          chart < std::ssize(columns);
  emit reading_chosen(drawn_.log->axes.time.nearest(at.x()),
                      of_channel ? columns[chart] : drawn_.channel);
}

}  // namespace noiselens

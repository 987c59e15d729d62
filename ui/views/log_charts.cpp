#include "ui/views/log_charts.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/strings.h"
#include "base/text.h"
#include "filter/catalog.h"

namespace noiselens {
namespace {

struct TimeUnit {
  double seconds;
  const char* name;
};

/// The largest of which the log has several.
TimeUnit unit_for(double duration) {
  for (const TimeUnit unit : {TimeUnit{86'400, "days"}, {3'600, "h"}, {60, "min"}}) {
    if (duration >= 5 * unit.seconds) {
      return unit;
    }
  }
  return {1, "s"};
}

TimeUnit unit_of(TimeFormat format, double duration) {
  switch (format) {
    case TimeFormat::seconds:
    case TimeFormat::milliseconds:
    case TimeFormat::microseconds:
    case TimeFormat::nanoseconds:
      return {1, "s"};
    default:
      return unit_for(duration);
  }
}

std::vector<std::string> numbered_names(const std::string& stem, std::size_t count) {
  std::vector<std::string> names;
  for (std::size_t i = 1; i <= count; ++i) {
    names.push_back(count == 1 ? stem : stem + std::to_string(i));
  }
  return names;
}

std::vector<std::string> column_names(const LogFormat& format,
                                      std::span<const std::size_t> columns) {
  std::vector<std::string> names;
  for (const std::size_t column : columns) {
    names.push_back(printable(format.names[column]));
  }
  return names;
}

/// The colour that follows those of the filters.
Ink smoother_ink() {
  return static_cast<Ink>(static_cast<std::size_t>(Ink::first_filter) + filter_kinds().size());
}

LogAxes axes_in(const Log& log, TimeUnit unit) {
  std::vector<double> time = log.time;
  for (double& each : time) {
    each /= unit.seconds;
  }
  if (time.empty()) {
    time.resize(log.readings.rows());
    std::iota(time.begin(), time.end(), 1.0);
  }
  return {std::move(time),
          log.time.empty() ? "row" : std::string("time from the start (").append(unit.name) + ")",
          numbered_names("y", log.readings.width),
          numbered_names("truth", log.truth.width),
          unit.seconds,
          std::nullopt,
          log.time.empty()};
}

}  // namespace

Axis LogAxes::time_axis() const {
  return {time_title, time.least(), time.greatest(), false, counts_rows, epoch};
}

LogAxes log_axes(const Log& log, const LogFormat& format, std::optional<double> start) {
  const double duration = log.time.empty() ? 0 : log.time.back();
  LogAxes axes = axes_in(log, start ? TimeUnit{1, "s"} : unit_of(format.time_format, duration));
  if (start) {
    axes.time_title = "time";
    axes.epoch = start;
  }
  axes.readings = column_names(format, format.roles.readings);
  axes.truth = column_names(format, format.roles.truth);
  return axes;
}

LogAxes log_axes(const Log& log) { return axes_in(log, {1, "s"}); }

Chart log_chart(const Log& log, const LogAxes& axes, std::size_t output, const Values& readings) {
  Chart chart{.title = "Log",
              .subtitle = "as it was read",
              .x = axes.time_axis(),
              .y = {axes.readings.at(output)}};
  chart.layers.push_back({.name = axes.readings[output],
                          .shape = Shape::points,
                          .ink = Ink::accent,
                          .x = axes.time,
                          .y = readings,
                          .weight = 0.7,
                          .opacity = 0.6});
  if (output < log.truth.width && log.anchors.width == 0) {
    chart.layers.push_back({.name = axes.truth[output],
                            .ink = Ink::strong,
                            .x = axes.time,
                            .y = log.truth.column(output),
                            .weight = 0.7});
  }
  return chart;
}

Chart cleaned_chart(Run run, const Estimates* smoothed, const TimeChoice& choice,
                    const LogAxes& axes) {
  run.time = axes.time;
  Chart chart = time_chart(run, choice);
  chart.x = axes.time_axis();
  chart.title = "Cleaned signal";
  if (choice.quantity == TimeQuantity::reading) {
    chart.y.title = axes.readings.at(choice.index);
  }
  if (smoothed == nullptr) {
    return chart;
  }
  Layer layer = estimate_layer(run, *smoothed, choice, true);
  layer.name = smoother_name;
  layer.ink = smoother_ink();
  layer.weight = 1.2;
  layer.sets_range = false;
  chart.layers.push_back(std::move(layer));
  if (const auto rmse = smoothed->summary.rmse) {
    chart.subtitle = filter_title(choice.band) + ", smoothed: RMSE " + number_text(*rmse, 4);
  }
  return chart;
}

}  // namespace noiselens

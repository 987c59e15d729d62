#include "ui/views/log_signal.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/strings.h"
#include "base/text.h"
#include "scenario/parts.h"
#include "track/true_errors.h"
#include "ui/views/map_chart.h"

namespace noiselens {
namespace {

Layer reading_dots(const Values& time, const Values& readings) {
  return {.name = "readings",
          .shape = Shape::points,
          .ink = Ink::muted,
          .x = time,
          .y = readings,
          .weight = 0.7,
          .opacity = 0.6};
}

/// A copy of the chart's first layer, with only the points for which `is_outlier` holds.
template <class Test>
void mark_outliers(Chart& chart, const Test& is_outlier) {
  const Layer& dots = chart.layers.front();
  std::vector<double> marked(dots.y.size());
  bool any = false;
  for (std::size_t row = 0; row < marked.size(); ++row) {
    marked[row] = is_outlier(row) ? dots.y[row] : NAN;
    any = any || is_outlier(row);
  }
  if (any) {
    chart.layers.push_back({.name = "outliers",
                            .shape = Shape::points,
                            .ink = Ink::bad,
                            .x = dots.x,
                            .y = std::move(marked),
                            .weight = 0.8,
                            .sets_range = false});
  }
}

Layer cleaned_layer(const Cleaned& cleaned, const Values& time, std::size_t column) {
  const Values mean = cleaned.mean.column(column);
  const auto edge = [&](double deviations) {
    std::vector<double> values = cleaned.sd.column(column);
    for (std::size_t row = 0; row < values.size(); ++row) {
      values[row] = mean[row] + deviations * values[row];
    }
    return values;
  };
  return {.name = cleaned_name,
          .x = time,
          .y = mean,
          .lower = edge(-deviations_95),
          .upper = edge(deviations_95),
          .weight = 1.1};
}

/// Empty if the log's truth does not tell.
Values truth_of(const LogResult& result, std::size_t column) {
  const Log& log = result.log->loaded.log;
  const std::vector<Finding>& findings = result.cleaned->findings;
  if (result.cleaned->is_position || findings.size() > 1) {
    return column < log.truth.width ? log.truth.column(column) : Values();
  }
  return log.truth.width > 0 ? true_outputs(findings.front().scenario.system, log).column(column)
                             : Values();
}

Layer method_line(const Method& method, const Values& x, const Values& y) {
  return {.name = method.title,
          .ink = filter_ink(method.filter),
          .x = x,
          .y = y,
          .weight = 0.8,
          .sets_range = false};
}

void add_review(Chart& chart, const ColumnReview& review, const Values& time) {
  for (const Method& method : review.methods) {
    if (!method.line.empty()) {
      chart.layers.push_back(method_line(method, time, method.line));
    }
  }
  if (review.forecast) {
    chart.layers.push_back(*review.forecast);
    chart.x.upper = review.forecast->x.greatest();
    chart.shades = {{time.greatest(), INFINITY}};
  }
}

struct SourceErrors {
  std::vector<double> time{};
  std::vector<double> residuals{};
  std::vector<bool> is_outlier{};

  [[nodiscard]] double outlier_share() const {
    return static_cast<double>(std::count(is_outlier.begin(), is_outlier.end(), true)) /
           std::max(static_cast<double>(is_outlier.size()), 1.0);
  }

  [[nodiscard]] double mean_size() const {
    return std::transform_reduce(residuals.begin(), residuals.end(), 0.0, std::plus(),
                                 [](double each) { return std::abs(each); }) /
           std::max(static_cast<double>(residuals.size()), 1.0);
  }

  [[nodiscard]] std::string outliers_text() const {
    return std::to_string(std::lround(100 * outlier_share())) + "% outliers";
  }
};

/// The sources by name, with shorter names first so that 9 comes before 10.
std::vector<std::size_t> source_order(const Log& log) {
  std::vector<std::size_t> order(log.source_names.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t source) {
    const std::string_view name = log.source_names[source];
    return std::pair(name.size(), name);
  });
  return order;
}

std::vector<SourceErrors> errors_by_source(const LogResult& result) {
  const std::vector<int>& source_of_row = result.log->loaded.log.source;
  const Series& residuals = result.cleaned->residual;
  std::vector<SourceErrors> sources(source_names(result).size());
  const std::vector<std::size_t> order = source_order(result.log->loaded.log);
  std::vector<std::size_t> place(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    place[order[i]] = i;
  }
  for (std::size_t row = 0; row < residuals.rows(); ++row) {
    for (std::size_t output = 0; output < residuals.width; ++output) {
      if (!std::isnan(residuals.at(row, output))) {
        SourceErrors& source =
            sources.at(source_of_row.empty() ? output : place[source_of_row[row]]);
        source.time.push_back(result.log->axes.time[row]);
        source.residuals.push_back(residuals.at(row, output));
        source.is_outlier.push_back(result.cleaned->outlier.at(row, output) == 1);
      }
    }
  }
  return sources;
}

Chart empty_sources_chart(const LogResult& result) {
  return {.title = "Errors by source",
          .x = result.log->axes.time_axis(),
          .y = {"reading − result"},
          .markers = {{.at = 0, .ink = Ink::strong, .horizontal = true}},
          .over_time = true};
}

}  // namespace

Chart readings_chart(const OpenLog& log, std::size_t channel) {
  return {.title = "Cleaned signal",
          .x = log.axes.time_axis(),
          .y = {log.axes.readings.at(channel)},
          .layers = {reading_dots(log.axes.time, log.readings.at(channel))},
          .over_time = true};
}

Chart result_chart(const LogResult& result, std::size_t column) {
  const Cleaned& cleaned = *result.cleaned;
  const Values& time = result.log->axes.time;
  Chart chart = readings_chart(*result.log, cleaned.is_position ? 0 : column);
  if (cleaned.is_position) {
    chart.title = "Position";
    chart.y.title = std::string("x").append(std::to_string(column + 1));
    chart.layers.clear();
  } else {
    mark_outliers(chart, [&](std::size_t row) { return cleaned.outlier.at(row, column) == 1; });
  }
  chart.subtitle = result.smoothed ? "smoothed · 95% band" : "as known at the time · 95% band";
  if (const Values truth = truth_of(result, column); std::isfinite(truth.least())) {
    chart.layers.push_back(
        {.name = "truth", .ink = Ink::strong, .x = time, .y = truth, .weight = 0.7});
  }
  if (!result.columns.empty()) {
    add_review(chart, result.columns.at(column), time);
  }
  chart.layers.push_back(cleaned_layer(cleaned, time, column));
  if (cleaned.mean.width > 1) {
    for (Layer& layer : chart.layers) {
      layer.column = chart.y.title + " " + layer.name;
    }
  }
  return chart;
}

Chart result_map(const LogResult& result) {
  const Cleaned& cleaned = *result.cleaned;
  const Scenario& scenario = cleaned.findings.front().scenario;
  const std::string filter = preferred_filter(scenario);
  const std::size_t rows = cleaned.mean.rows();
  Run run = bare_run(scenario, {result.log, &result.log->loaded.log});
  Estimates& path = run.filters.emplace_back(FilterRun{filter}).estimates.emplace();
  path.mean = cleaned.mean;
  path.covariance = cleaned.covariance;
  path.outlier = cleaned.outlier;
  path.summary.rows = rows;
  // The circles are those of one moment, and the map is of the whole log.
  Chart chart = without(map_chart(run, rows - 1), {"ranges", "outlier"});
  chart.subtitle = result.smoothed ? "smoothed" : "as known at the time";
  for (Layer& layer : chart.layers) {
    if (layer.ink == filter_ink(filter)) {
      layer.ink = Ink::accent;
      layer.name = layer.name == filter_title(filter) ? cleaned_name : layer.name;
    }
    layer.ink = layer.name == "anchors" ? Ink::strong : layer.ink;
    layer.weight *= layer.name == "truth" ? 0.5 : 1;
  }
  for (std::size_t i = 0; !result.columns.empty() && i < result.columns[0].methods.size(); ++i) {
    const Method& across = result.columns[0].methods[i];
    if (!across.line.empty()) {
      chart.layers.push_back(method_line(across, across.line, result.columns[1].methods[i].line));
    }
  }
  return chart;
}

std::vector<std::string> source_names(const LogResult& result) {
  const Log& log = result.log->loaded.log;
  if (log.source.empty()) {
    return result.cleaned->is_position ? result.log->axes.readings : std::vector<std::string>{};
  }
  std::vector<std::string> names;
  for (const std::size_t source : source_order(log)) {
    const std::string& name = log.source_names[source];
    names.push_back(name.empty() ? "(unnamed)" : printable(name));
  }
  return names;
}

Chart sources_chart(const LogResult& result) {
  constexpr std::size_t window = 9;
  const std::vector<std::string> names = source_names(result);
  const std::vector<SourceErrors> sources = errors_by_source(result);
  Chart chart = empty_sources_chart(result);
  for (std::size_t i = 0; i < sources.size(); ++i) {
    constexpr std::size_t colours = 12;
    chart.layers.push_back(
        {.name = names[i],
         .ink = static_cast<Ink>(static_cast<std::size_t>(Ink::first_filter) + i % colours),
         .x = sources[i].time,
         .y = rolling_median(sources[i].residuals, window, true),
         .stroke = i < colours ? Stroke::solid : Stroke::dashed,
         .weight = 0.8});
  }
  const auto worst = std::ranges::max_element(sources, {}, &SourceErrors::mean_size);
  chart.caption = "Medians of " + counted(window, "reading") + ".";
  const auto far_better = [&](const SourceErrors& each) {
    return 1.3 * each.mean_size() < worst->mean_size();
  };
  if (sources.size() > 1 && 2 * std::ranges::count_if(sources, far_better) >= std::ssize(sources)) {
    chart.caption +=
        " Source " + names[worst - sources.begin()] + " is the worst, with a mean error of " +
        number_text(rounded(worst->mean_size(), 2)) + " and " + worst->outliers_text() + ".";
  }
  return chart;
}

Chart source_chart(const LogResult& result, std::size_t source) {
  const SourceErrors errors = errors_by_source(result).at(source);
  Chart chart = empty_sources_chart(result);
  chart.subtitle = errors.outliers_text();
  chart.layers.push_back(reading_dots(errors.time, errors.residuals));
  mark_outliers(chart, [&](std::size_t row) { return errors.is_outlier[row]; });
  return chart;
}

}  // namespace noiselens

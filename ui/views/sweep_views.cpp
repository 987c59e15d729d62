#include "ui/views/sweep_views.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "io/result_tables.h"
#include "study/tally.h"
#include "ui/base/strings.h"
#include "ui/views/plain_names.h"
#include "ui/views/study_views.h"
#include "ui/views/sweep_plan.h"

namespace noiselens {
namespace {

std::string swept_text(double value) { return shown_number(value, 3).toStdString(); }

/// In rising order of the value, whichever way the sweep ran.
std::vector<SweepPoint> rising(std::vector<SweepPoint> points) {
  std::sort(points.begin(), points.end(), [](auto& a, auto& b) { return a.value < b.value; });
  return points;
}

/// In percent for the gain. NaN unless the filter came through every trial, with more than
/// rounding.
Average swept_figure(const StudyResult& study, std::size_t filter, SweepQuantity quantity) {
  const FilterResult& result = study.filters[filter];
  const bool gain = quantity == SweepQuantity::gain;
  const std::optional<Average>& figure = gain ? result.gain : result.rmse;
  if (result.status != Status::ok || !figure || !study.warning.empty()) {
    return {NAN, NAN, NAN};
  }
  const double unit = gain ? 100 : 1;
  return {unit * figure->mean, unit * figure->sd, unit * figure->ci95};
}

Layer swept_line(const std::vector<SweepPoint>& points, const Values& x, std::size_t filter,
                 SweepQuantity quantity) {
  std::vector<double> y;
  std::vector<double> lower;
  std::vector<double> upper;
  for (const SweepPoint& point : points) {
    const Average figure = swept_figure(point.result, filter, quantity);
    y.push_back(figure.mean);
    lower.push_back(figure.mean - figure.ci95);
    upper.push_back(figure.mean + figure.ci95);
  }
  const std::string& name = points.front().result.filters[filter].filter;
  return {.name = filter_title(name),
          .ink = filter_ink(name),
          .x = x,
          .y = std::move(y),
          .lower = std::move(lower),
          .upper = std::move(upper)};
}

/// The line's dots. One between two gaps has no band, and so gets a bar.
Layer swept_dots(Layer line) {
  std::vector<double> lower(line.y.size(), NAN);
  std::vector<double> upper = lower;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    if ((i == 0 || std::isnan(line.y[i - 1])) &&
        (i + 1 == lower.size() || std::isnan(line.y[i + 1]))) {
      lower[i] = line.lower[i];
      upper[i] = line.upper[i];
    }
  }
  line.shape = Shape::points;
  line.lower = std::move(lower);
  line.upper = std::move(upper);
  line.weight = 1.35;
  line.decoration = true;
  return line;
}

std::optional<Remark> swept_remark(const std::vector<SweepPoint>& points, std::size_t filter) {
  std::optional<Remark> remark;
  std::size_t failures = 0;
  for (const SweepPoint& point : points) {
    const FilterResult& result = point.result.filters[filter];
    if (result.status != Status::ok && failures++ == 0) {
      remark = {filter_title(result.filter), status_text(result.status),
                "At " + swept_text(point.value) + ": " + result.reason};
    }
  }
  if (remark && failures < points.size()) {
    remark->status += " at " + std::to_string(failures);
    remark->status += failures == 1 ? " point" : " points";
  }
  return remark;
}

/// The stretches of values at which `holds`, as in "from 0.1 to 0.4 and at 0.9".
template <class Predicate>
std::string stretches_text(const std::vector<SweepPoint>& points, const Predicate& holds) {
  std::vector<std::string> stretches;
  auto first = std::find_if(points.begin(), points.end(), holds);
  while (first != points.end()) {
    const auto end = std::find_if_not(first, points.end(), holds);
    if (end - first == std::ssize(points) && points.size() > 1) {
      return "throughout";
    }
    stretches.push_back(end - first == 1 ? "at " + swept_text(first->value)
                                         : "from " + swept_text(first->value) + " to " +
                                               swept_text((end - 1)->value));
    first = std::find_if(end, points.end(), holds);
  }
  return stretches.size() > 2 ? "in places" : join(stretches, " and ");
}

/// Where one filter wins over `kf` and where it loses, by the paired 95% interval.
std::string duel_text(const std::vector<SweepPoint>& points, std::size_t filter) {
  const auto gain = [&](const SweepPoint& point) {
    return swept_figure(point.result, filter, SweepQuantity::gain);
  };
  constexpr double tie_percent = 1;
  const auto ties = [&](const SweepPoint& point) {
    return std::abs(gain(point).mean) + gain(point).ci95 <= tie_percent;
  };
  const auto wins = [&](const SweepPoint& point) {
    return !ties(point) && gain(point).mean > gain(point).ci95;
  };
  const auto loses = [&](const SweepPoint& point) {
    return !ties(point) && gain(point).mean < -gain(point).ci95;
  };
  const auto is_open = [&](const SweepPoint& point) {
    return !std::isnan(gain(point).mean) && !ties(point) && !wins(point) && !loses(point);
  };
  std::vector<std::string> clauses;
  if (const std::string where = stretches_text(points, wins); !where.empty()) {
    const auto won = [&](const SweepPoint& point) { return wins(point) ? gain(point).mean : 0; };
    const SweepPoint& peak = *std::max_element(points.begin(), points.end(),
                                               [&](auto& a, auto& b) { return won(a) < won(b); });
    clauses.push_back("wins " + where + " (by up to " + shown_number(won(peak), 2).toStdString() +
                      "%, at " + swept_text(peak.value) + ")");
  }
  if (const std::string where = stretches_text(points, ties); !where.empty()) {
    clauses.push_back("ties " + where);
  }
  if (const std::string where = stretches_text(points, loses); !where.empty()) {
    clauses.push_back("loses " + where);
  }
  if (const std::string where = stretches_text(points, is_open); !where.empty()) {
    clauses.push_back("has too few trials to tell " + where);
  }
  return clauses.empty() ? ""
                         : "Against " + filter_title("kf") + ", " +
                               filter_title(points.front().result.filters[filter].filter) + " " +
                               join(clauses, "; ") + ".";
}

/// About the filter whose option is swept, or else the one that is most often best.
std::string finding_text(const std::vector<SweepPoint>& points, const std::string& key) {
  const std::vector<FilterResult>& filters = points.front().result.filters;
  const auto is_best = [](const FilterResult& filter) {
    return [&filter](const SweepPoint& point) { return point.result.best == filter.filter; };
  };
  const auto claim = [&](const FilterResult& filter) {
    return std::tuple(filter.filter != baseline_filter,
                      key.starts_with("filters." + filter.filter + "."),
                      std::count_if(points.begin(), points.end(), is_best(filter)));
  };
  const auto subject = std::max_element(filters.begin(), filters.end(),
                                        [&](auto& a, auto& b) { return claim(a) < claim(b); });
  if (std::string duel =
          subject->filter == baseline_filter ? "" : duel_text(points, subject - filters.begin());
      !duel.empty()) {
    return duel;
  }
  const std::string where = stretches_text(points, is_best(*subject));
  return where.empty() ? "" : filter_title(subject->filter) + " has the lowest RMSE " + where + ".";
}

Axis swept_axis(const Scenario& scenario, const Sweep& sweep) {
  Axis axis{.title = key_title(scenario, sweep.key), .logarithmic = sweep.logarithmic};
  const auto [low, high] = std::minmax(sweep.from, sweep.to);
  if (low < high) {
    constexpr double margin = 0.03;
    const double factor = std::pow(high / low, margin);
    axis.lower = sweep.logarithmic ? low / factor : std::lerp(low, high, -margin);
    axis.upper = sweep.logarithmic ? high * factor : std::lerp(low, high, 1 + margin);
  }
  return axis;
}

/// A filter that has lost the track must not flatten the others.
void fit_swept_range(Chart& chart, SweepQuantity quantity) {
  if (quantity == SweepQuantity::rmse) {
    chart.y.logarithmic = spans_a_wide_range(chart.layers);
    return;
  }
  constexpr double worst_shown = -100;
  for (const Layer& layer : chart.layers) {
    if (layer.lower.least() < worst_shown) {
      chart.y.lower = worst_shown;
    }
  }
}

}  // namespace

bool spans_a_wide_range(const std::vector<Layer>& layers) {
  double least = INFINITY;
  double greatest = 0;
  for (const Layer& layer : layers) {
    least = std::min(least, layer.y.least_positive());
    greatest = std::max(greatest, layer.y.greatest());
  }
  return greatest > 8 * least;
}

Chart sweep_chart(const SweepResult& result, SweepQuantity quantity) {
  const bool gain = quantity == SweepQuantity::gain;
  const StudySettings& study = result.scenario.study;
  Chart chart{.title = gain ? "Gain over " + filter_title("kf") : "RMSE",
              .subtitle = "95% bands",
              .x = swept_axis(result.scenario, result.sweep),
              .y = {gain ? "RMSE saved (%)" : rmse_title(study.metric)},
              .message = "Computing…"};
  if (result.points.empty()) {
    return chart;
  }
  if (result.points.size() < result.planned) {
    chart.subtitle += " · " + std::to_string(result.points.size()) + " of " +
                      std::to_string(result.planned) + " points";
  }
  chart.subtitle += result.sweep.hold_moments ? " · mean and variance held" : "";
  const std::vector<SweepPoint> points = rising(result.points);
  chart.caption = finding_text(points, result.sweep.key);
  const auto is_rounding = [](const SweepPoint& point) { return !point.result.warning.empty(); };
  if (const std::string where = stretches_text(points, is_rounding); !where.empty()) {
    chart.caption += " The errors are only rounding " + where + ", and are left out.";
  }
  std::vector<double> values;
  values.reserve(points.size());
  for (const SweepPoint& point : points) {
    values.push_back(point.value);
  }
  const Values x = std::move(values);
  for (std::size_t filter = 0; filter < points.front().result.filters.size(); ++filter) {
    const Layer line = swept_line(points, x, filter, quantity);
    if (std::isfinite(line.y.least())) {
      chart.layers.push_back(line);
      chart.layers.push_back(swept_dots(line));
    }
    if (const auto remark = swept_remark(points, filter)) {
      chart.remarks.push_back(*remark);
    }
  }
  chart.message = gain ? "There is no gain to show, since the Kalman filter is not chosen or does "
                         "not apply. Its options can give it a nominal variance."
                       : "No filter came through every trial.";
  fit_swept_range(chart, quantity);
  if (const auto present = present_value(result.scenario, result.sweep.key)) {
    chart.markers.push_back({*present, "this scenario"});
  }
  return chart;
}

ShownTable sweep_points_table(const SweepResult& result) {
  ShownTable table{
      .title = "Points",
      .subtitle = "click one to explore it",
      .columns = {{"Value", result.sweep.key, true},
                  {"Use", "The fastest filter that is shown to be within 1% of the lowest RMSE."},
                  {"Gain ± 95% CI", "The share of the Kalman filter's RMSE that it saves.", true},
                  {"Also ties", "The other filters that are shown to be within 1%."}},
      .exported = sweep_table(result.points)};
  for (const SweepPoint& point : result.points) {
    auto& row =
        table.rows.emplace_back(1, ShownTable::Entry{shown_number(point.value).toStdString()});
    std::vector<std::string> ties;
    for (const FilterResult& each : point.result.filters) {
      if (each.filter == point.result.cheapest_tie) {
        row.insert(row.end(), {filter_entry(each.filter), gain_entry(each)});
      } else if (each.standing == Standing::ties) {
        ties.push_back(filter_title(each.filter));
      }
    }
    if (!ties.empty()) {
      row.push_back({join(ties), Ink::muted, join(ties)});
    }
    row.resize(table.columns.size(), {"–", Ink::muted, point.result.warning});
  }
  return table;
}

}  // namespace noiselens

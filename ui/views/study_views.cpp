#include "ui/views/study_views.h"

#include <algorithm>
#include <cmath>

#include "base/strings.h"
#include "base/text.h"
#include "filter/catalog.h"
#include "io/result_tables.h"
#include "ui/base/strings.h"

namespace noiselens {
namespace {

std::string figure_text(double value, int digits) {
  return shown_number(value, digits).toStdString();
}

std::string fixed_text(double value, int decimals) {
  const double unit = std::pow(10, -decimals);
  return QString::number(std::abs(value) < unit / 2 ? 0 : value, 'f', decimals)
      .replace("-", "−")
      .toStdString();
}

/// Two decimals line up in a column, unless the figure is huge.
std::string nees_text(std::optional<double> nees) {
  return nees && *nees < 100 ? fixed_text(*nees, 2) : figure_text(or_missing(nees), 3);
}

/// "200 trials", or "140 of 200 trials".
std::string trials_text(std::int64_t some, std::int64_t all) {
  const QString part = some == all ? "" : shown_count(some) + " of ";
  return (part + shown_count(all) + (all == 1 ? " trial" : " trials")).toStdString();
}

ShownTable::Entry rmse_entry(const FilterResult& filter, bool best) {
  if (!filter.rmse) {
    const bool diverged = filter.status == Status::diverged;
    return {status_text(filter.status), diverged ? Ink::bad : Ink::muted, filter.reason};
  }
  return {.text = interval_text(filter.rmse->mean, filter.rmse->ci95),
          .ink = filter.status == Status::ok ? Ink::strong : Ink::bad,
          .help = filter.reason,
          .bold = best};
}

ShownTable::Entry gain_entry(const FilterResult& filter) {
  if (!filter.gain || filter.filter == "kf") {
    return {filter.filter == "kf" && filter.rmse ? "baseline" : "–", Ink::muted};
  }
  const double gain = 100 * filter.gain->mean;
  const double margin = 100 * filter.gain->ci95;
  if (gain < -900) {
    return {figure_text(1 - filter.gain->mean, 2) + "× worse", Ink::bad};
  }
  const bool clear = std::abs(gain) > std::max(margin, 0.05);
  return {(gain >= 0.05 ? "+" : "") + fixed_text(gain, 1) +
              (std::isfinite(margin) ? " ± " + fixed_text(margin, 1) : "") + "%",
          clear ? (gain > 0 ? Ink::good : Ink::bad) : Ink::muted};
}

ShownTable::Entry cost_entry(const std::optional<double>& nanoseconds) {
  if (!nanoseconds) {
    return {"–", Ink::muted};
  }
  const double ns = rounded(*nanoseconds, 2);
  return {ns < 1e3
              ? figure_text(ns, 2) + " ns"
              : (ns < 1e6 ? figure_text(ns / 1e3, 2) + " µs" : figure_text(ns / 1e6, 2) + " ms")};
}

ShownTable::Entry calibration_entry(const FilterResult& filter) {
  ShownTable::Entry entry = honesty_entry(filter.honesty);
  if (filter.nees && filter.coverage) {
    entry.help += " The truth is inside its 95% region on " +
                  figure_text(100 * *filter.coverage, 3) + "% of the steps, and its mean NEES is " +
                  figure_text(*filter.nees, 3) + ".";
  }
  return entry;
}

ShownTable::Entry notes_entry(const FilterResult& filter, const StudyResult& result) {
  const bool best = filter.filter == result.best;
  const bool cheapest = filter.filter == result.cheapest_tie;
  std::vector<std::string> notes;
  if (best || cheapest) {
    notes.emplace_back(best ? "best" : "cheapest that ties with the best");
  }
  if (filter.status == Status::diverged) {
    notes.push_back((filter.diverged == result.trials ? "diverged in all " : "diverged in ") +
                    trials_text(filter.diverged, result.trials));
  } else if (filter.status == Status::not_applicable) {
    notes.push_back(filter.reason);
  }
  if (const std::string events = events_text(filter.events); !events.empty()) {
    notes.push_back(events);
  }
  const std::string text = join(notes, " · ");
  return {text, best || cheapest ? Ink::strong : Ink::muted, text};
}

/// The least and the greatest value once the start has settled.
Values settled_range(const Layer& layer) {
  const std::size_t first = layer.y.size() / 20;
  std::vector<double> values;
  for (const Values* edge : {&layer.y, &layer.lower, &layer.upper}) {
    values.insert(values.end(), edge->all().begin() + static_cast<long>(first), edge->all().end());
  }
  return values;
}

/// Leaves out what is far worse than the best, which would flatten the differences that matter.
void fit_rmse_axis(Chart& chart) {
  double best = INFINITY;
  for (const Layer& layer : chart.layers) {
    best = std::min(best, layer.y.all().back());
  }
  double lower = INFINITY;
  double upper = 0;
  for (Layer& layer : chart.layers) {
    layer.sets_range = false;
    if (layer.y.all().back() <= 3 * best) {
      const Values range = settled_range(layer);
      lower = std::min(lower, range.least());
      upper = std::max(upper, range.greatest());
    }
  }
  chart.y.lower = std::max(0.0, lower - 0.08 * (upper - lower));
  chart.y.upper = upper + 0.08 * (upper - lower);
}

}  // namespace

Chart rmse_chart(const Scenario& scenario, const StudyResult& result) {
  const Values steps = std::vector<double>(result.curve_steps.begin(), result.curve_steps.end());
  Chart chart{.title = "RMSE",
              .subtitle = trials_text(result.trials, scenario.study.trials) +
                          (scenario.study.smooth ? ", smoothed" : ""),
              .x = {"up to step", steps.least(), steps.greatest(), false, true},
              .y = {rmse_title(scenario.study.metric)},
              .remarks = study_remarks(result),
              .message = "No filter came through a trial."};
  for (const FilterResult& filter : result.filters) {
    if (filter.curve.empty()) {
      continue;
    }
    const auto edge = [&](double side) {
      std::vector<double> values;
      values.reserve(filter.curve.size());
      for (const Average& point : filter.curve) {
        values.push_back(side == 0 ? point.mean : point.mean + side * point.ci95);
      }
      return values;
    };
    chart.layers.push_back({.name = filter_title(filter.filter),
                            .shape = steps.size() > 1 ? Shape::line : Shape::points,
                            .ink = filter_ink(filter.filter),
                            .x = steps,
                            .y = edge(0),
                            .lower = edge(-1),
                            .upper = edge(1)});
  }
  fit_rmse_axis(chart);
  return chart;
}

ShownTable results_table(const StudyResult& result) {
  ShownTable table{
      .title = "Results",
      .subtitle = verdict_text(result, filter_title),
      .columns = {{"Filter"},
                  {"RMSE", "The mean over the trials, with its 95% interval.", true},
                  {"Gain over " + filter_title("kf"),
                   "The share of the Kalman filter's RMSE that is saved, with a 95% interval that "
                   "pairs the two trial by trial.",
                   true},
                  {"Cost a step", "One thread's time in this filter alone.", true},
                  {"NEES",
                   "The squared error in units of the reported covariance. An honest filter "
                   "averages the number of states.",
                   true},
                  {"Uncertainty", "Whether the reported covariance matches the real errors."},
                  {"Notes", "What went wrong on the way, summed over the trials."}},
      .exported = study_table(result)};
  for (const FilterResult& filter : result.filters) {
    const bool best = filter.filter == result.best;
    table.rows.push_back({filter_entry(filter.filter),
                          rmse_entry(filter, best),
                          gain_entry(filter),
                          cost_entry(filter.ns_per_step),
                          {nees_text(filter.nees), filter.nees ? Ink::strong : Ink::muted},
                          calibration_entry(filter),
                          notes_entry(filter, result)});
    table.rows.back().front().bold = best;
  }
  return table;
}

std::string rmse_title(Metric metric) {
  return metric == Metric::paper ? "RMSE (paper's metric)" : "RMSE";
}

std::vector<Remark> study_remarks(const StudyResult& result) {
  std::vector<Remark> remarks;
  for (const FilterResult& filter : result.filters) {
    if (filter.status != Status::ok) {
      remarks.push_back({filter_title(filter.filter), status_text(filter.status), filter.reason});
    }
  }
  return remarks;
}

ShownTable::Entry filter_entry(const std::string& filter) {
  return {
      .text = filter_title(filter), .help = filter_kind(filter).help, .swatch = filter_ink(filter)};
}

ShownTable::Entry honesty_entry(Honesty honesty) {
  const std::string text = honesty_text(honesty);
  switch (honesty) {
    case Honesty::honest:
      return {text, Ink::good, "Its errors are as large as it says."};
    case Honesty::too_confident:
      return {text, Ink::bad, "Its errors are larger than it says."};
    case Honesty::too_cautious:
      return {text, Ink::warning, "Its errors are smaller than it says."};
    case Honesty::unknown:
      break;
  }
  return {"–", Ink::muted};
}

std::string interval_text(double value, double margin) {
  if (!(margin > 0) || !std::isfinite(margin)) {
    return figure_text(value, 3);
  }
  const int decimals = 1 - static_cast<int>(std::floor(std::log10(rounded(margin, 2))));
  if (decimals > 6 || std::abs(value) >= 1e5) {
    return figure_text(value, 3) + " ± " + figure_text(margin, 2);
  }
  return fixed_text(value, std::max(decimals, 0)) + " ± " +
         fixed_text(margin, std::max(decimals, 0));
}

}  // namespace noiselens

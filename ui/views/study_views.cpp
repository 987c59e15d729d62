#include "ui/views/study_views.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/strings.h"
#include "base/text.h"
#include "filter/catalog.h"
#include "io/result_tables.h"
#include "scenario/parts.h"
#include "study/tally.h"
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

std::string standing_text(const FilterResult& filter, const StudyResult& result) {
  const bool any_ranked = std::ranges::any_of(result.filters, [&](const FilterResult& other) {
    return &other != &filter &&
           (other.standing == Standing::ties || other.standing == Standing::behind);
  });
  if (filter.filter == result.cheapest_tie) {
    return any_ranked ? "use this one" : "";
  }
  if (filter.standing == Standing::ties) {
    return "ties, but costs more";
  }
  return filter.standing == Standing::undecided ? "too few trials to tell" : "";
}

ShownTable::Entry notes_entry(const FilterResult& filter, const StudyResult& result) {
  std::vector<std::string> notes{standing_text(filter, result), lost_text(filter, result)};
  if (filter.status == Status::diverged) {
    notes.push_back((filter.diverged == result.trials ? "diverged in all " : "diverged in ") +
                    trials_text(filter.diverged, result.trials));
  } else if (filter.status == Status::not_applicable) {
    notes.push_back(filter.reason);
  }
  // Any filter meets these under bounded noise. They matter only where they have done harm.
  Events events = filter.events;
  if (std::exchange(events.outside_support, 0) > 0 && filter.honesty == Honesty::too_confident) {
    notes.emplace_back("thrown by readings beyond the edge of the noise");
  }
  notes.push_back(events_text(events));
  std::erase(notes, "");
  const std::string text = join(notes, " · ");
  return {text, filter.filter == result.cheapest_tie ? Ink::strong : Ink::muted, text};
}

/// Holds the whole of each curve, but for those that end far above the best: they would flatten the
/// differences that matter. A start that would do the same makes the axis logarithmic.
void fit_rmse_axis(Chart& chart) {
  double best = INFINITY;
  for (const Layer& layer : chart.layers) {
    best = std::min(best, layer.y.all().back());
  }
  for (Layer& layer : chart.layers) {
    layer.sets_range = layer.y.all().back() <= 3 * best;
    if (layer.sets_range && layer.lower.least() < 0) {
      chart.y.lower = 0;
    }
    chart.y.logarithmic =
        chart.y.logarithmic || (layer.sets_range && best > 0 && layer.y.greatest() > 12 * best);
  }
}

}  // namespace

Chart rmse_chart(const Scenario& scenario, const StudyResult& result) {
  const Values steps = std::vector<double>(result.curve_steps.begin(), result.curve_steps.end());
  Chart chart{.title = "RMSE",
              .subtitle = trials_text(result.trials, scenario.study.trials) +
                          (scenario.study.smooth ? ", smoothed" : "") +
                          (result.trials > 1 ? " · 95% bands" : ""),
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
                  {"RMSE ± 95% CI", "The mean over the trials, with its 95% interval.", true},
                  {"Gain over " + filter_title(baseline_filter) + " ± 95% CI",
                   "The share of the Kalman filter's RMSE that is saved, with a 95% interval that "
                   "pairs the two trial by trial.",
                   true},
                  {"Cost a step", "One thread's time in this filter alone.", true},
                  {"NEES",
                   "The squared error in units of the reported covariance. An honest filter "
                   "averages the number of states.",
                   true},
                  {"Uncertainty", "Whether the reported covariance matches the real errors."},
                  {"Notes",
                   "A filter ties if its RMSE is shown to be within 1% of the lowest. It lost the "
                   "track in a trial if its RMSE there is over five times its median."}},
      .exported = study_table(result)};
  for (const FilterResult& filter : result.filters) {
    const bool best = filter.filter == result.cheapest_tie;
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

std::vector<std::string> filters_lacking_variance(const Scenario& scenario) {
  std::vector<std::string> names;
  if (std::ranges::all_of(filter_noise(scenario),
                          [](auto& noise) { return noise.variance().has_value(); })) {
    return names;
  }
  for (const std::string& filter : chosen_filters(scenario)) {
    if (filter_kind(filter).find("variance") != nullptr &&
        !filter_options(scenario, filter).contains("variance")) {
      names.push_back(filter);
    }
  }
  return names;
}

void give_nominal_variance(Scenario& scenario) {
  double spread = 0;
  for (const Noise& noise : filter_noise(scenario)) {
    spread = std::max(spread, noise.spread());
  }
  for (const std::string& filter : filters_lacking_variance(scenario)) {
    scenario.filters[filter]["variance"] = rounded(spread * spread, 3);
  }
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

ShownTable::Entry gain_entry(const FilterResult& filter) {
  if (!filter.gain || filter.filter == baseline_filter) {
    return {filter.filter == baseline_filter && filter.rmse ? "baseline" : "–", Ink::muted};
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

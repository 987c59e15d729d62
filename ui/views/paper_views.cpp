#include "ui/views/paper_views.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.h"
#include "io/result_tables.h"
#include "io/scenario_file.h"
#include "ui/base/strings.h"
#include "ui/views/curve_grid.h"
#include "ui/views/study_views.h"

namespace noiselens {
namespace {

/// Two standard errors hold 95% of the differences that chance makes.
constexpr double usual_standard_errors = 2;

std::string decimals_text(double value, int decimals) {
  return std::isnan(value) ? "–" : QString::number(value, 'f', decimals).toStdString();
}

std::string lettered_title(std::size_t noise) {
  return std::string("(") + static_cast<char>('a' + noise) + ") " +
         load_scenario(paper_noises()[noise]).title;
}

ShownTable::Entry status_entry(Status status, std::string reason) {
  return {status_text(status), Ink::muted, std::move(reason)};
}

ShownTable::Entry recomputed_entry(const PaperCell& cell, bool lowest) {
  const FilterResult& result = cell.result;
  if (result.status != Status::ok || !result.rmse) {
    return status_entry(result.status, result.reason);
  }
  return {.text = decimals_text(result.rmse->mean, 3) + " ± " + decimals_text(result.rmse->sd, 3),
          .help = "The mean over trials, and the s.d. of one trial.",
          .bold = lowest};
}

ShownTable::Entry published_entry(const Published& published) {
  if (published.status != Status::ok) {
    return status_entry(published.status, "As the paper prints it.");
  }
  return {decimals_text(published.rmse, 3), Ink::muted,
          "The paper prints " + decimals_text(published.rmse, 3) + " ± " +
              decimals_text(published.sd, 3) + "."};
}

ShownTable::Entry difference_entry(const PaperCell& cell) {
  if (!cell.standard_errors) {
    return cell.result.status == cell.published->status
               ? ShownTable::Entry{}
               : ShownTable::Entry{"≠", Ink::bad, "The outcome differs from the paper's."};
  }
  const double size = std::abs(*cell.standard_errors);
  const char* sign = size < 0.05 ? "" : (*cell.standard_errors < 0 ? "−" : "+");
  return {sign + decimals_text(size, 1),
          size <= usual_standard_errors ? Ink::good : (size <= 3 ? Ink::warning : Ink::bad)};
}

ShownTable::Entry time_entry(const PaperCell& cell) {
  return {cell.time_vs_kf ? shown_number(*cell.time_vs_kf, 2).toStdString() + "×" : "", Ink::muted};
}

std::string agreement_text(std::span<const PaperCell> cells) {
  int figures = 0;
  int close = 0;
  int other_outcomes = 0;
  double furthest = 0;
  for (const PaperCell& cell : cells) {
    other_outcomes += cell.published && cell.published->status != cell.result.status ? 1 : 0;
    if (cell.standard_errors) {
      ++figures;
      close += std::abs(*cell.standard_errors) <= usual_standard_errors ? 1 : 0;
      furthest = std::max(furthest, std::abs(*cell.standard_errors));
    }
  }
  return std::to_string(close) + " of " + std::to_string(figures) +
         " figures are within 2 standard errors of the paper's, the furthest " +
         decimals_text(furthest, 1) + "; " +
         (other_outcomes == 0 ? "every n/a and divergence matches"
                              : std::to_string(other_outcomes) + " differ in outcome");
}

std::vector<ShownTable::Column> paper_columns(const PaperSettings& settings) {
  std::vector<ShownTable::Column> columns{{"Noise"}};
  const Scenario any = paper_scenario(paper_noises().front(), settings);
  for (const std::string& filter : any.study.filters) {
    columns.push_back({filter_title(filter) + " ± s.d.",
                       "Recomputed here: the mean over trials, and the s.d. of one trial. The "
                       "row's lowest is bold.",
                       true});
    if (settings.metric == Metric::paper) {
      columns.push_back({"paper", "As published, from 200 trials."});
      columns.push_back(
          {"Δ/s.e.", "Ours minus the paper's, in standard errors of that difference."});
    } else {
      columns.push_back({"time", "Its time for a step, over that of the Kalman filter."});
    }
  }
  return columns;
}

Chart paper_density_chart(std::size_t index) {
  const std::string& name = paper_noises()[index];
  const Noise noise(load_scenario(name).noise.front());
  // Only a logarithmic axis shows the wide component, which is what makes that noise impulsive.
  const bool logarithmic = name == "impulsive";
  const bool heavy = !noise.variance();
  const double tail = heavy ? 0.06 : 0.002;
  const double upper = name == "levy" ? noise.quantile(0.75) : noise.quantile(1 - tail);
  const double edge = noise.support().lower;
  const double lower = std::isfinite(edge) ? edge - (upper - edge) / 12 : noise.quantile(tail);
  CurveGrid grid({lower, upper}, 150);
  grid.add_noise(noise);
  const Values x = grid.values();
  const Values y = curve_over(x, [&](double v) { return noise.pdf(v); });
  return {.title = lettered_title(index),
          .x = {"noise value v", lower, upper},
          .y = {"density", logarithmic ? noise.pdf(upper) / 2 : 0, {}, logarithmic},
          .layers = {{.name = "", .shape = Shape::area, .x = x, .y = y}},
          .legend = false};
}

}  // namespace

ShownTable paper_shown_table(std::span<const PaperCell> cells, const PaperSettings& settings) {
  const bool compared = settings.metric == Metric::paper;
  ShownTable table{.title = compared ? "Table II" : "Table II in state RMSE",
                   .subtitle = compared ? agreement_text(cells)
                                        : "the paper has no figures in this metric to compare with",
                   .columns = paper_columns(settings),
                   .exported = paper_table(cells)};
  for (const std::string& noise : paper_noises()) {
    double lowest = INFINITY;
    for (const PaperCell& cell : cells) {
      if (cell.noise == noise && cell.result.status == Status::ok) {
        lowest = std::min(lowest, cell.result.rmse->mean);
      }
    }
    std::vector<ShownTable::Entry> row{{lettered_title(table.rows.size())}};
    for (const PaperCell& cell : cells) {
      if (cell.noise != noise) {
        continue;
      }
      row.push_back(recomputed_entry(cell, cell.result.rmse && cell.result.rmse->mean == lowest));
      if (compared) {
        row.insert(row.end(), {published_entry(*cell.published), difference_entry(cell)});
      } else {
        row.push_back(time_entry(cell));
      }
    }
    if (row.size() == 1) {
      table.subtitle = std::to_string(table.rows.size()) + " of 8 noises so far";
      break;
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::string paper_metric_text(Metric metric) {
  return metric == Metric::paper
             ? "Errors are measured as in the paper, by comparing only how far the estimate and "
               "the "
               "truth are from the origin (the RMS of √‖estimate‖ − √‖truth‖). That misses errors "
               "in direction, so these figures are smaller than those on Explore."
             : "Errors are measured as on Explore, by the distance from the estimate to the truth "
               "(the state RMSE). " +
                   filter_title("moment") + " is not in the paper.";
}

std::string paper_tunings_text() {
  return "The filters are set as in the authors' own runs, not as by default: " +
         filter_title("mckf") + " is tuned to each noise, and " + filter_title("dp") +
         " has its other rule for impossible readings on two of them. Hover here for the values.";
}

std::string paper_tunings_list() {
  std::map<std::string, std::vector<std::string>> by_filter;
  for (std::size_t i = 0; i < paper_noises().size(); ++i) {
    const Scenario scenario = paper_scenario(paper_noises()[i], {});
    for (const auto& [filter, options] : scenario.filters) {
      std::vector<std::string> settings;
      for (const auto& [key, value] : options) {
        settings.push_back(key + " " + value_text(value));
      }
      by_filter[filter_title(filter)].push_back(lettered_title(i) + ": " + join(settings));
    }
  }
  std::string text;
  for (const auto& [filter, tunings] : by_filter) {
    text += (text.empty() ? "" : "\n\n") + filter + "\n" + join(tunings, "\n");
  }
  return text;
}

Figure paper_densities_figure() {
  Figure figure{.charts = {}, .columns = 4};
  for (std::size_t i = 0; i < paper_noises().size(); ++i) {
    figure.charts.push_back(paper_density_chart(i));
  }
  return figure;
}

Scenario paper_rmse_scenario(PaperSettings settings) {
  settings.trials = 1000;
  return paper_scenario("impulsive", settings);
}

Chart paper_rmse_chart(const Scenario& scenario, const StudyResult& result) {
  Chart chart = rmse_chart(scenario, result);
  chart.title = "Fig. 2";
  chart.subtitle = "impulsive noise · " + chart.subtitle;
  chart.caption = "The mean RMSE up to each step.";
  return chart;
}

}  // namespace noiselens

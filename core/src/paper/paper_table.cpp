#include "paper/paper_table.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.h"
#include "io/result_tables.h"
#include "io/scenario_file.h"
#include "noiselens/error.h"
#include "scenario/keys.h"

namespace noiselens {
namespace {

constexpr double published_trials = 200;
constexpr std::array paper_filters{"kf", "mckf", "masreliez", "dp", "pf"};

constexpr Published inapplicable{.status = Status::not_applicable};
constexpr Published divergent{.status = Status::diverged};

constexpr Published printed(double rmse, double sd) { return {.rmse = rmse, .sd = sd}; }

/// One noise's column of Table II, in the order of `paper_filters`, and the settings of the
/// authors' runs where they differ from the defaults, which are those of the paper's text.
struct PaperColumn {
  std::string_view noise;
  std::array<Published, paper_filters.size()> published;
  Settings tunings{};
};

const PaperColumn& paper_column(std::string_view noise) {
  static const std::vector<PaperColumn> columns{
      {"skew-normal",
       {printed(.213, .050), printed(.212, .050), printed(.206, .049), printed(.205, .049),
        printed(.205, .049)}},
      {"bimodal",
       {printed(.217, .051), printed(.318, .064), printed(.202, .045), printed(.209, .048),
        printed(.201, .045)},
       {{"mckf.kernel", 20.0}, {"mckf.mean", 1.2}, {"mckf.variance", 0.8}}},
      {"gamma",
       {printed(.213, .045), printed(.212, .045), divergent, printed(.198, .043),
        printed(.191, .041)},
       {{"mckf.kernel", 16.0}, {"dp.outside", "edge"}}},
      {"impulsive",
       {printed(.212, .048), printed(.191, .043), printed(.173, .038), printed(.177, .038),
        printed(.173, .038)},
       {{"mckf.mean", 0.0}, {"mckf.variance", 0.5556}}},
      {"cauchy",
       {inapplicable, inapplicable, printed(.216, .047), printed(.228, .052), printed(.216, .048)}},
      {"beta-prime",
       {printed(.204, .048), printed(.201, .047), divergent, printed(.184, .043),
        printed(.156, .034)},
       {{"mckf.kernel", 16.0}, {"dp.outside", "edge"}}},
      {"exponential",
       {printed(.212, .049), printed(.206, .046), divergent, printed(.203, .050),
        printed(.177, .040)},
       {{"mckf.kernel", 4.0}}},
      {"levy", {inapplicable, inapplicable, divergent, printed(.254, .058), printed(.242, .053)}},
  };
  const auto found = std::find_if(columns.begin(), columns.end(),
                                  [&](const PaperColumn& each) { return each.noise == noise; });
  if (found == columns.end()) {
    throw InputError(unknown_name_message("noise of the paper", noise, paper_noises()));
  }
  return *found;
}

void compare(PaperCell& cell, const Published& published, std::int64_t trials) {
  cell.published = published;
  const FilterResult& ours = cell.result;
  if (published.status == Status::ok && ours.status == Status::ok && ours.rmse && trials > 1) {
    const double standard_error =
        std::hypot(published.sd / std::sqrt(published_trials),
                   ours.rmse->sd / std::sqrt(static_cast<double>(trials)));
    cell.standard_errors = (ours.rmse->mean - published.rmse) / standard_error;
  }
}

PaperCell paper_cell(const std::string& noise, const FilterResult& ours, const StudyResult& study,
                     Metric metric) {
  PaperCell cell{.noise = noise, .result = ours};
  const std::optional<double> kf_time = study.filters.front().ns_per_step;
  if (ours.status == Status::ok && ours.ns_per_step && kf_time > 0.0) {
    cell.time_vs_kf = *ours.ns_per_step / *kf_time;
  }
  const auto* filter = std::find(paper_filters.begin(), paper_filters.end(), ours.filter);
  if (metric == Metric::paper && filter != paper_filters.end()) {
    compare(cell, paper_column(noise).published.at(filter - paper_filters.begin()), study.trials);
  }
  return cell;
}

}  // namespace

std::span<const std::string> paper_noises() { return builtin_scenario_names().subspan(1, 8); }

Scenario paper_scenario(std::string_view noise, const PaperSettings& settings) {
  const PaperColumn& column = paper_column(noise);
  Scenario scenario = load_scenario(noise);
  for (const auto& [key, value] : column.tunings) {
    set_value(scenario, "filters." + key, value);
  }
  scenario.study.trials = settings.trials;
  scenario.study.seed = settings.seed;
  scenario.study.metric = settings.metric;
  scenario.study.filters.assign(paper_filters.begin(), paper_filters.end());
  if (settings.metric == Metric::state) {
    scenario.study.filters.emplace_back("moment");
  }
  return scenario;
}

std::vector<PaperCell> run_paper_table(const PaperSettings& settings, const PaperOptions& options) {
  std::vector<PaperCell> cells;
  for (const std::string& noise : paper_noises()) {
    const StudyResult study = run_study(paper_scenario(noise, settings),
                                        {.threads = options.threads, .stop = options.stop});
    if (!study.complete) {
      break;
    }
    for (const FilterResult& ours : study.filters) {
      cells.push_back(paper_cell(noise, ours, study, settings.metric));
    }
    if (options.progress) {
      options.progress(cells);
    }
  }
  return cells;
}

Table paper_table(std::span<const PaperCell> cells) {
  Table table{.header = {"noise", "filter", "status", "rmse", "rmse_sd", "time_vs_kf", "published",
                         "published_sd", "published_status", "standard_errors"}};
  const double none = NAN;
  for (const PaperCell& cell : cells) {
    const auto& rmse = cell.result.rmse;
    const bool has_figures = cell.published && cell.published->status == Status::ok;
    table.rows.push_back({cell.noise, cell.result.filter, status_text(cell.result.status),
                          rmse ? rmse->mean : none, rmse ? rmse->sd : none,
                          or_missing(cell.time_vs_kf), has_figures ? cell.published->rmse : none,
                          has_figures ? cell.published->sd : none,
                          cell.published ? status_text(cell.published->status) : "",
                          or_missing(cell.standard_errors)});
  }
  return table;
}

}  // namespace noiselens

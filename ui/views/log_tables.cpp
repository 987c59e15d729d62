#include "ui/views/log_tables.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "filter/catalog.h"
#include "io/result_tables.h"
#include "noise/catalog.h"
#include "ui/base/strings.h"
#include "ui/views/study_views.h"

namespace noiselens {
namespace {

std::string one_decimal(double value) {
  return std::abs(value) < 1e9 ? QString::number(value, 'f', 1).replace("-", "−").toStdString()
                               : shown_number(value).toStdString();
}

std::string short_value_text(const Value& value) {
  const List numbers =
      std::holds_alternative<List>(value) ? std::get<List>(value) : List{std::get<double>(value)};
  std::vector<std::string> texts;
  for (const double number : numbers) {
    texts.push_back(shown_number(number, 3).toStdString());
  }
  return join(texts);
}

/// As in "location 0 · scale 1.5", in the family's own order.
std::string noise_values_text(const NoiseSpec& noise) {
  std::vector<std::string> parts;
  for (const Parameter& parameter : noise_family(noise.family).parameters) {
    if (const auto found = noise.parameters.find(parameter.key); found != noise.parameters.end()) {
      // A no-break space keeps the key with its value.
      parts.push_back(parameter.key + "\u00a0" + short_value_text(found->second));
    }
  }
  return join(parts, noise.family == "mixture" ? "\n" : " · ");
}

/// Four digits with their trailing zeros, so that a column of them lines up.
std::string four_digits(double value) {
  const bool plain = value >= 1e-4 && value < 1000;
  return (plain ? QString::number(value, 'f', 3 - static_cast<int>(std::floor(std::log10(value))))
                : shown_number(value))
      .toStdString();
}

/// Null unless the filter came through the whole log.
const RunSummary* finished_summary(const Run& run, const std::string& filter) {
  const FilterRun* found = run.find(filter);
  return found != nullptr && found->estimates && !found->estimates->summary.diverged
             ? &found->estimates->summary
             : nullptr;
}

bool scored_by_truth(const Run& run) {
  return run.reference() != nullptr && run.reference()->estimates->summary.rmse;
}

ShownTable::Entry whiteness_entry(std::optional<double> p_value) {
  if (!p_value) {
    return {"–", Ink::muted, "The log is too short to tell."};
  }
  const bool white = *p_value >= whiteness_level;
  return {white ? "white" : "correlated", white ? Ink::good : Ink::warning,
          "Ljung–Box p = " + shown_number(*p_value, 2).toStdString()};
}

std::vector<ShownTable::Column> filter_columns() {
  return {{"Filter", "Click a filter to see its band and to export it."},
          {"RMSE", "The root mean square error against the truth, before any smoothing.", true},
          {"Log-likelihood", "How well the filter predicted each next reading. Higher is better.",
           true},
          {"Uncertainty", "Whether the errors are as large as the filter says."},
          {"Residuals", "A right model leaves them white: one says nothing of the next."},
          {"Outliers", "Readings far from the bulk of the filter's prediction.", true},
          {"Events", "What went wrong on the way."}};
}

void add_finished_filter(ShownTable& table, const std::string& filter, const RunSummary& summary) {
  const std::string events = events_text(summary.events);
  table.rows.push_back({filter_entry(filter),
                        {four_digits(or_missing(summary.rmse))},
                        {one_decimal(summary.loglik)},
                        honesty_entry(summary.honesty),
                        whiteness_entry(summary.whiteness),
                        {shown_count(summary.outliers).toStdString()},
                        {events, Ink::muted, events}});
  table.exported.rows.push_back(
      {filter, status_text(Status::ok), or_missing(summary.rmse), summary.loglik,
       or_missing(summary.nees), or_missing(summary.coverage), honesty_text(summary.honesty),
       or_missing(summary.whiteness), static_cast<double>(summary.outliers),
       static_cast<double>(summary.events.outside_support),
       static_cast<double>(summary.events.particle_collapses),
       static_cast<double>(summary.events.iteration_caps),
       static_cast<double>(summary.events.restarts)});
}

void add_unfinished_filter(ShownTable& table, const std::string& filter, const Run& run) {
  Remark remark{filter_title(filter), "not run", ""};
  for (const Remark& each : run.remarks()) {
    if (each.name == remark.name) {
      remark = each;
    }
  }
  const ShownTable::Entry status{remark.status, remark.status == "diverged" ? Ink::bad : Ink::muted,
                                 remark.reason};
  table.rows.push_back(
      {filter_entry(filter), {}, status, {}, {}, {}, {remark.reason, Ink::muted, remark.reason}});
  table.exported.rows.push_back({filter, remark.status});
  table.exported.rows.back().resize(table.exported.header.size(), or_missing({}));
}

std::string log_verdict(const Run& run, const std::string& best) {
  const RunSummary* winner = finished_summary(run, best);
  if (winner == nullptr) {
    return "No filter came through the whole log.";
  }
  if (!winner->rmse) {
    return "With no truth, ranked by how well each predicts the next reading.";
  }
  const RunSummary* kalman = finished_summary(run, "kf");
  const long gain = kalman == nullptr ? 0 : std::lround(100 * (1 - *winner->rmse / *kalman->rmse));
  return filter_title(best) + " has the lowest RMSE" +
         (gain > 0 ? ", " + std::to_string(gain) + "% below " + filter_title("kf") + "." : ".");
}

}  // namespace

std::string candidate_title(const std::string& label) {
  constexpr std::string_view mixture = "mixture-";
  return label.starts_with(mixture) ? "Mixture of " + label.substr(mixture.size())
                                    : noise_family(label).title;
}

std::string candidate_text(const Candidate& candidate) {
  std::vector<std::string> lines;
  for (const NoiseSpec& noise : candidate.noise) {
    const std::string output = "Reading " + std::to_string(lines.size() + 1) + ": ";
    lines.push_back((candidate.noise.size() > 1 ? output : "") + noise_values_text(noise));
  }
  if (const auto q = optional_number(candidate.system.parameters, "q")) {
    const Settings& system = candidate.system.parameters;
    std::vector<std::string> each;
    for (const double scale : system.contains("q_scales") ? list(system, "q_scales") : List{1}) {
      each.push_back(shown_number(*q * scale, 3).toStdString());
    }
    lines.push_back("process noise q " + join(each));
  }
  return join(lines, "\n");
}

ShownTable candidates_table(const FitResult& result, std::size_t chosen) {
  ShownTable table{
      .title = "Noise ranking",
      .subtitle = result.ranking.size() > 1 ? "click to switch" : "",
      .columns = {{"Family", "Click a family to filter the log with it."},
                  {"Parameters", "How many numbers were fitted.", true},
                  {"ΔBIC", "How far the BIC is above the best. More than 10 is clearly worse.",
                   true}},
      .exported = ranking_table(result)};
  for (const Candidate& each : result.ranking) {
    const bool marked = table.rows.size() == chosen;
    const std::string help = candidate_text(each) + "\nBIC " + one_decimal(each.bic);
    table.rows.push_back(
        {{.text = candidate_title(each.label),
          .ink = marked ? Ink::accent : Ink::strong,
          .help = help,
          .bold = marked},
         {std::to_string(each.parameters), Ink::muted, help},
         {table.rows.empty() ? "best" : "+" + one_decimal(each.bic - result.ranking.front().bic),
          Ink::strong, help}});
  }
  return table;
}

std::vector<std::string> ranked_filters(const Run& run) {
  const auto rank = [&](const std::string& filter) {
    const RunSummary* summary = finished_summary(run, filter);
    if (summary == nullptr) {
      return std::pair(run.find(filter) == nullptr ? 2 : 1, 0.0);
    }
    return std::pair(0, summary->rmse ? *summary->rmse : -summary->loglik);
  };
  std::vector<std::string> names;
  for (const Description& kind : filter_kinds()) {
    names.push_back(kind.name);
  }
  std::stable_sort(names.begin(), names.end(),
                   [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
  return names;
}

ShownTable filters_table(const Run& run, const std::string& chosen) {
  const std::vector<std::string> ranked = ranked_filters(run);
  ShownTable table{.title = "Filters",
                   .subtitle = log_verdict(run, ranked.front()),
                   .columns = filter_columns(),
                   .exported = {{"filter", "status", "rmse", "loglik", "nees", "coverage",
                                 "honesty", "whiteness", "outliers", "outside_support",
                                 "particle_collapses", "iteration_caps", "restarts"}}};
  for (const std::string& filter : ranked) {
    if (const RunSummary* summary = finished_summary(run, filter)) {
      add_finished_filter(table, filter, *summary);
    } else {
      add_unfinished_filter(table, filter, run);
    }
    table.rows.back().front().bold = filter == chosen;
  }
  if (!scored_by_truth(run)) {
    constexpr int rmse_column = 1;
    table.columns.erase(table.columns.begin() + rmse_column);
    for (auto& row : table.rows) {
      row.erase(row.begin() + rmse_column);
    }
  }
  return table;
}

}  // namespace noiselens

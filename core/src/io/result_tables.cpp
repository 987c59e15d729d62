#include "io/result_tables.h"

#include <algorithm>
#include <cmath>

#include "base/strings.h"
#include "base/text.h"
#include "study/tally.h"

namespace noiselens {
namespace {

Average or_missing(const std::optional<Average>& average) {
  return average.value_or(Average{NAN, NAN, NAN});
}

std::string percent_text(double share) { return number_text(100 * share, 3) + "%"; }

/// As in "a, b and c", of at least one word.
std::string listed(std::span<const std::string> words, const char* last_separator) {
  return words.size() == 1 ? words.front()
                           : join(words.first(words.size() - 1)) + last_separator + words.back();
}

}  // namespace

double or_missing(std::optional<double> value) { return value.value_or(NAN); }

Table study_table(const StudyResult& result) {
  Table table{.header = {"filter", "status", "rmse", "rmse_sd", "rmse_ci95", "nees", "diverged",
                         "ns_per_step", "gain", "gain_ci95", "coverage", "honesty",
                         "outside_support", "particle_collapses", "iteration_caps", "restarts",
                         "lost", "ties_best"}};
  for (const FilterResult& each : result.filters) {
    const Average rmse = or_missing(each.rmse);
    const Average gain = or_missing(each.gain);
    const auto count = [&](std::int64_t value) -> double {
      return each.status == Status::not_applicable ? NAN : static_cast<double>(value);
    };
    table.rows.push_back({each.filter, status_text(each.status), rmse.mean, rmse.sd, rmse.ci95,
                          or_missing(each.nees), count(each.diverged), or_missing(each.ns_per_step),
                          gain.mean, gain.ci95, or_missing(each.coverage),
                          honesty_text(each.honesty), count(each.events.outside_support),
                          count(each.events.particle_collapses), count(each.events.iteration_caps),
                          count(each.events.restarts), count(each.lost),
                          each.standing == Standing::ties ? 1.0 : 0.0});
  }
  return table;
}

Table curves_table(const StudyResult& result) {
  Table table{.header = {"filter", "step", "rmse", "rmse_sd", "rmse_ci95"}};
  for (const FilterResult& each : result.filters) {
    for (std::size_t i = 0; i < std::min(each.curve.size(), result.curve_steps.size()); ++i) {
      const Average& rmse = each.curve[i];
      table.rows.push_back(
          {each.filter, static_cast<double>(result.curve_steps[i]), rmse.mean, rmse.sd, rmse.ci95});
    }
  }
  return table;
}

Table sweep_table(std::span<const SweepPoint> points) {
  Table table = study_table({});
  table.header.insert(table.header.begin(), "value");
  for (const SweepPoint& point : points) {
    for (std::vector<Cell>& row : study_table(point.result).rows) {
      row.emplace_back(point.value);
      std::rotate(row.begin(), row.end() - 1, row.end());
      table.rows.push_back(std::move(row));
    }
  }
  return table;
}

Table ranking_table(const FitResult& result) {
  Table table{.header = {"family", "parameters", "loglik", "bic", "delta_bic"}};
  for (const Candidate& each : result.ranking) {
    table.rows.push_back({each.label, static_cast<double>(each.parameters), each.loglik, each.bic,
                          each.bic - result.ranking.front().bic});
  }
  return table;
}

std::string status_text(Status status) {
  return status == Status::ok ? "ok" : status == Status::diverged ? "diverged" : "n/a";
}

std::string honesty_text(Honesty honesty) {
  switch (honesty) {
    case Honesty::honest:
      return "honest";
    case Honesty::too_confident:
      return "too confident";
    case Honesty::too_cautious:
      return "too cautious";
    default:
      return "";
  }
}

std::string events_text(const Events& events) {
  std::vector<std::string> parts;
  const auto add = [&](std::int64_t count, std::string_view noun, std::string_view rest) {
    if (count > 0) {
      parts.push_back(counted(count, noun).append(rest));
    }
  };
  add(events.outside_support, "residual", " outside the support (usual with bounded noise)");
  add(events.particle_collapses, "particle collapse", "");
  add(events.iteration_caps, "iteration cap", " reached");
  add(events.restarts, "restart", " after losing the track");
  return join(parts);
}

std::string summary_text(const RunSummary& summary) {
  std::string text = counted(summary.rows, "row") + ", " + counted(summary.outliers, "outlier") +
                     ", log-likelihood " + number_text(summary.loglik, 7) + "\n";
  if (summary.rmse) {
    text += "against truth: RMSE " + number_text(*summary.rmse, 4);
    text += summary.nees ? ", mean NEES " + number_text(*summary.nees, 3) : "";
    text += summary.coverage ? ", " + percent_text(*summary.coverage) + " in the 95% region" : "";
    text += "\n";
  }
  if (summary.honesty == Honesty::honest && !summary.rmse) {
    text +=
        "uncertainty: the predictions fit the readings; a slow error cannot be seen without "
        "truth\n";
  } else if (summary.honesty != Honesty::unknown) {
    text += "uncertainty: " + honesty_text(summary.honesty) + "\n";
  }
  if (summary.whiteness) {
    text += *summary.whiteness < whiteness_level ? "residuals: correlated, not white"
                                                 : "residuals: consistent with white";
    constexpr double least_p = 1e-12;  // the chi-squared tail means little that far out
    text += *summary.whiteness < least_p
                ? " (Ljung-Box p < " + number_text(least_p) + ")\n"
                : " (Ljung-Box p = " + number_text(*summary.whiteness, 2) + ")\n";
  }
  const std::string events = events_text(summary.events);
  return events.empty() ? text : text + "events: " + events + "\n";
}

std::string lost_text(const FilterResult& filter, const StudyResult& result) {
  return filter.lost == 0 ? ""
                          : "lost the track in " + std::to_string(filter.lost) + " of " +
                                counted(result.trials, "trial");
}

std::string verdict_text(const StudyResult& result,
                         const std::function<std::string(std::string_view)>& title) {
  const auto name = [&](std::string_view filter) {
    return title ? title(filter) : std::string(filter);
  };
  const auto chosen = std::ranges::find(result.filters, result.cheapest_tie, &FilterResult::filter);
  if (chosen == result.filters.end()) {
    return result.warning.empty() ? "No filter came through every trial." : result.warning;
  }
  std::vector<std::string> ties;
  std::vector<std::string> undecided;
  bool any_behind = false;
  for (const FilterResult& each : result.filters) {
    any_behind = any_behind || each.standing == Standing::behind;
    if (each.standing == Standing::undecided) {
      undecided.push_back(name(each.filter));
    } else if (each.standing == Standing::ties && &each != &*chosen) {
      ties.push_back(name(each.filter));
    }
  }
  if (ties.empty() && !any_behind) {
    return undecided.empty() ? "Only " + name(chosen->filter) + " has a result to rank."
                             : "Too few trials to tell: " + name(chosen->filter) +
                                   " has the lowest RMSE so far, but " + listed(undecided, " or ") +
                                   " may be as good.";
  }
  std::string text = "Use " + name(chosen->filter) + (ties.empty() ? ": it has" : ": it shares") +
                     " the lowest RMSE";
  constexpr double least_gain = 5e-4;  // less is rounding, as between equal filters
  if (chosen->gain && chosen->gain->mean > std::max(chosen->gain->ci95, least_gain)) {
    text += ", " + percent_text(chosen->gain->mean) + " below that of " + name(baseline_filter);
  }
  if (!ties.empty()) {
    text += "; " + listed(ties, " and ") +
            (ties.size() == 1 ? " ties with it but costs more" : " tie with it but cost more");
  }
  return undecided.empty()
             ? text + "."
             : text + ". Too few trials to tell if " + listed(undecided, " or ") + " ties.";
}

}  // namespace noiselens

#include "ui/views/log_tables.h"

#include <algorithm>
#include <cmath>

#include "base/strings.h"
#include "base/text.h"
#include "io/result_tables.h"
#include "noise/catalog.h"
#include "ui/base/strings.h"
#include "ui/views/plain_names.h"

namespace noiselens {
namespace {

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
  for (const Parameter& parameter : noise_keys(noise.family).parameters) {
    if (const auto found = noise.parameters.find(parameter.key); found != noise.parameters.end()) {
      // A no-break space keeps the key with its value.
      parts.push_back(replaced(parameter.key, "_", "\u00a0") + "\u00a0" +
                      short_value_text(found->second));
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

ShownTable::Entry whiteness_entry(std::optional<double> p_value) {
  if (!p_value) {
    return {"–", Ink::muted, "The log is too short to tell."};
  }
  const bool white = *p_value >= whiteness_level;
  return {white ? "white" : "correlated", white ? Ink::good : Ink::warning,
          "Ljung–Box p = " + shown_number(*p_value, 2).toStdString()};
}

std::string percent_text(double share) { return std::to_string(std::lround(100 * share)) + "%"; }

ShownTable::Entry coverage_entry(std::optional<double> coverage) {
  if (!coverage) {
    return {"–", Ink::muted};
  }
  const Ink ink = *coverage < poor_coverage ? Ink::bad : Ink::warning;
  return {percent_text(*coverage), *coverage < 0.9 ? ink : Ink::strong};
}

/// Without truth the readings can show only whether they are as far from the predictions as the
/// filter expects.
ShownTable::Entry prediction_entry(Honesty honesty) {
  switch (honesty) {
    case Honesty::honest:
      return {"fit", Ink::good,
              "The predictions fit the readings. A slow error of the sensor cannot be seen."};
    case Honesty::too_confident:
      return {"too narrow", Ink::bad, "The readings fall further off than it predicts."};
    case Honesty::too_cautious:
      return {"too wide", Ink::warning, "The readings fall nearer than it predicts."};
    case Honesty::unknown:
      break;
  }
  return {"–", Ink::muted};
}

std::vector<ShownTable::Column> method_columns(bool has_truth) {
  using Column = ShownTable::Column;
  return {{"Method", "The first is the result that is exported."},
          has_truth ? Column{"RMSE",
                             "The root mean square error against this log's truth, which the fit "
                             "may have used.",
                             true}
                    : Column{"Misses by",
                             "The mean distance of a reading from what the earlier ones predict. "
                             "Outliers are left out.",
                             true},
          has_truth ? Column{"In band", "How often the 95% band holds the truth.", true}
                    : Column{"Predictions", "Whether the readings scatter as the filter predicts."},
          {"Residuals", "A right model leaves them white: one says nothing of the next."}};
}

double error_of(const Method& method) {
  return method.score.rmse.value_or(or_missing(method.score.miss));
}

std::vector<ShownTable::Entry> method_row(const Method& method, bool has_truth, bool is_result) {
  ShownTable::Entry name{.text = method.title, .bold = is_result};
  if (!method.filter.empty()) {
    name.swatch = is_result ? Ink::accent : filter_ink(method.filter);
  }
  if (!method.failure.empty()) {
    return {name,
            {"n/a", Ink::muted, method.failure},
            {},
            {method.failure, Ink::muted, method.failure}};
  }
  const ShownTable::Entry error{four_digits(error_of(method))};
  if (!method.summary) {
    return {name, error, {}, {}};
  }
  name.help = filter_title(method.filter) + ", with a log-likelihood of " +
              shown_number(method.summary->loglik, 6).toStdString() + ". " +
              events_text(method.summary->events);
  return {
      name, error,
      has_truth ? coverage_entry(method.score.coverage) : prediction_entry(method.summary->honesty),
      whiteness_entry(method.summary->whiteness)};
}

std::vector<Cell> exported_row(const Method& method) {
  const bool ran = method.summary.has_value();
  return {method.title,
          method.filter,
          method.failure.empty() ? "ok" : "n/a",
          or_missing(method.score.rmse),
          or_missing(method.score.coverage),
          or_missing(method.score.miss),
          ran ? method.summary->loglik : or_missing({}),
          or_missing(ran ? method.summary->whiteness : std::nullopt)};
}

std::string methods_verdict(std::span<const Method> methods, bool has_truth) {
  if (!has_truth) {
    return "no truth: a slow error cannot be seen";
  }
  const auto median =
      std::ranges::find_if(methods, [](const Method& each) { return each.filter.empty(); });
  const double ratio =
      median == methods.end() ? NAN : error_of(methods.front()) / error_of(*median);
  if (!std::isfinite(ratio)) {
    return "against the truth";
  }
  return percent_text(std::abs(ratio - 1)) + (ratio <= 1 ? " below" : " above") +
         " the best rolling median";
}

}  // namespace

std::string noise_title(const NoiseSpec& noise) {
  return noise.family == "mixture" && noise.parameters.contains("weights")
             ? "Mixture of " + std::to_string(list(noise.parameters, "weights").size())
             : noise_family(noise.family).title;
}

std::string fitted_values_text(const Scenario& scenario) {
  std::vector<std::string> lines;
  for (const NoiseSpec& noise : scenario.noise) {
    const std::string output = "Reading " + std::to_string(lines.size() + 1) + ": ";
    lines.push_back((scenario.noise.size() > 1 ? output : "") + noise_values_text(noise));
  }
  const Settings& system = scenario.system.parameters;
  for (const std::string key : {"q", "q_scales", "jump_rate", "jump_variance"}) {
    if (const auto found = system.find(key); found != system.end()) {
      lines.push_back(key_title(scenario, "system." + key) + " " + short_value_text(found->second));
    }
  }
  return join(lines, "\n");
}

ShownTable methods_table(std::span<const Method> methods) {
  const bool has_truth = methods.front().score.rmse.has_value();
  ShownTable table{.title = "Compared",
                   .subtitle = methods_verdict(methods, has_truth),
                   .columns = method_columns(has_truth),
                   .exported = {{"method", "filter", "status", "rmse", "coverage", "miss", "loglik",
                                 "whiteness"}}};
  for (const Method& method : methods) {
    table.rows.push_back(method_row(method, has_truth, table.rows.empty()));
    table.exported.rows.push_back(exported_row(method));
  }
  return table;
}

}  // namespace noiselens

#include "ui/views/update_parts.h"

#include <algorithm>
#include <cmath>

#include "io/result_tables.h"
#include "noiselens/error.h"
#include "scenario/parts.h"
#include "ui/base/strings.h"
#include "ui/views/study_views.h"

namespace noiselens {
namespace {

std::string three_digits(double value) { return shown_number(value, 3).toStdString(); }

Gaussian exact_posterior(const Noise& noise, const UpdateFocus& focus) {
  const auto exact = scalar_update("moment", {}, noise, focus.prior_variance, focus.residual);
  if (!exact) {
    throw InputError("the reading is " + three_digits(focus.residual) +
                     " from the prediction, too far to work out its posterior");
  }
  return *exact;
}

Interval shown_residuals(const Noise& noise, double prior_sd, double residual) {
  const double centre = noise.quantile(0.5);
  const double reach = 5 * std::hypot(prior_sd, noise.spread());
  // Quantiles trim the side on which one-sided noise has nothing to show.
  double lower = std::max(centre - reach, noise.quantile(1e-4) - 6 * prior_sd);
  double upper = std::min(centre + reach, noise.quantile(1 - 1e-4) + 6 * prior_sd);
  if (std::abs(residual - centre) < 5 * reach) {
    lower = std::min(lower, residual - reach / 5);
    upper = std::max(upper, residual + reach / 5);
  }
  return round_interval(lower, upper);
}

UpdateAnswer answer_of(const std::string& filter, const Noise& noise, const UpdateFocus& focus) {
  try {
    return {filter,
            scalar_update(filter, filter_options(focus.scenario, filter), noise,
                          focus.prior_variance, focus.residual),
            {filter_title(filter), "diverged",
             "This reading leaves its estimate not finite, or its variance not positive."}};
  } catch (const NotApplicable& error) {
    return {filter, std::nullopt, {filter_title(filter), "n/a", error.what()}, false};
  }
}

/// How an answer differs from the exact one, with the more serious fault first.
ShownTable::Entry answer_verdict(const Gaussian& answer, const Gaussian& exact) {
  const double miss = std::abs(answer.mean - exact.mean) / std::sqrt(exact.variance);
  const double width = std::sqrt(answer.variance / exact.variance);
  const std::string help = "Its mean is " + three_digits(miss) +
                           " exact s.d. from the exact mean, and its s.d. is " +
                           three_digits(width) + " times the exact one.";
  constexpr double notable_miss = 0.25;
  constexpr double notable_width = 1.25;
  const Ink ink = miss > 1 || width < 0.5 ? Ink::bad : Ink::warning;
  // Half the width counts as much as a miss of one s.d.
  if (miss > notable_miss && miss >= -std::log2(width)) {
    return {shown_number(miss, 2).toStdString() + " s.d. off", ink, help};
  }
  if (width < 1 / notable_width || width > notable_width) {
    return {width < 1 ? "too narrow" : "too wide", ink, help};
  }
  return {"close", Ink::good, help};
}

/// With as many decimals as tell apart a hundredth of the prior's width.
std::string in_prior_digits(double value, double prior_sd) {
  const double unit = std::pow(10, std::floor(std::log10(prior_sd)) - 2);
  return shown_number(std::round(value / unit) * unit, 4).toStdString();
}

}  // namespace

UpdateParts::UpdateParts(UpdateFocus update)
    : focus(std::move(update)),
      noise(focus.noise),
      prior_sd(std::sqrt(focus.prior_variance)),
      exact(exact_posterior(noise, focus)),
      residuals(shown_residuals(noise, prior_sd, focus.residual)) {
  for (const std::string& filter : chosen_filters(focus.scenario)) {
    answers.push_back(answer_of(filter, noise, focus));
  }
}

std::vector<Remark> UpdateParts::remarks() const {
  std::vector<Remark> result;
  for (const UpdateAnswer& answer : answers) {
    if (!answer.posterior) {
      result.push_back(answer.remark);
    }
  }
  return result;
}

bool UpdateParts::outside_support() const {
  return focus.residual < noise.support().lower || focus.residual > noise.support().upper;
}

Marker UpdateParts::reading_marker(const Interval& view) const {
  Marker marker{focus.residual, "reading", Ink::accent, Stroke::solid, false, reading_handle};
  if (focus.residual < view.lower || focus.residual > view.upper) {
    const bool left = focus.residual < view.lower;
    marker.at = std::lerp(view.lower, view.upper, left ? 0.01 : 0.99);
    marker.label = (left ? "← reading at " : "reading at ") + three_digits(focus.residual) +
                   (left ? "" : " →");
    marker.stroke = Stroke::dotted;
  }
  return marker;
}

double rounded_outward(double value) {
  if (!std::isnormal(value)) {
    return value;
  }
  const double power = std::pow(10, std::floor(std::log10(std::abs(value))));
  for (const double factor : {1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0}) {
    if (factor * power >= std::abs(value)) {
      return std::copysign(factor * power, value);
    }
  }
  return std::copysign(10 * power, value);
}

Interval round_interval(double lower, double upper) {
  const double step = std::pow(10, std::floor(std::log10((upper - lower) / 4)));
  return {step * std::floor(lower / step), step * std::ceil(upper / step)};
}

ShownTable answers_table(const UpdateParts& parts) {
  ShownTable table{
      .title = "Answers",
      .subtitle = "all from the same prior",
      .columns = {{"Filter"},
                  {"Shift", "How far the estimate of the measured quantity moves.", true},
                  {"s.d.", "Its standard deviation after the update.", true},
                  {"Against exact", "How the answer differs from the exact mean and s.d."}},
      .exported = {{"filter", "status", "residual", "prior_sd", "shift", "sd"}}};
  const auto add = [&](const std::string& name, ShownTable::Entry label,
                       const std::optional<Gaussian>& answer, ShownTable::Entry verdict) {
    const double shift = answer ? answer->mean : NAN;
    const double sd = answer ? std::sqrt(answer->variance) : NAN;
    table.exported.rows.push_back({name, answer ? status_text(Status::ok) : verdict.text,
                                   parts.focus.residual, parts.prior_sd, shift, sd});
    table.rows.push_back({std::move(label),
                          {in_prior_digits(shift, parts.prior_sd)},
                          {three_digits(sd)},
                          std::move(verdict)});
  };
  add("exact", {.text = "Exact", .swatch = Ink::strong, .bold = true}, parts.exact, {});
  for (const UpdateAnswer& answer : parts.answers) {
    add(answer.filter, filter_entry(answer.filter), answer.posterior,
        answer.posterior
            ? answer_verdict(*answer.posterior, parts.exact)
            : ShownTable::Entry{answer.remark.status, answer.applies ? Ink::bad : Ink::muted,
                                answer.remark.reason});
  }
  return table;
}

std::string update_story(const UpdateParts& parts) {
  const double residual = parts.focus.residual;
  const double surprise = residual - parts.noise.quantile(0.5);
  const double usual = std::hypot(parts.prior_sd, parts.noise.spread());
  const double kept = parts.exact.variance / parts.focus.prior_variance;
  std::string story;
  if (parts.outside_support()) {
    story = "The noise cannot explain this reading, so the prediction must be off.";
  } else if (has_jumps(parts.focus.scenario) && std::abs(surprise) >= 3 * usual) {
    return "An outlier or a jump? The answers here start from one Gaussian prior, which is too "
           "narrow for a jump.";
  } else if (kept > 1.1) {
    story = "Bad reading or bad prediction? It is unclear, so the uncertainty grows.";
  } else if (std::abs(surprise) < 3 * usual) {
    story = "An ordinary reading.";
  } else if (std::abs(parts.exact.mean) < parts.prior_sd) {
    story = "An outlier: the noise explains it best, so it is all but ignored.";
  } else {
    story = "A far reading, but this noise is rarely so large, so it is believed.";
  }
  story += " The exact shift is " + in_prior_digits(parts.exact.mean, parts.prior_sd);
  for (const UpdateAnswer& answer : parts.answers) {
    if (answer.filter == "kf" && answer.posterior) {
      story += "; " + filter_title("kf") + "'s is " +
               in_prior_digits(answer.posterior->mean, parts.prior_sd);
    }
  }
  return story + ".";
}

std::optional<std::size_t> next_outlier(const Run& run, std::size_t row, std::size_t output) {
  const FilterRun* reference = run.reference();
  const std::size_t rows = reference == nullptr ? 0 : reference->estimates->outlier.rows();
  for (std::size_t ahead = 1; ahead <= rows; ++ahead) {
    if (reference->estimates->outlier.at((row + ahead) % rows, output) > 0) {
      return (row + ahead) % rows;
    }
  }
  return std::nullopt;
}

}  // namespace noiselens

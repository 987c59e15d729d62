#include "ui/views/time_chart.h"

#include <algorithm>
#include <cmath>

#include "noiselens/error.h"

namespace noiselens {
namespace {

constexpr double band_deviations = 1.959964;

/// The chart shows a weighted sum of the states: one state, or a row of C.
struct Term {
  std::size_t state;
  double weight;
};
using Terms = std::vector<Term>;

Terms terms_of(const List& weights) {
  Terms terms;
  for (std::size_t state = 0; state < weights.size(); ++state) {
    if (weights[state] != 0) {
      terms.push_back({state, weights[state]});
    }
  }
  return terms;
}

Terms terms_of(const SystemShape& shape, const TimeChoice& choice) {
  return choice.quantity == TimeQuantity::reading ? terms_of(shape.output_matrix.at(choice.index))
                                                  : Terms{{choice.index, 1}};
}

/// Empty if the series lacks one of the states.
std::vector<double> weighted_sums(const Series& states, const Terms& terms) {
  std::vector<double> sums(states.rows());
  for (const auto [state, weight] : terms) {
    if (state >= states.width) {
      return {};
    }
    for (std::size_t row = 0; row < sums.size(); ++row) {
      sums[row] += weight * states.at(row, state);
    }
  }
  return sums;
}

double half_band(const Estimates& estimates, std::size_t row, const Terms& terms) {
  double variance = 0;
  for (const Term& a : terms) {
    for (const Term& b : terms) {
      variance += a.weight * b.weight * estimates.covariance_at(row, a.state, b.state);
    }
  }
  return band_deviations * std::sqrt(std::max(variance, 0.0));
}

/// An error's band lies about 0, where the errors should be.
void add_band(Layer& layer, const Estimates& estimates, const Terms& terms, bool about_zero) {
  std::vector<double> lower(layer.y.size());
  std::vector<double> upper(layer.y.size());
  for (std::size_t row = 0; row < lower.size(); ++row) {
    const double centre = about_zero ? 0 : layer.y[row];
    const double half = half_band(estimates, row, terms);
    lower[row] = centre - half;
    upper[row] = centre + half;
  }
  layer.lower = std::move(lower);
  layer.upper = std::move(upper);
}

/// The output that the chart's quantity is, if there is one.
std::optional<std::size_t> measuring_output(const SystemShape& shape, const TimeChoice& choice) {
  if (choice.quantity == TimeQuantity::reading) {
    return choice.index;
  }
  for (std::size_t output = 0; output < shape.outputs; ++output) {
    const Terms terms = terms_of(shape.output_matrix[output]);
    if (choice.quantity == TimeQuantity::state && terms.size() == 1 &&
        terms[0].state == choice.index && terms[0].weight == 1) {
      return output;
    }
  }
  return std::nullopt;
}

void add_readings(Chart& chart, const Run& run, std::size_t output) {
  const Values readings = run.log->readings.column(output);
  chart.layers.push_back({.name = "readings",
                          .shape = Shape::points,
                          .ink = Ink::muted,
                          .x = run.time,
                          .y = readings,
                          .weight = 0.7,
                          .opacity = 0.6});
  const FilterRun* reference = run.reference();
  if (reference == nullptr || reference->estimates->summary.outliers == 0) {
    return;
  }
  const Series& flags = reference->estimates->outlier;
  std::vector<double> outliers(flags.rows());
  for (std::size_t row = 0; row < outliers.size(); ++row) {
    outliers[row] = flags.at(row, output) == 1 ? readings[row] : NAN;
  }
  chart.layers.push_back({.name = "outliers",
                          .shape = Shape::points,
                          .ink = Ink::bad,
                          .x = run.time,
                          .y = std::move(outliers),
                          .sets_range = false});
}

std::string quantity_title(const SystemShape& shape, const TimeChoice& choice) {
  if (choice.quantity == TimeQuantity::reading) {
    return "reading " + output_name(shape, choice.index);
  }
  return (choice.quantity == TimeQuantity::error ? "error in " : "") +
         shape.state_names.at(choice.index);
}

}  // namespace

Layer estimate_layer(const Run& run, const Estimates& estimates, const TimeChoice& choice,
                     bool with_band) {
  const bool errors = choice.quantity == TimeQuantity::error;
  const Terms terms = terms_of(run.shape, choice);
  std::vector<double> values = weighted_sums(estimates.mean, terms);
  if (errors) {
    const std::vector<double> truth = weighted_sums(run.log->truth, terms);
    values.resize(std::min(values.size(), truth.size()));
    std::transform(values.begin(), values.end(), truth.begin(), values.begin(), std::minus());
  }
  Layer layer{.name = "", .x = run.time, .y = std::move(values), .weight = 0.85};
  if (with_band) {
    add_band(layer, estimates, terms, errors);
  }
  return layer;
}

Chart time_chart(const Run& run, const TimeChoice& choice) {
  const bool errors = choice.quantity == TimeQuantity::error;
  const Values truth = weighted_sums(run.log->truth, terms_of(run.shape, choice));
  const bool steps = run.log->time.empty();
  Chart chart{.title = "Over time",
              .subtitle = run.scenario.study.smooth ? "smoothed" : "",
              .x = {steps ? "step" : "time", run.time.least(), run.time.greatest(), false, steps},
              .y = {quantity_title(run.shape, choice)},
              .remarks = run.remarks(),
              .over_time = true};
  if (errors && truth.empty()) {
    throw InputError("the " + chart.y.title + " needs the truth, but the data has none for it");
  }
  if (const auto output = measuring_output(run.shape, choice)) {
    add_readings(chart, run, *output);
  }

  bool banded = false;
  for (const FilterRun& filter : run.filters) {
    if (!filter.estimates) {
      continue;
    }
    Layer layer = estimate_layer(run, filter.shown(), choice, run.has_band(filter, choice.band));
    banded = banded || !layer.upper.empty();
    layer.name = filter_title(filter.filter);
    layer.ink = filter_ink(filter.filter);
    layer.sets_range = &filter == run.reference() && (errors || truth.empty());
    chart.layers.push_back(std::move(layer));
  }
  if (banded) {
    chart.subtitle += chart.subtitle.empty() ? "95% band" : " · 95% band";
  }
  if (errors) {
    chart.markers.push_back({.at = 0, .ink = Ink::strong, .horizontal = true});
  } else if (!truth.empty()) {
    chart.layers.push_back(
        {.name = "truth", .ink = Ink::strong, .x = run.time, .y = truth, .weight = 0.85});
  }
  return chart;
}

std::string output_name(const SystemShape& shape, std::size_t output) {
  return shape.outputs == 1 ? "y" : "y" + std::to_string(output + 1);
}

}  // namespace noiselens

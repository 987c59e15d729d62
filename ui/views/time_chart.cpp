#include "ui/views/time_chart.h"

#include <algorithm>
#include <cmath>

#include "filter/kind.h"
#include "noiselens/error.h"
#include "ui/views/quantity.h"

namespace noiselens {
namespace {

constexpr double band_deviations = 1.959964;

Quantity quantity_of(const TimeChoice& choice) {
  return {choice.index, choice.quantity == TimeQuantity::reading};
}

/// The 95% band about `centres`, or about 0 without any.
void add_band(Layer& layer, std::span<const double> centres, std::span<const double> sd) {
  std::vector<double> lower(sd.size());
  std::vector<double> upper(sd.size());
  for (std::size_t row = 0; row < sd.size(); ++row) {
    const double centre = centres.empty() ? 0 : centres[row];
    lower[row] = centre - band_deviations * sd[row];
    upper[row] = centre + band_deviations * sd[row];
  }
  layer.lower = std::move(lower);
  layer.upper = std::move(upper);
}

/// The output that the chart's quantity is, if there is one.
std::optional<std::size_t> measuring_output(const SystemShape& shape, const TimeChoice& choice) {
  if (choice.quantity == TimeQuantity::reading) {
    return choice.index;
  }
  List alone(shape.states);
  alone.at(choice.index) = 1;
  const auto found = std::ranges::find(shape.output_matrix, alone);
  if (choice.quantity == TimeQuantity::error || found == shape.output_matrix.end()) {
    return std::nullopt;
  }
  return found - shape.output_matrix.begin();
}

/// From the filter's last row on. Nothing if it has diverged.
void add_forecast(Chart& chart, const Run& run, const FilterRun& filter, const TimeChoice& choice,
                  const std::stop_token& stop) {
  const Estimates estimates =
      estimate(run.scenario, filter.filter, *run.log, {.stop = stop, .forecast = choice.forecast});
  if (estimates.mean.rows() <= run.rows()) {
    return;
  }
  const EstimatedValues values = estimated_values(run, estimates, quantity_of(choice));
  const auto mean = std::span(values.mean).subspan(run.rows() - 1);
  std::vector<double> time(mean.size());
  for (std::size_t i = 0; i < time.size(); ++i) {
    time[i] =
        run.time.greatest() + static_cast<double>(i) * (run.log->time.empty() ? 1 : run.shape.dt);
  }
  chart.x.upper = time.back();
  chart.shades = {{time.front(), INFINITY, "forecast"}};
  Layer layer{.name = filter_title(filter.filter),
              .ink = filter_ink(filter.filter),
              .x = std::move(time),
              .y = std::vector(mean.begin(), mean.end()),
              .stroke = Stroke::dashed,
              .column = filter_title(filter.filter) + " forecast"};
  if (choice.quantity == TimeQuantity::error) {
    layer.y = {};  // No truth is known there, but the band says how large the error may grow.
  }
  add_band(layer, layer.y.all(), std::span(values.sd).subspan(run.rows() - 1));
  chart.layers.push_back(std::move(layer));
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
  if (reference == nullptr || reference->shown().summary.outliers == 0) {
    return;
  }
  const Series& flags = reference->shown().outlier;
  // When it comes, the first reading after a jump is as far off as an outlier.
  const bool settled = !has_jumps(run.scenario) ||
                       (run.scenario.study.smooth && kind_of(reference->filter).keeps_hypotheses);
  std::vector<double> outliers(flags.rows());
  for (std::size_t row = 0; row < outliers.size(); ++row) {
    outliers[row] = flags.at(row, output) == 1 ? readings[row] : NAN;
  }
  chart.layers.push_back({.name = settled ? "outliers" : "outliers or jumps",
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
  auto [values, sd] = estimated_values(run, estimates, quantity_of(choice));
  if (errors) {
    const std::vector<double> truth = true_values(run, quantity_of(choice));
    values.resize(std::min(values.size(), truth.size()));
    std::transform(values.begin(), values.end(), truth.begin(), values.begin(), std::minus());
  }
  Layer layer{.name = "", .x = run.time, .y = std::move(values), .weight = 0.85};
  if (with_band) {
    // An error's band lies about 0, where the errors should be.
    add_band(layer, errors ? std::span<const double>() : layer.y.all(), sd);
  }
  return layer;
}

Chart time_chart(const Run& run, const TimeChoice& choice, const std::stop_token& stop) {
  const bool errors = choice.quantity == TimeQuantity::error;
  const Values truth = true_values(run, quantity_of(choice));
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
    const bool band = run.has_band(filter, choice.band);
    banded = banded || band;
    Layer layer = estimate_layer(run, filter.shown(), choice, band);
    layer.sets_range = &filter == run.reference() && (errors || truth.empty());
    chart.layers.push_back(run.filter_line(std::move(layer), filter, band));
  }
  for (const FilterRun& filter : run.filters) {
    const bool wanted = banded ? run.has_band(filter, choice.band) : &filter == run.reference();
    if (choice.forecast > 0 && wanted && filter.estimates) {
      add_forecast(chart, run, filter, choice, stop);
    }
  }
  if (banded) {
    chart.subtitle += chart.subtitle.empty() ? "95% band" : " · 95% band";
  }
  if (!chart.shades.empty()) {
    chart.subtitle += chart.subtitle.empty() ? "forecast" : " · forecast";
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

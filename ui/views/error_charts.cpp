#include "ui/views/error_charts.h"

#include <algorithm>
#include <cmath>

#include "noise/special.h"
#include "ui/base/strings.h"
#include "ui/views/sample_statistics.h"

namespace noiselens {
namespace {

constexpr const char* fitted_name = "Fitted";
constexpr const char* gaussian_name = "Gaussian";
constexpr const char* no_errors_message = "There are too few readings to show their errors.";

std::string error_noun(const LogErrors& errors) {
  return errors.against_truth() ? "error" : "residual";
}

std::string count_text(std::size_t count, const std::string& words) {
  return shown_count(static_cast<long long>(count)).toStdString() + " " + words;
}

template <class Function>
Values mapped_values(std::span<const double> inputs, const Function& function) {
  std::vector<double> outputs(inputs.size());
  std::transform(inputs.begin(), inputs.end(), outputs.begin(), function);
  return outputs;
}

Values even_values(Interval range, int count) {
  std::vector<double> values(count);
  for (int i = 0; i < count; ++i) {
    values[i] = std::lerp(range.lower, range.upper, i / (count - 1.0));
  }
  return values;
}

}  // namespace

Chart histogram_chart(const LogErrors& errors) {
  Chart chart{.title = errors.against_truth() ? "Errors" : "Residuals"};
  if (errors.sorted().empty()) {
    chart.message = no_errors_message;
    return chart;
  }
  const Interval range = bulk_interval(errors.sorted());
  const Histogram histogram = histogram_of(errors.sorted(), range);
  if (histogram.outside > 0) {
    chart.subtitle = count_text(histogram.outside, "off the scale");
  }
  const std::string gain =
      errors.gain() == 1 ? "" : shown_number(errors.gain(), 3).toStdString() + " × ";
  chart.x = {"reading − " + (errors.against_truth() ? gain + "truth" : "prediction"), range.lower,
             range.upper};
  chart.x.title += errors.scaled() ? ", scaled" : "";
  chart.layers.push_back({.name = "Observed",
                          .shape = Shape::bars,
                          .ink = Ink::muted,
                          .x = histogram.centres,
                          .y = histogram.density,
                          .opacity = 1.5});

  const Values x = even_values(range, 301);
  const auto [mean, variance] = moments_of(errors.sorted());
  if (variance > 0 && std::isfinite(variance)) {
    const Noise gaussian("gaussian", {{"mean", mean}, {"variance", variance}});
    chart.layers.push_back({.name = gaussian_name,
                            .ink = filter_ink("kf"),
                            .x = x,
                            .y = mapped_values(x.all(), [&](double v) { return gaussian.pdf(v); }),
                            .stroke = Stroke::dashed});
  }
  const Values density = mapped_values(x.all(), [&](double v) { return errors.model_density(v); });
  chart.layers.push_back({.name = fitted_name, .x = x, .y = density, .weight = 1.2});

  // A pole in the density must not flatten the bars.
  const double tallest = chart.layers.front().y.greatest();
  chart.y = {"density", 0.0, 1.08 * std::clamp(density.greatest(), tallest, 2 * tallest)};
  return chart;
}

Chart qq_chart(const LogErrors& errors) {
  constexpr std::size_t most_points = 1000;
  Chart chart{.title = "Q–Q plot"};
  const std::span<const double> sorted = errors.sorted();
  if (sorted.empty()) {
    chart.message = no_errors_message;
    return chart;
  }
  const std::vector<double> positions = plotting_positions(sorted.size(), most_points);
  const Values seen =
      mapped_values(positions, [&](double p) { return sample_quantile(sorted, p); });
  const SampleMoments moments = moments_of(sorted);
  const Values gaussian = mapped_values(positions, [&](double p) {
    return moments.mean + std::sqrt(moments.variance) * special::normal_quantile(p);
  });

  // The axes follow the log, since a heavy tail's last quantile can lie anywhere.
  const double margin = (sorted.back() - sorted.front()) / 10;
  const Values ends{sorted.front() - margin, sorted.back() + margin};
  chart.subtitle = count_text(sorted.size(), error_noun(errors) + (sorted.size() == 1 ? "" : "s"));
  chart.x = {"model's quantile", ends[0], ends[1]};
  chart.y = {error_noun(errors), ends[0], ends[1]};
  chart.layers = {
      {.name = "", .ink = Ink::muted, .x = ends, .y = ends, .weight = 0.6, .decoration = true},
      {.name = gaussian_name,
       .shape = Shape::points,
       .ink = filter_ink("kf"),
       .x = gaussian,
       .y = seen,
       .weight = 0.7},
      {.name = fitted_name,
       .shape = Shape::points,
       .x = errors.model_quantiles(positions),
       .y = seen,
       .weight = 0.9}};
  return chart;
}

}  // namespace noiselens

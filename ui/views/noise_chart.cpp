#include "ui/views/noise_chart.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "filter/catalog.h"
#include "noise/catalog.h"
#include "noiselens/noise.h"
#include "scenario/parts.h"
#include "ui/base/strings.h"
#include "ui/views/curve_grid.h"

namespace noiselens {
namespace {

struct CurveNames {
  const char* title;
  const char* axis;
};

constexpr std::array curve_names{
    CurveNames{"Noise density", "p(v)"}, CurveNames{"Noise density", "p(v), log scale"},
    CurveNames{"Noise distribution", "P(V ≤ v)"}, CurveNames{"Noise cost", "r(v) = −log p(v)"},
    CurveNames{"Noise score", "r′(v)"}};

const NoiseSpec& spec_for(const std::vector<NoiseSpec>& specs, std::size_t output) {
  return specs[std::min(output, specs.size() - 1)];
}

/// The middle 99% and the modes, but no more of a heavy tail than leaves the peak readable.
Interval readable_range(const Noise& noise) {
  const double median = noise.quantile(0.5);
  const double core = std::min(median - noise.quantile(0.25), noise.quantile(0.75) - median);
  Interval range{std::clamp(median - 12 * core, noise.quantile(0.005), noise.quantile(0.3)),
                 std::clamp(median + 12 * core, noise.quantile(0.7), noise.quantile(0.995))};
  const Interval support = noise.support();
  for (const double mode : noise.modes()) {
    range.lower = std::min(range.lower, std::max(mode - 3 * core, support.lower));
    range.upper = std::max(range.upper, std::min(mode + 3 * core, support.upper));
  }
  const double margin = 0.07 * (range.upper - range.lower);
  return {range.lower - margin, range.upper + margin};
}

/// The Gaussian of `kf`, if that filter is chosen and applies.
std::optional<Noise> kalman_gaussian(const Scenario& scenario, const Noise& believed) {
  const auto chosen = chosen_filters(scenario);
  const Settings options = filter_options(scenario, "kf");
  const auto given = optional_number(options, "variance");
  const auto variance = given ? given : believed.variance();
  if (std::count(chosen.begin(), chosen.end(), "kf") == 0 || !variance ||
      !(*variance > 1e-290 && *variance < 1e290)) {
    return std::nullopt;
  }
  const double mean =
      optional_number(options, "mean").value_or(believed.mean().value_or(believed.quantile(0.5)));
  return Noise("gaussian", {{"mean", mean}, {"variance", *variance}});
}

double curve_at(const Noise& noise, NoiseCurve curve, double v) {
  if (curve == NoiseCurve::cdf) {
    return noise.cdf(v);
  }
  if (curve == NoiseCurve::pdf || curve == NoiseCurve::log_pdf) {
    return noise.pdf(v);
  }
  const Cost cost = noise.cost(v);
  if (!std::isfinite(cost.r)) {
    return NAN;
  }
  return curve == NoiseCurve::cost ? cost.r : cost.dr;
}

/// Points where the mass is, so that no narrow peak falls between those of an even grid.
std::vector<double> landmarks(const Noise& noise) {
  constexpr int count = 40;
  std::vector<double> points = noise.modes();
  for (int i = 1; i < count; ++i) {
    points.push_back(noise.quantile(1.0 * i / count));
  }
  return points;
}

Values curve_grid(const Noise& noise, const Interval& range) {
  constexpr int intervals = 320;
  std::vector<double> grid = landmarks(noise);
  for (int i = 0; i <= intervals; ++i) {
    grid.push_back(std::lerp(range.lower, range.upper, 1.0 * i / intervals));
  }
  const double hair = 1e-7 * (range.upper - range.lower);
  for (const double edge : {noise.support().lower, noise.support().upper}) {
    grid.insert(grid.end(), {edge - hair, edge + hair});
  }
  std::erase_if(grid, [&](double v) { return !(v >= range.lower && v <= range.upper); });
  std::sort(grid.begin(), grid.end());
  grid.erase(std::unique(grid.begin(), grid.end()), grid.end());
  return grid;
}

Values curve_values(const Noise& noise, NoiseCurve curve, std::span<const double> grid) {
  std::vector<double> values(grid.size());
  std::transform(grid.begin(), grid.end(), values.begin(),
                 [&](double v) { return curve_at(noise, curve, v); });
  return values;
}

/// Whether the density grows without bound towards this edge of its support.
bool is_pole(const Noise& noise, double at) {
  const Interval support = noise.support();
  const double inward = (at == support.lower ? 1 : -1) * noise.spread();
  return std::isfinite(at) && (at == support.lower || at == support.upper) &&
         noise.pdf(at + 1e-7 * inward) > 1.05 * noise.pdf(at + 1e-5 * inward);
}

/// From the curve where the mass is. The third of it that is nearest to a pole runs off the scale.
Interval curve_range(const Noise& noise, NoiseCurve curve, const Values& drawn) {
  std::vector<double> points = landmarks(noise);
  if (is_pole(noise, noise.support().lower) && curve != NoiseCurve::log_pdf) {
    std::erase_if(points, [end = noise.quantile(0.3)](double v) { return v < end; });
  }
  const Values usual = curve_values(noise, curve, points);
  switch (curve) {
    case NoiseCurve::pdf:
      return {0, 1.12 * usual.greatest()};
    case NoiseCurve::log_pdf:
      return {std::clamp(drawn.least_positive() / 2, usual.greatest() / 1e5, usual.greatest() / 20),
              2.5 * usual.greatest()};
    case NoiseCurve::cdf:
      return {0, 1.05};
    case NoiseCurve::cost:
      return {usual.least() - 0.5, std::min(drawn.greatest(), usual.least() + 10) + 1};
    case NoiseCurve::score:
      break;
  }
  const double reach = std::max({-usual.least(), usual.greatest(), 1 / noise.spread()});
  return {-1.4 * reach, 1.4 * reach};
}

/// The bins end where the support does, so that no bar stands where no sample can.
Layer sample_histogram(std::span<const double> samples, Interval range, const Interval& support) {
  constexpr std::size_t bins = 48;
  range = {std::max(range.lower, support.lower), std::min(range.upper, support.upper)};
  const double width = (range.upper - range.lower) / bins;
  std::vector<double> centres(bins);
  std::vector<double> heights(bins);
  for (std::size_t i = 0; i < bins; ++i) {
    centres[i] = range.lower + (static_cast<double>(i) + 0.5) * width;
  }
  for (const double sample : samples) {
    if (const double place = (sample - range.lower) / width; place >= 0 && place < bins) {
      heights[static_cast<std::size_t>(place)] += 1 / (width * static_cast<double>(samples.size()));
    }
  }
  return {.name = "samples", .shape = Shape::bars, .ink = Ink::muted, .x = centres, .y = heights};
}

/// Single samples along the foot of the plot, which also shows those that are off the scale.
Layer sample_rug(std::span<const double> samples, const Axis& y) {
  constexpr double share = 0.035;
  const double height = y.logarithmic ? *y.lower * std::pow(*y.upper / *y.lower, share)
                                      : std::lerp(*y.lower, *y.upper, share);
  return {.name = "samples",
          .shape = Shape::points,
          .ink = Ink::muted,
          .x = std::vector(samples.begin(), samples.end()),
          .y = std::vector(samples.size(), height),
          .weight = 0.6,
          .opacity = 0.7,
          .decoration = true};
}

void mark_modes_and_support(Chart& chart, const Noise& noise) {
  for (const double mode : noise.modes()) {
    chart.markers.push_back({.at = mode, .label = is_pole(noise, mode) ? "pole" : "mode"});
  }
  chart.shades = shades_outside(noise.support(), "no support");
}

}  // namespace

Chart noise_chart(const Scenario& scenario, std::size_t output, NoiseCurve curve) {
  const NoiseSpec& spec = spec_for(scenario.noise, output);
  const bool mistaken =
      !scenario.assumed_noise.empty() && spec_for(scenario.assumed_noise, output) != spec;
  const Noise noise(spec);
  const Noise believed = mistaken ? Noise(spec_for(scenario.assumed_noise, output)) : noise;
  const std::optional<Noise> gaussian = kalman_gaussian(scenario, believed);

  Interval range = readable_range(noise);
  const auto make_room = [&, own = range](const Interval& other, double most) {
    const double room = most * (own.upper - own.lower);
    range.lower = std::min(range.lower, std::max(other.lower, own.lower - room));
    range.upper = std::max(range.upper, std::min(other.upper, own.upper + room));
  };
  make_room(readable_range(believed), 2);
  if (gaussian) {
    make_room({gaussian->quantile(0.01), gaussian->quantile(0.99)}, 0.25);
  }

  const Values grid = curve_grid(noise, range);
  const Values values = curve_values(noise, curve, grid.all());
  Interval heights = curve_range(noise, curve, values);
  const auto [title, axis] = curve_names.at(static_cast<std::size_t>(curve));
  Chart chart{.title = title, .x = {"noise v", range.lower, range.upper}};
  chart.layers.push_back({.name = noise_family(spec.family).title,
                          .shape = curve == NoiseCurve::pdf ? Shape::area : Shape::line,
                          .x = grid,
                          .y = values,
                          .weight = 1.2});
  const auto compare = [&](const Noise& other, const std::string& name, Ink ink) {
    const Values others = curve_values(other, curve, grid.all());
    chart.layers.push_back(
        {.name = name, .ink = ink, .x = grid, .y = others, .stroke = Stroke::dashed});
    if (curve == NoiseCurve::pdf) {
      heights.upper = std::clamp(1.05 * others.greatest(), heights.upper, 2 * heights.upper);
    }
  };
  if (mistaken) {
    compare(believed, "assumed", Ink::strong);
  }
  if (gaussian) {
    compare(*gaussian, filter_title("kf") + "’s Gaussian", filter_ink("kf"));
  }
  chart.y = {axis, heights.lower, heights.upper, curve == NoiseCurve::log_pdf};

  const std::vector<double> samples = noise.sample(3000, scenario.study.seed);
  if (curve == NoiseCurve::pdf || curve == NoiseCurve::log_pdf) {
    chart.layers.push_back(sample_histogram(samples, range, noise.support()));
  }
  chart.layers.push_back(sample_rug(std::span(samples).first(120), chart.y));
  mark_modes_and_support(chart, noise);
  return chart;
}

std::string moments_text(const NoiseSpec& spec) {
  const Noise noise(spec);
  // Rounding leaves a mean of 0 a little off it.
  const double dust = 1e-12 * noise.spread();
  const auto text = [](const std::string& name, std::optional<double> value, double zero) {
    return value ? name + " " + shown_number(std::abs(*value) < zero ? 0 : *value, 3).toStdString()
                 : "no " + name;
  };
  return text("mean", noise.mean(), dust) + " · " + text("variance", noise.variance(), 0);
}

}  // namespace noiselens

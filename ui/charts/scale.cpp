#include "ui/charts/scale.h"

#include <algorithm>
#include <cmath>

#include "ui/base/strings.h"
#include "ui/charts/value_range.h"

namespace noiselens {
namespace {

constexpr double largest_shown = 1e300;

struct Extent {
  bool logarithmic = false;
  double least = std::numeric_limits<double>::infinity();
  double greatest = -std::numeric_limits<double>::infinity();

  void include(const Values& values) {
    least = std::min(least, logarithmic ? values.least_positive() : values.least());
    greatest = std::max(greatest, values.greatest());
  }
};

Scale fitted_scale(const Axis& axis, const Extent& extent, double padding) {
  const auto place = [&](double value) {
    value = std::clamp(value, -largest_shown, largest_shown);
    return axis.logarithmic ? std::log10(value) : value;
  };
  const auto usable = [&](const std::optional<double>& end) {
    return end && std::isfinite(*end) && (!axis.logarithmic || *end > 0);
  };
  const bool any = extent.least <= extent.greatest;
  const bool fixed_lower = usable(axis.lower);
  const bool fixed_upper = usable(axis.upper);
  double lower = fixed_lower ? place(*axis.lower) : (any ? place(extent.least) : 0);
  double upper = fixed_upper ? place(*axis.upper) : (any ? place(extent.greatest) : lower + 1);
  if (!(upper - lower > 1e-13 * std::abs(lower) + 1 / largest_shown)) {
    const double half = axis.logarithmic || std::abs(lower) < 1e-290 ? 0.5 : std::abs(lower) / 10;
    if (fixed_upper && !fixed_lower) {
      return {upper - half, upper, axis.logarithmic};
    }
    return {fixed_lower && !fixed_upper ? lower : lower - half, lower + half, axis.logarithmic};
  }
  const double margin = padding * (upper - lower);
  lower -= fixed_lower ? 0 : margin;
  upper += fixed_upper ? 0 : margin;
  return {lower, upper, axis.logarithmic};
}

std::vector<Tick> even_ticks(double lower, double upper, double most, bool whole) {
  const double step = std::max(round_step((upper - lower) / most), whole ? 1.0 : 0.0);
  const double size = std::max(std::abs(lower), std::abs(upper));
  const int last_place = static_cast<int>(std::floor(std::log10(step) + 1e-9));
  const int digits = static_cast<int>(std::floor(std::log10(size))) - last_place + 1;
  const bool plain = size >= 1e-3 && (size < 1e6 || digits > 4) && size < 1e15;
  const double first = std::ceil(lower / step - 1e-9);
  std::vector<Tick> result;
  for (int i = 0; i < 100 && (first + i) * step <= upper + 1e-9 * step; ++i) {
    const double value = (first + i) * step + 0.0;
    result.push_back(
        {value, plain ? QString::number(value, 'f', std::max(0, -last_place)).replace("-", "−")
                      : shown_number(value, std::max(digits, 1))});
  }
  return result;
}

std::vector<Tick> decade_ticks(const Scale& scale, double most) {
  const double decades = scale.upper - scale.lower;
  const int stride = static_cast<int>(std::max(1.0, round_step(decades / most)));
  std::vector<double> factors{1};
  if (3 * decades <= most * 1.2 || decades < 1.5) {
    factors = {1, 2, 5};
  } else if (2 * decades <= most) {
    factors = {1, 3};
  }
  std::vector<Tick> result;
  for (int power = stride * static_cast<int>(std::floor(scale.lower / stride));
       power <= scale.upper + 1e-9; power += stride) {
    for (const double factor : factors) {
      const double value = factor * std::pow(10, power);
      if (std::abs(scale.share(value) - 0.5) <= 0.5 + 1e-9) {
        result.push_back({value, shown_number(value, 1)});
      }
    }
  }
  return result;
}

}  // namespace

double Scale::share(double value) const {
  constexpr double far = 1e6;
  const double place = logarithmic ? (value <= 0 ? -largest_shown : std::log10(value)) : value;
  return std::clamp((place - lower) / (upper - lower), -far, far);
}

double Scale::value(double share) const {
  const double place = lower + share * (upper - lower);
  return logarithmic ? std::pow(10, place) : place;
}

Scale Scale::part(double from, double to) const {
  const Scale result{lower + from * (upper - lower), lower + to * (upper - lower), logarithmic};
  const double size = std::max(std::abs(result.lower), std::abs(result.upper));
  const double finest = 1e-12 * (logarithmic ? std::max(size, 1.0) : size) + 1 / largest_shown;
  const bool usable =
      result.upper - result.lower > finest && size <= (logarithmic ? 300 : largest_shown);
  return usable ? result : *this;
}

Viewport fitted_viewport(const Chart& chart, const std::optional<Zoom>& zoom) {
  if (zoom && zoom->y) {
    return {zoom->x, *zoom->y};
  }
  Extent x{chart.x.logarithmic};
  Extent y{chart.y.logarithmic};
  double x_padding = chart.equal_axes ? 0.05 : 0;
  double y_padding = 0.06;
  for (const Layer& layer : chart.layers) {
    if (!layer.sets_range) {
      continue;
    }
    x.include(layer.x);
    for (const Values* values : {&layer.y, &layer.lower, &layer.upper}) {
      y.include(*values);
    }
    if (layer.shape == Shape::bars) {
      x_padding = std::max(x_padding, 1 / static_cast<double>(layer.x.size() + 1));
    }
    if (layer.shape == Shape::bars || layer.shape == Shape::area) {
      y.include({0.0});
    }
    if (layer.shape == Shape::points) {
      x_padding = std::max(x_padding, layer.labels.empty() ? 0.02 : 0.14);
      y_padding = std::max(y_padding, layer.labels.empty() ? 0 : 0.14);
    }
  }
  const Scale across = zoom ? zoom->x : fitted_scale(chart.x, x, x_padding);
  if (chart.over_time) {
    const Values shown = values_to_show(chart, across.value(0), across.value(1));
    if (shown.least() <= shown.greatest() && (!y.logarithmic || shown.least() > 0)) {
      y = {y.logarithmic, shown.least(), shown.greatest()};
    }
  }
  return {across, fitted_scale(chart.y, y, y_padding)};
}

double round_step(double rough) {
  const double power = std::pow(10, std::floor(std::log10(rough)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= rough) {
      return factor * power;
    }
  }
  return 10 * power;
}

std::vector<Tick> ticks(const Scale& scale, double most, bool whole) {
  most = std::max(most, 2.5);
  if (scale.logarithmic && scale.upper - scale.lower >= 0.8) {
    const auto result = decade_ticks(scale, most);
    return result.size() > 1 ? result : decade_ticks(scale, 2 * most);
  }
  const auto result = even_ticks(scale.value(0), scale.value(1), most, whole);
  // One tick gives no scale. No round step is over 2.5 times the next, so this gives two.
  return result.size() > 1 ? result : even_ticks(scale.value(0), scale.value(1), 5, whole);
}

}  // namespace noiselens

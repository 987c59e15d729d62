#include "fit/noise_form.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "noise/catalog.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

/// How far a width or a mean may be from the unit, as a logarithm.
constexpr double widest = 25;

double shape_coordinate(const Slider& slider, double value) {
  return slider.logarithmic ? std::log(value) : std::asinh(value);
}

Interval shape_bounds(const Slider& slider) {
  return {shape_coordinate(slider, slider.lower), shape_coordinate(slider, slider.upper)};
}

bool is_mixture(const Description& family) { return family.find("weights") != nullptr; }

/// The lowest density between two neighbouring modes, by bisection on the slope of the cost.
double valley(const Noise& noise, double lower, double upper) {
  for (int halving = 0; halving < 30; ++halving) {
    const double middle = (lower + upper) / 2;
    (noise.cost(middle).dr > 0 ? lower : upper) = middle;
  }
  return lower;
}

}  // namespace

NoiseForm::NoiseForm(const Description& family, std::size_t components)
    : family_(&family), components_(components) {
  for (const Parameter& parameter : family.parameters) {
    if (parameter.role == Role::shape) {
      shapes_.push_back(&parameter);
    }
  }
}

std::string NoiseForm::label() const {
  return components_ == 0 ? family() : family() + "-" + std::to_string(components_);
}

std::vector<Interval> NoiseForm::bounds(const Ruler& ruler) const {
  const Interval width{std::log(ruler.least_width / ruler.unit), widest};
  std::vector<Interval> all{width};
  for (const Parameter* shape : shapes_) {
    all.push_back(shape_bounds(shape->slider));
  }
  for (std::size_t k = 1; k < components_; ++k) {
    all.insert(all.end(), {{-10, 10}, {-widest, widest}, width});
  }
  return all;
}

std::vector<Point> NoiseForm::starts() const {
  // Each further Gaussian has its log odds against the first, asinh of its mean, and its log s.d.
  if (components_ == 2) {
    return {{0, -2.5, 0, 2}, {-0.7, -0.4, 1.2, -0.7}, {-0.7, -0.4, -1.2, -0.7}};
  }
  if (components_ == 3) {
    return {{-0.3, -1.5, 0, 1, -3.5, 0, 3}, {-0.7, -0.7, 1.2, -0.5, -0.7, -1.2, -0.5}};
  }
  std::vector<Point> points;
  for (const double place : {0.35, 0.7}) {
    Point& point = points.emplace_back(1);
    for (const Parameter* shape : shapes_) {
      const Interval range = shape_bounds(shape->slider);
      point.push_back(std::lerp(range.lower, range.upper, place));
    }
  }
  points.resize(shapes_.empty() ? 1 : points.size());
  return points;
}

Point NoiseForm::stretched(Point point, double log_factor) const {
  point[0] += log_factor;
  for (std::size_t k = 1; k < components_; ++k) {
    point[3 * k - 1] = std::asinh(std::sinh(point[3 * k - 1]) * std::exp(log_factor));
    point[3 * k] += log_factor;
  }
  return point;
}

NoiseSpec NoiseForm::spec(std::span<const double> point, const Ruler& ruler) const {
  if (components_ > 0) {
    const NoiseSpec mixture = mixture_spec(mixture_at(point, ruler));
    return transformed(mixture, -main_mode(Noise(mixture)), 1);
  }
  NoiseSpec shaped{family(), family_->examples()};
  for (std::size_t i = 0; i < shapes_.size(); ++i) {
    shaped.parameters[shapes_[i]->key] =
        shapes_[i]->slider.logarithmic ? std::exp(point[i + 1]) : std::sinh(point[i + 1]);
  }
  const Noise noise(shaped);
  const double factor = ruler.unit * std::exp(point[0]) / core_width(noise);
  return transformed(shaped, -factor * main_mode(noise), factor);
}

std::vector<NoiseForm> noise_forms(std::string_view name) {
  std::vector<NoiseForm> forms;
  for (const Description& family : noise_families()) {
    if (is_mixture(family)) {
      forms.insert(forms.end(), {{family, 2}, {family, 3}});
    } else {
      forms.emplace_back(family, 0);
    }
  }
  std::vector<std::string> known{"mixture"};
  std::erase_if(forms, [&](const NoiseForm& form) {
    known.push_back(form.label());
    return !name.empty() && name != form.family() && name != form.label();
  });
  if (forms.empty()) {
    throw InputError(unknown_name_message("noise family", name, known));
  }
  return forms;
}

std::vector<WeightedGaussian> mixture_at(std::span<const double> point, const Ruler& ruler) {
  std::vector<WeightedGaussian> parts{{1, 0, ruler.unit * std::exp(point[0])}};
  double total = 1;
  for (std::size_t i = 1; i < point.size(); i += 3) {
    parts.push_back({std::exp(point[i]), ruler.unit * std::sinh(point[i + 1]),
                     ruler.unit * std::exp(point[i + 2])});
    total += parts.back().weight;
  }
  for (WeightedGaussian& part : parts) {
    part.weight /= total;
  }
  return parts;
}

Point mixture_point(std::span<const WeightedGaussian> parts, const Ruler& ruler) {
  const WeightedGaussian& first = parts.front();
  Point point{std::log(first.sd / ruler.unit)};
  for (const WeightedGaussian& part : parts.subspan(1)) {
    point.insert(point.end(), {std::log(part.weight / first.weight),
                               std::asinh((part.mean - first.mean) / ruler.unit),
                               std::log(part.sd / ruler.unit)});
  }
  return point;
}

NoiseSpec mixture_spec(std::span<const WeightedGaussian> parts) {
  std::vector<WeightedGaussian> sorted(parts.begin(), parts.end());
  std::ranges::stable_sort(sorted, std::greater(), &WeightedGaussian::weight);
  List weights;
  List means;
  List variances;
  for (const WeightedGaussian& part : sorted) {
    weights.push_back(part.weight);
    means.push_back(part.mean);
    variances.push_back(part.sd * part.sd);
  }
  return {"mixture", {{"weights", weights}, {"means", means}, {"variances", variances}}};
}

double main_mode(const Noise& noise) {
  const std::vector<double> modes = noise.modes();
  if (modes.empty()) {
    return noise.quantile(0.5);
  }
  double best = modes.front();
  double most = 0;
  double before = 0;
  for (std::size_t i = 0; i < modes.size() && modes.size() > 1; ++i) {
    const double through =
        i + 1 < modes.size() ? noise.cdf(valley(noise, modes[i], modes[i + 1])) : 1;
    if (through - before > most) {
      most = through - before;
      best = modes[i];
    }
    before = through;
  }
  return best;
}

double core_width(const Noise& noise) {
  constexpr double normal_middle_fifth = 0.5066942062715994;
  return (noise.quantile(0.6) - noise.quantile(0.4)) / normal_middle_fifth;
}

NoiseSpec tidied(NoiseSpec spec) {
  constexpr int digits = 7;
  const double width = core_width(Noise(spec));
  for (auto& [key, value] : spec.parameters) {
    const Parameter* parameter = noise_family(spec.family).find(key);
    if (parameter == nullptr) {
      continue;  // a key of the sensor
    }
    const bool located = parameter->role == Role::location;
    for (double& entry : numbers_of(value)) {
      // A location needs as many digits as lie between its size and the width.
      const double more = located && entry != 0 ? std::log10(std::abs(entry) / width) : 0;
      entry =
          more < -digits ? 0 : rounded(entry, digits + std::clamp(static_cast<int>(more), 0, 10));
    }
  }
  return spec;
}

}  // namespace noiselens

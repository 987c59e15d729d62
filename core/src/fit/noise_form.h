#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/parameter.h"
#include "fit/minimiser.h"

namespace noiselens {

/// What makes one output's search free of units.
struct Ruler {
  double unit = 1;         ///< a robust guess of the noise's width
  double least_width = 0;  ///< of the noise, and of each Gaussian of a mixture
};

struct WeightedGaussian {
  double weight = 0;
  double mean = 0;
  double sd = 0;
};

/// A family as the fitter sees it: a map from coordinates to noises whose main mode is at 0.
/// The first coordinate is the log of the width. The shapes follow, from the family's description.
class NoiseForm {
 public:
  /// `components` is the number of Gaussians of a mixture, and 0 for any other family.
  NoiseForm(const Description& family, std::size_t components);

  [[nodiscard]] std::string label() const;
  [[nodiscard]] const std::string& family() const { return family_->name; }
  [[nodiscard]] std::size_t components() const { return components_; }

  [[nodiscard]] std::vector<Interval> bounds(const Ruler& ruler) const;

  /// A few different shapes, each one unit wide.
  [[nodiscard]] std::vector<Point> starts() const;

  /// The same shape, exp(`log_factor`) times as wide.
  [[nodiscard]] Point stretched(Point point, double log_factor) const;

  [[nodiscard]] NoiseSpec spec(std::span<const double> point, const Ruler& ruler) const;

 private:
  const Description* family_;
  std::size_t components_;
  std::vector<const Parameter*> shapes_;
};

/// The forms that a family's name or a label stands for; all for an empty one. Throws `InputError`.
std::vector<NoiseForm> noise_forms(std::string_view name);

/// Between a mixture's coordinates and its Gaussians, the first of which is then at 0.
std::vector<WeightedGaussian> mixture_at(std::span<const double> point, const Ruler& ruler);
Point mixture_point(std::span<const WeightedGaussian> parts, const Ruler& ruler);

NoiseSpec mixture_spec(std::span<const WeightedGaussian> parts);

/// The peak that holds the most probability, which need not be the tallest; or the middle of a flat
/// density.
double main_mode(const Noise& noise);

/// The s.d. of the Gaussian whose middle fifth is as wide. Heavy tails do not move it.
double core_width(const Noise& noise);

/// Without the digits that mean nothing.
NoiseSpec tidied(NoiseSpec spec);

}  // namespace noiselens

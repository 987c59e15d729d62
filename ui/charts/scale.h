#pragma once

#include <QString>
#include <optional>
#include <vector>

#include "ui/charts/chart.h"

namespace noiselens {

/// The stretch that an axis shows. `lower` and `upper` are logarithms on a logarithmic axis.
struct Scale {
  double lower = 0;
  double upper = 1;
  bool logarithmic = false;

  /// 0 at the lower end and 1 at the upper. Far outside it is clamped, so only NaN is not finite.
  [[nodiscard]] double share(double value) const;
  [[nodiscard]] double value(double share) const;

  /// The stretch between two shares, or this one if doubles cannot resolve that.
  [[nodiscard]] Scale part(double from, double to) const;

  bool operator==(const Scale&) const = default;
};

struct Viewport {
  Scale x;
  Scale y;

  bool operator==(const Viewport&) const = default;
};

struct Zoom {
  Scale x;
  std::optional<Scale> y{};  ///< empty to fit what is in view

  bool operator==(const Zoom&) const = default;
};

/// What the zoom or the axes ask for, and else what fits the layers.
Viewport fitted_viewport(const Chart& chart, const std::optional<Zoom>& zoom = {});

struct Tick {
  double value = 0;
  QString label;
};

/// The least of 1, 2 and 5 times a power of ten that is not below `rough`.
double round_step(double rough);

/// At round values, and at most about `most` of them.
std::vector<Tick> ticks(const Scale& scale, double most, bool whole);

}  // namespace noiselens

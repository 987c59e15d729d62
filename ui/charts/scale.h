#pragma once

#include <QString>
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

/// What the axes ask for, and else what fits the layers.
Viewport fitted_viewport(const Chart& chart);

struct Tick {
  double value = 0;
  QString label;
};

/// At round values, and at most about `most` of them.
std::vector<Tick> ticks(const Scale& scale, double most, bool whole);

}  // namespace noiselens

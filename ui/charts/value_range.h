#pragma once

#include <cstddef>

#include "ui/charts/chart.h"

namespace noiselens {

struct IndexRange {
  std::size_t first = 0;
  std::size_t last = 0;  ///< one past the end
};

/// The rows of y with x from `from` to `to`, and `beyond` more on each side. Unless x is sorted,
/// that is all of them.
IndexRange rows_between(const Values& x, const Values& y, double from, double to,
                        std::size_t beyond = 0);

/// The values that a chart over time must hold between two times. Of the layers that set the range,
/// those are the whole of a line and the bulk of points. The bulk of each band and other line is
/// added if it is near them, so that neither a wild reading nor a filter that runs away flattens
/// the rest.
Values values_to_show(const Chart& chart, double from, double to);

}  // namespace noiselens

#include "ui/charts/value_range.h"

#include <algorithm>
#include <cmath>

namespace noiselens {
namespace {

struct Stretch {
  double lower = std::numeric_limits<double>::infinity();
  double upper = -std::numeric_limits<double>::infinity();

  void include(double value) {
    if (std::isfinite(value)) {
      lower = std::min(lower, value);
      upper = std::max(upper, value);
    }
  }

  void include(const Stretch& other) {
    include(other.lower);
    include(other.upper);
  }
};

Stretch whole_of(const Values& values, IndexRange rows) {
  if (rows.last - rows.first == values.size()) {
    return {values.least(), values.greatest()};
  }
  Stretch whole;
  for (const double value : values.all().subspan(rows.first, rows.last - rows.first)) {
    whole.include(value);
  }
  return whole;
}

/// What lies within Tukey's far fences, three interquartile ranges beyond the quartiles, judged
/// from about a thousand of the values.
Stretch bulk_of(const Values& values, IndexRange rows) {
  std::vector<double> some;
  for (std::size_t row = rows.first; row < rows.last; row += 1 + (rows.last - rows.first) / 1000) {
    if (std::isfinite(values[row])) {
      some.push_back(values[row]);
    }
  }
  if (some.empty()) {
    return {};
  }
  const auto ranked = [&](std::size_t rank) {
    std::ranges::nth_element(some, some.begin() + static_cast<std::ptrdiff_t>(rank));
    return some[rank];
  };
  const double lower = ranked(some.size() / 4);
  const double upper = ranked(some.size() - 1 - some.size() / 4);
  Stretch bulk;
  for (const double value : some) {
    if (value >= lower - 3 * (upper - lower) && value <= upper + 3 * (upper - lower)) {
      bulk.include(value);
    }
  }
  return bulk;
}

}  // namespace

IndexRange rows_between(const Values& x, const Values& y, double from, double to,
                        std::size_t beyond) {
  const auto all = x.all().first(std::min(x.size(), y.size()));
  if (!x.sorted()) {
    return {0, all.size()};
  }
  const auto first = static_cast<std::size_t>(std::ranges::lower_bound(all, from) - all.begin());
  const auto last = static_cast<std::size_t>(std::ranges::upper_bound(all, to) - all.begin());
  return {first - std::min(first, beyond), std::min(std::max(first, last) + beyond, all.size())};
}

Values values_to_show(const Chart& chart, double from, double to) {
  Stretch core;
  for (const Layer& layer : chart.layers) {
    if (layer.sets_range) {
      core.include(layer.shape == Shape::points
                       ? bulk_of(layer.y, rows_between(layer.x, layer.y, from, to))
                       : whole_of(layer.y, rows_between(layer.x, layer.y, from, to, 1)));
    }
  }
  const double span =
      core.upper > core.lower ? core.upper - core.lower : std::numeric_limits<double>::infinity();
  Stretch shown = core;
  for (const Layer& layer : chart.layers) {
    if (layer.shape == Shape::points) {
      continue;
    }
    // A band of a line that sets the range says how unsure that is, however wide it may be.
    const double near = layer.sets_range ? std::numeric_limits<double>::infinity() : 4 * span;
    for (const Values* values : {&layer.y, &layer.lower, &layer.upper}) {
      const Stretch bulk = bulk_of(*values, rows_between(layer.x, *values, from, to));
      if (!(bulk.lower < core.lower - near || bulk.upper > core.upper + near)) {
        shown.include(Stretch{std::max(bulk.lower, core.lower - near / 4),
                              std::min(bulk.upper, core.upper + near / 4)});
      }
    }
  }
  return {shown.lower, shown.upper};
}

}  // namespace noiselens

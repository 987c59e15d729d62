#include "fit/log_parts.h"

#include <algorithm>

#include "base/text.h"
#include "model/catalog.h"

namespace noiselens {
namespace {

template <class Number>
std::vector<Number> picked(const std::vector<Number>& values, std::size_t width,
                           std::span<const RowRange> stretches) {
  std::vector<Number> kept;
  for (const RowRange& stretch : values.empty() ? stretches.first(0) : stretches) {
    const auto part = std::span(values).subspan(stretch.first * width, stretch.size() * width);
    kept.insert(kept.end(), part.begin(), part.end());
  }
  return kept;
}

Series one_column(const Series& series, std::size_t column) {
  return column < series.width ? Series{1, series.column(column)} : Series{};
}

}  // namespace

bool separable(const SystemSpec& system, const Log& log) {
  const Settings& keys = system.parameters;
  constexpr std::array ties{"A", "B", "C", "x0", "P0", "drift", "anchors", "height"};
  const auto axes = keys.find("axes");
  return (system.model.empty() || kinematic_order(system.model) > 0) && log.anchors.width == 0 &&
         std::ranges::none_of(ties, [&](const char* key) { return keys.contains(key); }) &&
         (axes == keys.end() || axes->second == Value(static_cast<double>(log.readings.width)));
}

Log channel_log(const Log& log, std::size_t channel) {
  return {.readings = one_column(log.readings, channel),
          .time = log.time,
          .truth = one_column(log.truth, channel),
          .inputs = log.inputs,
          .scales = one_column(log.scales, channel),
          .source = log.source,
          .source_names = log.source_names};
}

void set_channel(Cleaned& all, std::size_t channel, std::size_t width, const Cleaned& own) {
  for (Series Cleaned::*part :
       {&Cleaned::mean, &Cleaned::sd, &Cleaned::residual, &Cleaned::outlier}) {
    const std::vector<double>& column = (own.*part).values;
    Series& series = all.*part;
    series.width = width;
    series.values.resize(width * column.size());
    for (std::size_t row = 0; row < column.size(); ++row) {
      series.values[row * width + channel] = column[row];
    }
  }
}

SystemSpec channel_system(SystemSpec system) {
  for (const char* key : {"axes", "q_scales", "jump_variance"}) {
    system.parameters.erase(key);
  }
  return system;
}

SystemSpec joined_axes(std::span<const SystemSpec> systems) {
  SystemSpec joined = systems.front();
  const std::size_t axes = systems.size();
  const auto order = static_cast<std::size_t>(kinematic_order(joined.model));
  List scales;
  List variances(order * axes);
  double rates = 0;
  double jumping = 0;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    const Settings& own = systems[axis].parameters;
    scales.push_back(rounded(number(own, "q") / number(joined.parameters, "q"), 7));
    if (own.contains("jump_variance")) {
      rates += number(own, "jump_rate");
      ++jumping;
      for (std::size_t i = 0; i < order; ++i) {
        variances[i * axes + axis] = list(own, "jump_variance")[i];
      }
    }
  }
  joined.parameters["axes"] = static_cast<double>(axes);
  joined.parameters["q_scales"] = scales;
  if (jumping > 0) {
    joined.parameters["jump_rate"] = rounded(rates / jumping, 7);
    joined.parameters["jump_variance"] = variances;
  }
  return joined;
}

std::vector<RowRange> spread_stretches(std::size_t rows, std::size_t most_rows, std::size_t count,
                                       std::span<const std::size_t> landmarks) {
  if (2 * rows <= 3 * most_rows) {
    return {{0, rows}};
  }
  const std::size_t length = most_rows / count;
  std::vector<std::size_t> firsts;
  for (std::size_t i = 0; i < count; ++i) {
    firsts.push_back(i * (rows - length) / (count - 1));
  }
  for (const std::size_t row : landmarks) {
    firsts.push_back(std::min(row - std::min(row, length / 2), rows - length));
  }
  std::ranges::sort(firsts);
  std::vector<RowRange> stretches;
  for (const std::size_t first : firsts) {
    if (stretches.empty() || first > stretches.back().end) {
      stretches.push_back({first, first});
    }
    stretches.back().end = first + length;
  }
  return stretches;
}

Log rows_of(const Log& log, std::span<const RowRange> stretches) {
  const auto part = [&](const Series& series) {
    return Series{series.width, picked(series.values, series.width, stretches)};
  };
  return {part(log.readings),  picked(log.time, 1, stretches),
          part(log.truth),     part(log.inputs),
          part(log.scales),    picked(log.source, 1, stretches),
          log.source_names,    part(log.anchors),
          part(log.variables), log.variable_names};
}

}  // namespace noiselens

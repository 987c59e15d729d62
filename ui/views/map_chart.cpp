#include "ui/views/map_chart.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <span>

#include "ui/views/time_chart.h"

namespace noiselens {
namespace {

struct MapRange {
  std::span<const double> anchor;
  double distance;
  std::size_t row;
  std::size_t output;
};

/// Those of the row, and in a log with one a row those before it that share its time.
std::vector<MapRange> ranges_at(const Run& run, std::size_t row) {
  constexpr std::size_t most_rows = 40;
  const Log& log = *run.log;
  std::vector<MapRange> ranges;
  std::size_t first = row;
  while (first > 0 && row - first < most_rows && run.time[first - 1] == run.time[row]) {
    --first;
  }
  for (std::size_t each = first; each <= row; ++each) {
    for (std::size_t output = 0; output < log.readings.width; ++output) {
      ranges.push_back(
          {log.anchors.width > 0 ? log.anchors.row(each) : std::span(run.shape.anchors[output]),
           log.readings.at(each, output), each, output});
    }
  }
  std::erase_if(ranges, [](const MapRange& range) { return std::isnan(range.distance); });
  return ranges;
}

/// The sources at each place: several, where anchors stand above one another.
using MapPlaces = std::map<std::pair<double, double>, std::string>;

/// Empty if they move, as satellites do.
MapPlaces fixed_places(const Log& log) {
  constexpr std::size_t most_places = 500;
  MapPlaces places;
  std::map<int, std::pair<double, double>> of_source;
  for (std::size_t row = 0; row < log.anchors.rows(); ++row) {
    const std::pair place(log.anchors.at(row, 0), log.anchors.at(row, 1));
    if (std::isnan(place.first + place.second)) {
      continue;
    }
    std::string& names = places[place];
    if (places.size() > most_places) {
      return {};
    }
    if (log.source.empty()) {
      continue;
    }
    const auto [known, is_new] = of_source.try_emplace(log.source[row], place);
    if (known->second != place) {
      return {};
    }
    if (is_new) {
      names += (names.empty() ? "" : ", ") + log.source_names.at(log.source[row]);
    }
  }
  return places;
}

Layer anchors_layer(const Run& run, std::span<const MapRange> ranges, bool movable) {
  Layer layer{.name = "anchors", .shape = Shape::points, .weight = 2, .symbol = Symbol::nabla};
  std::vector<double> x;
  std::vector<double> y;
  const auto add = [&](double across, double up, std::string label) {
    x.push_back(across);
    y.push_back(up);
    layer.labels.push_back(std::move(label));
  };
  if (run.log->anchors.width == 0) {
    for (const List& anchor : run.shape.anchors) {
      add(anchor[0], anchor[1], output_name(run.shape, x.size()));
    }
    layer.handle = movable ? "system.anchors" : "";
  } else {
    for (const auto& [place, name] : fixed_places(*run.log)) {
      add(place.first, place.second, name);
    }
  }
  if (x.empty()) {
    layer.sets_range = false;
    for (const MapRange& range : ranges) {
      add(range.anchor[0], range.anchor[1], "");
    }
  }
  constexpr std::size_t most_labels = 24;
  if (x.size() > most_labels) {
    layer.labels.clear();
  }
  layer.x = std::move(x);
  layer.y = std::move(y);
  return layer;
}

/// Circles as one line with gaps.
struct MapCircles {
  std::vector<double> x;
  std::vector<double> y;

  /// Where the range's sphere cuts the level of `position`. The points crowd towards that position,
  /// so that the arc near it is true even if the anchor is a satellite.
  void add(const MapRange& range, std::span<const double> position, std::optional<double> height) {
    const double level = height.value_or(position.size() > 2 ? position[2] : 0);
    const double rise = range.anchor.size() > 2 ? range.anchor[2] - level : 0;
    if (range.distance <= std::abs(rise)) {
      return;
    }
    const double radius = std::sqrt((range.distance - rise) * (range.distance + rise));
    const double towards = std::atan2(position[1] - range.anchor[1], position[0] - range.anchor[0]);
    constexpr int half = 80;
    for (int i = -half; i <= half; ++i) {
      const double angle = towards + std::numbers::pi * std::pow(1.0 * i / half, 3);
      x.push_back(range.anchor[0] + radius * std::cos(angle));
      y.push_back(range.anchor[1] + radius * std::sin(angle));
    }
    x.push_back(NAN);
    y.push_back(NAN);
  }
};

// Both layers are there even if empty, so that the legend stands still.
void add_circles(Chart& chart, const Run& run, std::span<const MapRange> ranges) {
  MapCircles usual;
  MapCircles far;
  const FilterRun* reference = run.reference();
  for (const MapRange& range : ranges) {
    if (reference != nullptr && range.row < reference->shown().mean.rows()) {
      const Estimates& estimates = reference->shown();
      (estimates.outlier.at(range.row, range.output) > 0 ? far : usual)
          .add(range, estimates.mean.row(range.row).first(run.shape.axes), run.shape.height);
    }
  }
  chart.layers.insert(chart.layers.begin(), {{.name = "ranges",
                                              .ink = Ink::muted,
                                              .x = std::move(usual.x),
                                              .y = std::move(usual.y),
                                              .weight = 0.55,
                                              .opacity = 0.7,
                                              .sets_range = false,
                                              .decoration = true},
                                             {.name = "outlier",
                                              .ink = Ink::bad,
                                              .x = std::move(far.x),
                                              .y = std::move(far.y),
                                              .stroke = Stroke::dotted,
                                              .sets_range = false,
                                              .decoration = true}});
}

}  // namespace

bool has_map(const Run& run) { return !run.shape.anchors.empty() || run.log->anchors.width > 0; }

Chart map_chart(const Run& run, std::size_t row, const MapChoice& choice) {
  Chart chart = trajectory_chart(run, row, {.whole_path = choice.whole_path, .band = choice.band});
  chart.title = "Map";
  chart.hint = choice.movable ? "Drag an anchor to move it." : "";
  const std::vector<MapRange> ranges = ranges_at(run, row);
  add_circles(chart, run, ranges);
  chart.layers.push_back(anchors_layer(run, ranges, choice.movable));
  return chart;
}

Chart map_or_trajectory(const Run& run, std::size_t row, const TrajectoryChoice& choice,
                        bool movable) {
  return has_map(run) && choice.across == 0 && choice.up == 1
             ? map_chart(run, row, {choice.whole_path, choice.band, movable})
             : trajectory_chart(run, row, choice);
}

}  // namespace noiselens

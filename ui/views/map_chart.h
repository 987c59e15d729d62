#pragma once

#include <cstddef>
#include <string>

#include "ui/views/trajectory_chart.h"

namespace noiselens {

struct MapChoice {
  bool whole_path = true;  ///< from the first row, and not only a trail
  std::string band{};      ///< whose 95% ellipse is drawn, as in `TimeChoice`
  /// Whether the scenario's anchors can be dragged. Their handles are their keys, such as
  /// "system.anchors.2".
  bool movable = false;
};

/// Whether the run's readings are ranges, to the scenario's anchors or to those of its rows.
bool has_map(const Run& run);

/// The anchors, the paths up to one row, the ellipse there, and a circle for each range of that
/// time. With anchors on the rows it takes time in proportion to the whole log.
Chart map_chart(const Run& run, std::size_t row, const MapChoice& choice = {});

/// The map if the run has one and the chosen states are its axes, and else the trajectory.
Chart map_or_trajectory(const Run& run, std::size_t row, const TrajectoryChoice& choice,
                        bool movable = false);

}  // namespace noiselens

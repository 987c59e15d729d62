#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/log_format.h"
#include "noiselens/log.h"
#include "noiselens/scenario.h"
#include "study/sweep.h"
#include "ui/charts/figure_style.h"

// All that the commands need of the window's code. Nothing here includes Qt.
namespace noiselens {

struct WindowRequest {
  std::optional<Scenario> scenario{};     ///< empty for the one that was open last
  std::filesystem::path scenario_file{};  ///< where Save writes it; empty for a built-in one
  std::filesystem::path data_file{};      ///< opens on the Data page
};

/// Shows the window until it is closed, and returns the exit status.
/// Throws an `Error` that points to the subcommands if there is no display.
int run_window(const WindowRequest& request);

struct PlotRequest {
  Scenario scenario;  ///< its `study.filters` and `study.smooth` choose the filters and smoothing
  std::string view;
  std::filesystem::path file;  ///< .png, .svg or .pdf; .csv gives the plotted values

  std::shared_ptr<const Log> log{};  ///< null for a simulated run
  std::optional<Sweep> sweep{};      ///< for the views of a sweep
  FigureSize size{1200, 750};
  FigureStyle style{};
  std::optional<std::int64_t> step{};  ///< from 1, in a view of one moment; empty for the last
  std::size_t component = 1;           ///< from 1: the state or output, in a view of only one
  int threads = 0;
  std::size_t forecast = 0;               ///< steps past the last, in a view over time
  std::optional<LogFormat> log_format{};  ///< gives the charts the names of the log's columns
  std::optional<double> log_start{};      ///< that of `LoadedLog`, for an axis of dates
};

/// Draws a named view into a file, with no display. Throws `InputError`, `NotApplicable` or
/// `WriteError`. Returns a sentence if the size is too small for the figure.
std::string plot(const PlotRequest& request);

struct ViewName {
  std::string name;
  std::string help;  ///< a few words
};

std::vector<ViewName> view_names();

}  // namespace noiselens

#pragma once

#include <span>

#include "ui/charts/export.h"
#include "ui/entry.h"
#include "ui/views/run.h"

namespace noiselens {

/// A chart of the window under the name that `plot --view` knows it by.
struct NamedView {
  const char* name;
  const char* help;
  /// Computes all that it needs. Throws an `InputError` that says what the request lacks.
  Figure (*make)(const PlotRequest& request);
};

/// named_views.cpp holds the list.
std::span<const NamedView> named_views();

/// The filters over the request's log, or else over the first simulated trial.
Run requested_run(const PlotRequest& request);

/// The request's step as a row, and its component as an index below `count`, both from 0.
std::size_t requested_row(const PlotRequest& request, const Run& run);
std::size_t requested_component(const PlotRequest& request, std::size_t count);

}  // namespace noiselens

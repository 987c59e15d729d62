#pragma once

#include "ui/views/named_views.h"
#include "ui/views/noise_chart.h"
#include "ui/views/time_chart.h"

// The charts of the Explore page, for `plot`.
namespace noiselens {

Figure noise_figure(const PlotRequest& request, NoiseCurve curve);
Figure trajectory_figure(const PlotRequest& request, bool whole_path);

/// A chart for each state or output, up to eight from the request's component on.
Figure time_figure(const PlotRequest& request, TimeQuantity quantity);

Figure rmse_figure(const PlotRequest& request);

}  // namespace noiselens

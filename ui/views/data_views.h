#pragma once

#include "ui/views/named_views.h"

// The charts of the Data page, for `plot`. Without a log they show a simulated run.
namespace noiselens {

Figure log_view(const PlotRequest& request);
Figure cleaned_view(const PlotRequest& request);
/// By the scenario's own filter, unless the request names just one.
Figure result_view(const PlotRequest& request);
Figure histogram_view(const PlotRequest& request);
Figure qq_view(const PlotRequest& request);

}  // namespace noiselens

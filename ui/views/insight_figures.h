#pragma once

#include "ui/charts/export.h"
#include "ui/entry.h"

// The named views of the Update, Sweep and Paper pages.
namespace noiselens {

/// The posterior, the cost, the influence and the variance that is left, as one picture.
Figure update_figure(const PlotRequest& request);

/// One chart of that picture, counted from 0.
template <std::size_t Index>
Figure update_panel(const PlotRequest& request) {
  return {{update_figure(request).charts.at(Index)}};
}

/// Of `gsf`, whether the request has chosen it or not.
Figure hypotheses_figure(const PlotRequest& request);

/// Of the request's sweep, or else of the one that the Sweep page starts with.
Figure sweep_rmse_figure(const PlotRequest& request);
Figure sweep_gain_figure(const PlotRequest& request);

Figure accuracy_cost_figure(const PlotRequest& request);

/// These take only the seed from the request's scenario.
Figure paper_rmse_figure(const PlotRequest& request);
Figure paper_state_rmse_figure(const PlotRequest& request);

}  // namespace noiselens

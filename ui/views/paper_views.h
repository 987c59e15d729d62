#pragma once

#include <span>
#include <string>

#include "paper/paper_table.h"
#include "ui/charts/export.h"
#include "ui/views/shown_table.h"

namespace noiselens {

/// Table II with a row for each noise, as far as it has come. In the paper's metric each figure
/// stands beside the published one. It exports in the columns of the `table` command.
ShownTable paper_shown_table(std::span<const PaperCell> cells, const PaperSettings& settings);

/// What the metric measures, and what it misses.
std::string paper_metric_text(Metric metric);

/// How `paper_scenario` differs from the defaults: in a sentence, and option by option.
std::string paper_tunings_text();
std::string paper_tunings_list();

/// Fig. 1: the eight densities.
Figure paper_densities_figure();

/// The study of Fig. 2: impulsive noise and 1,000 trials, whatever `settings.trials` is.
Scenario paper_rmse_scenario(PaperSettings settings);
Chart paper_rmse_chart(const Scenario& scenario, const StudyResult& result);

}  // namespace noiselens

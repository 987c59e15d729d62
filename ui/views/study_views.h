#pragma once

#include <string>
#include <vector>

#include "noiselens/study.h"
#include "ui/charts/chart.h"
#include "ui/views/shown_table.h"

namespace noiselens {

/// The mean RMSE up to each step, with its 95% band: the paper's Fig. 2.
Chart rmse_chart(const Scenario& scenario, const StudyResult& result);

/// Each filter's RMSE, gain, cost, honesty and events, with the verdict as its subtitle.
ShownTable results_table(const StudyResult& result);

/// The chosen filters that need a variance, where the noise has none and their options give none.
std::vector<std::string> filters_lacking_variance(const Scenario& scenario);

/// Gives those filters the variance of the Gaussian with the noise's interquartile range.
void give_nominal_variance(Scenario& scenario);

/// An axis title: "RMSE", or "RMSE (paper's metric)".
std::string rmse_title(Metric metric);

/// A legend's "n/a" and "diverged", with their reasons.
std::vector<Remark> study_remarks(const StudyResult& result);

/// Entries for any table of filters.
ShownTable::Entry filter_entry(const std::string& filter);
ShownTable::Entry gain_entry(const FilterResult& filter);
ShownTable::Entry honesty_entry(Honesty honesty);

/// As in "0.932 ± 0.011": the margin to two digits, and the value to the same place.
std::string interval_text(double value, double margin);

}  // namespace noiselens

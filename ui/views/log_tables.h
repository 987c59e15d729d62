#pragma once

#include <string>
#include <vector>

#include "noiselens/fit.h"
#include "ui/views/run.h"
#include "ui/views/shown_table.h"

namespace noiselens {

/// As in "Student's t" or "Mixture of 2", for a candidate's label.
std::string candidate_title(const std::string& label);

/// Its fitted values, rounded, in a few lines.
std::string candidate_text(const Candidate& candidate);

/// The candidates by BIC, with the one at `chosen` marked.
ShownTable candidates_table(const FitResult& result, std::size_t chosen);

/// Every filter, best first: by RMSE with truth, and by predictive likelihood without. After them
/// come those that diverged, do not apply or have not run.
std::vector<std::string> ranked_filters(const Run& run);

/// A row for each of `ranked_filters`, with `chosen` marked.
ShownTable filters_table(const Run& run, const std::string& chosen);

}  // namespace noiselens

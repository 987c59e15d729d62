#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "io/table.h"
#include "noiselens/fit.h"
#include "noiselens/study.h"
#include "study/sweep.h"

// Results in the columns of the commands, for the commands and the window's exports alike.
namespace noiselens {

Table study_table(const StudyResult& result);
Table curves_table(const StudyResult& result);
Table sweep_table(std::span<const SweepPoint> points);
Table ranking_table(const FitResult& result);

/// NaN, the cell that does not exist, for an empty value.
double or_missing(std::optional<double> value);

/// "ok", "n/a" or "diverged".
std::string status_text(Status status);

/// "honest", "too confident", "too cautious", or empty.
std::string honesty_text(Honesty honesty);

/// What went wrong, as in "12 residuals outside the support"; empty if nothing did.
std::string events_text(const Events& events);

/// Residuals count as correlated where `RunSummary::whiteness` is below this.
inline constexpr double whiteness_level = 0.01;

/// One run over a log, in a few lines: its likelihood, whiteness, honesty, errors and events.
std::string summary_text(const RunSummary& summary);

/// As in "lost the track in 3 of 200 trials"; empty if it never did.
std::string lost_text(const FilterResult& filter, const StudyResult& result);

/// The filter to use and why, and then what the trials are too few to tell; or the study's warning.
/// `title` gives a filter's name for people, and without it the names are the commands'.
std::string verdict_text(const StudyResult& result,
                         const std::function<std::string(std::string_view)>& title = {});

}  // namespace noiselens

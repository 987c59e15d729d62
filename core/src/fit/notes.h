#pragma once

#include <string>
#include <vector>

#include "fit/fitter.h"

// What a fit has found, in plain words.
namespace noiselens {

/// "a level that steps about every 120 rows; noise of s.d. 1, with 5% spikes". `spikes` is the
/// share of the readings that are outliers.
std::string describe(const Fitted& fitted, const Log& log, double spikes);

/// "; 8190 looks like an error code and was ignored", or nothing.
std::string describe_codes(std::span<const Channel> channels);

std::vector<std::string> blind_notes(const Likelihood& likelihood, const Guess& guess);
std::vector<std::string> calibrated_notes(const Calibration& calibration, const Coverage& coverage);

/// Adds the notes and warnings on readings that are rounded, saturated, held, coded or the like.
/// `direct` readings are of the signal itself, so that no geometry shows which are the good ones.
void add_channel_remarks(Fitted& fitted, bool direct);

}  // namespace noiselens

#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "noiselens/log.h"
#include "noiselens/scenario.h"

// Logs for the tests of the Data page and its charts.
namespace noiselens::test {

/// A slow target, read by a sensor that throws one reading in ten far off.
Scenario spiky_scenario(std::int64_t rows = 400);

/// A trial of the scenario at one row a second, with the positions as truth if it is wanted.
std::shared_ptr<const Log> made_log(const Scenario& scenario, bool with_truth);

/// The time, the readings and the truth, under this first line.
std::string csv_of(const Log& log, const std::string& header);

/// A trial of `spiky_scenario`, with the columns t, y and maybe truth.
std::string spiky_csv(bool with_truth, std::int64_t rows);

/// A tag that circles among the anchors A to D, of which C reads 1 m or more too long every
/// second time. The columns are the time, the range, the anchor with its two
/// coordinates, and the tag's.
std::string ranges_csv(int rows, const std::string& header);

}  // namespace noiselens::test

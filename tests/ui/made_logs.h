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

}  // namespace noiselens::test

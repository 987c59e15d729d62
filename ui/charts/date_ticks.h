#pragma once

#include "ui/charts/scale.h"

// For an axis whose values are seconds after a Unix time. Dates are in UTC, as logs are read.
namespace noiselens {

/// At round times of the clock or the calendar, and at most about `most` of them.
std::vector<Tick> date_ticks(const Scale& scale, double most, double epoch);

/// As in "3 Mar 2024".
QString day_text(double unix_time);

/// As in "2024-03-03 14:05:00", with milliseconds if there are any.
QString timestamp_text(double unix_time);

}  // namespace noiselens

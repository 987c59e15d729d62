#pragma once

#include <span>
#include <vector>

#include "noiselens/clean.h"
#include "track/log_rows.h"

// Taking a log apart by rows or by channels, and putting the channels' scenarios together again.
namespace noiselens {

/// Whether each column of readings is a signal of its own, which no key of the system ties to
/// another. A single column counts.
bool separable(const SystemSpec& system, const Log& log);

/// One column of a separable log, with its truth and its scale.
Log channel_log(const Log& log, std::size_t channel);

/// Copies that column's result, without its findings, into that of all `width` columns.
void set_channel(Cleaned& all, std::size_t channel, std::size_t width, const Cleaned& own);

/// The system for that column alone.
SystemSpec channel_system(SystemSpec system);

/// One system with an axis for each of these, which have one model. They share the mean rate of
/// those that jump.
SystemSpec joined_axes(std::span<const SystemSpec> systems);

/// About `most_rows` rows in `count` stretches from all of a log, or the whole of a log that is
/// not much longer. The `landmarks` are rows that must be among them.
std::vector<RowRange> spread_stretches(std::size_t rows, std::size_t most_rows, std::size_t count,
                                       std::span<const std::size_t> landmarks);

Log rows_of(const Log& log, std::span<const RowRange> stretches);

}  // namespace noiselens

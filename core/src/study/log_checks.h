#pragma once

#include "model/model.h"
#include "noiselens/log.h"

namespace noiselens {

/// Throws an `InputError` unless the log's parts are equally long and every row fits the model.
void check_log(const Model& model, const Log& log);

/// The time from the row before to this one; 0 for the first. The log must have a time column.
inline double step_length(const Log& log, std::size_t row) {
  return row == 0 ? 0 : log.time[row] - log.time[row - 1];
}

/// Throws an `InputError` if an estimate with its covariance for each row would not fit in memory.
void check_storage(const Model& model, std::size_t rows);

}  // namespace noiselens

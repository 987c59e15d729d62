#include "study/log_checks.h"

#include "base/limits.h"
#include "filter/row_checks.h"
#include "noiselens/error.h"

namespace noiselens {

void check_log(const Model& model, const Log& log) {
  const std::size_t rows = log.readings.rows();
  const auto check_length = [rows](const char* part, std::size_t length, bool present) {
    if (present && length != rows) {
      throw InputError(std::string("the log's ") + part + " has " + std::to_string(length) +
                       " rows, but its readings have " + std::to_string(rows));
    }
  };
  check_length("time", log.time.size(), !log.time.empty());
  check_length("truth", log.truth.rows(), log.truth.width > 0);
  check_length("input", log.inputs.rows(), log.inputs.width > 0);
  check_truth_width(model, log.truth.width);
  for (std::size_t row = 0; row < rows; ++row) {
    try {
      check_readings(model, log.readings.row(row));
      check_inputs(model, log.inputs.row(row));
      check_step_length(log.time.empty() ? 0 : step_length(log, row));
    } catch (const InputError& error) {
      throw InputError("row " + std::to_string(row + 1) + ": " + error.what());
    }
  }
}

void check_storage(const Model& model, std::size_t rows) {
  const std::size_t most = limits::stored_numbers / (model.states * model.states);
  if (rows > most) {
    throw InputError("a run of " + std::to_string(rows) + " steps is too long to keep: with " +
                     std::to_string(model.states) + " states the limit is " + std::to_string(most));
  }
}

}  // namespace noiselens

#include "track/log_rows.h"

#include <algorithm>

#include "base/limits.h"
#include "base/text.h"
#include "model/row_checks.h"
#include "noiselens/error.h"

namespace noiselens {

LogLayout layout_of(const Log& log) {
  const int last_source = log.source.empty() ? -1 : std::max(std::ranges::max(log.source), 0);
  return {log.anchors.width, static_cast<std::size_t>(std::int64_t{last_source} + 1)};
}

LogRows::LogRows(const Log& log, const Model& model)
    : log_(log), size_(log.readings.rows()), first_length_(model.first_length()) {
  if (!model.functions) {
    return;
  }
  const std::vector<std::string>& names = log.variable_names;
  for (const std::string& name : model.functions->variables) {
    const auto column = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    if (column >= std::min(names.size(), log.variables.width)) {
      std::vector<std::string> known = model.functions->states;
      known.insert(known.end(), names.begin(), names.end());
      throw InputError("the formulas have a name that is no state and no column of the log: " +
                       unknown_name_message("name", name, known));
    }
    variable_columns_.push_back(column);
  }
  variables_.resize(variable_columns_.size());
}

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
  check_length("scale", log.scales.rows(), log.scales.width > 0);
  check_length("source", log.source.size(), !log.source.empty());
  check_length("anchor", log.anchors.rows(), log.anchors.width > 0);
  check_length("variable", log.variables.rows(), log.variables.width > 0);
  check_truth_width(model, log.truth.width);
  LogRows checked(log, model);
  for (std::size_t row = 0; row < rows; ++row) {
    try {
      check_row(model, checked[row]);
      check_step_length(log.time.empty() ? 0 : checked.step_length(row));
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

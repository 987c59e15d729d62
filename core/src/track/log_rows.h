#pragma once

#include <cstddef>
#include <vector>

#include "model/model.h"
#include "noiselens/log.h"

namespace noiselens {

struct RowRange {
  std::size_t first = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - first; }
};

LogLayout layout_of(const Log& log);

/// A log's rows as one model takes them.
class LogRows {
 public:
  /// The log must outlive it. Throws an `InputError` if it lacks a column that the model names.
  LogRows(const Log& log, const Model& model);

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Valid until the next call.
  [[gnu::always_inline]] LogRow operator[](std::size_t row) {
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      variables_[i] = log_.variables.at(row, variable_columns_[i]);
    }
    return {log_.time.empty() ? std::nullopt : std::optional(log_.time[row]),
            log_.readings.row(row),
            log_.truth.row(row),
            log_.inputs.row(row),
            log_.scales.row(row),
            log_.source.empty() ? std::nullopt : std::optional(log_.source[row]),
            log_.anchors.row(row),
            variables_};
  }

  /// The time from the row before to this one. The log must have a time column.
  [[nodiscard]] double step_length(std::size_t row) const {
    return row == 0 ? first_length_ : log_.time[row] - log_.time[row - 1];
  }

 private:
  const Log& log_;
  std::size_t size_;
  double first_length_;
  std::vector<std::size_t> variable_columns_;
  std::vector<double> variables_;
};

/// Throws an `InputError` unless the log's parts are equally long and every row fits the model,
/// which is adapted to the log.
void check_log(const Model& model, const Log& log);

/// Throws an `InputError` if an estimate with its covariance for each row would not fit in memory.
void check_storage(const Model& model, std::size_t rows);

}  // namespace noiselens

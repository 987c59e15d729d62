#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace noiselens {

/// Rows of numbers of one width. NaN is a value that is missing.
struct Series {
  std::size_t width = 0;
  std::vector<double> values{};  ///< row after row

  [[nodiscard]] std::size_t rows() const { return width == 0 ? 0 : values.size() / width; }

  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return values[row * width + column];
  }

  [[nodiscard]] std::span<const double> row(std::size_t index) const {
    return std::span(values).subspan(index * width, width);
  }

  [[nodiscard]] std::vector<double> column(std::size_t index) const;

  void append(std::span<const double> row) {
    if (row.size() == 1) {
      values.push_back(row[0]);  // the commonest width, for which `insert` is several times slower
    } else {
      values.insert(values.end(), row.begin(), row.end());
    }
  }
};

/// A recorded or simulated run. Only `readings` is required; the rest is empty or as long.
struct Log {
  Series readings;
  std::vector<double> time{};  ///< never falling; a kinematic model takes its steps from it
  Series truth{};              ///< k columns are the first k states
  Series inputs{};
  Series scales{};  ///< for each output, a factor on that row's noise

  /// In a log with one reading a row: its sensor, as an index into `source_names`.
  std::vector<int> source{};
  std::vector<std::string> source_names{};
  Series anchors{};  ///< the reading is a range to this point, of 2 or 3 coordinates

  Series variables{};  ///< the further columns that a system's formulas name
  std::vector<std::string> variable_names{};
};

}  // namespace noiselens

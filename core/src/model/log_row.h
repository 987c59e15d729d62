#pragma once

#include <cstddef>
#include <optional>
#include <span>

namespace noiselens {

/// One row of a log. All but `readings` may be empty.
struct LogRow {
  std::optional<double> time;
  std::span<const double> readings;
  std::span<const double> truth{};
  std::span<const double> inputs{};
  std::span<const double> scales{};
  std::optional<int> source{};  ///< numbered from 0, in the order of first appearance
  std::span<const double> anchor{};
  std::span<const double> variables{};  ///< in the order of `SystemShape::variables`
};

/// What a model must know of a log before its first row.
struct LogLayout {
  std::size_t anchor_width = 0;  ///< 0 if the rows have no anchor
  std::size_t sources = 0;       ///< how many there may be; 0 if the rows name none
};

}  // namespace noiselens

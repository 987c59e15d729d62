#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace noiselens {

/// Where a system's functions are evaluated.
struct Operands {
  std::span<const double> state;
  std::span<const double> variables;  ///< of the row that is being predicted and read
  double dt = 0;                      ///< the length of the step that leads to that row
};

/// A nonlinear system: x = next(x) + w, and output i is read(x, i) + v. The library takes their
/// derivatives by differences. Each filter calls a copy of its own.
struct Functions {
  std::function<void(const Operands&, std::span<double> next)> next;
  std::function<double(const Operands&, std::size_t output)> read;
  std::size_t outputs = 1;
  double dt = 1;                         ///< the length of a step for which none is given
  std::vector<std::string> variables{};  ///< their names, which are columns of a log
  std::vector<std::string> states{};     ///< their names, for messages; may be empty
};

}  // namespace noiselens

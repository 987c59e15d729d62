#pragma once

#include <functional>
#include <map>
#include <string>
#include <variant>
#include <vector>

namespace noiselens {

using List = std::vector<double>;

/// A matrix, row by row.
using Rows = std::vector<List>;

/// What a key of a scenario file can hold.
using Value = std::variant<double, std::string, List, Rows>;

/// The parameters of a noise family, a model or a filter, under the keys of the scenario format.
/// A key that is left out takes its default.
using Settings = std::map<std::string, Value, std::less<>>;

/// A noise family by name, such as `{"gamma", {{"shape", 2.0}}}`.
struct NoiseSpec {
  std::string family;
  Settings parameters{};

  bool operator==(const NoiseSpec&) const = default;
};

/// A named model, or the matrices A, C, Q, x0, P0, drift and B where `model` is empty.
struct SystemSpec {
  std::string model;
  Settings parameters{};

  bool operator==(const SystemSpec&) const = default;
};

}  // namespace noiselens

#include "ui/document/system_changes.h"

#include <algorithm>
#include <optional>

#include "model/catalog.h"

namespace noiselens {
namespace {

/// For each new state, the old one that it continues.
using StateOrigins = std::vector<std::optional<std::size_t>>;

StateOrigins state_origins(const std::vector<std::string>& old,
                           const std::vector<std::string>& names) {
  StateOrigins origins(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (const auto found = std::ranges::find(old, names[i]); found != old.end()) {
      origins[i] = found - old.begin();
    } else if (i < old.size() && std::ranges::count(names, old[i]) == 0) {
      origins[i] = i;
    }
  }
  return origins;
}

List carried_list(const List& old, const StateOrigins& origins, double otherwise) {
  List entries;
  for (const auto& origin : origins) {
    entries.push_back(origin ? old.at(*origin) : otherwise);
  }
  return entries;
}

Rows carried_covariance(const Rows& old, const StateOrigins& origins) {
  Rows rows;
  for (std::size_t i = 0; i < origins.size(); ++i) {
    rows.push_back(origins[i] ? carried_list(old.at(*origins[i]), origins, 0)
                              : List(origins.size()));
    rows[i][i] = origins[i] ? rows[i][i] : 1;
  }
  return rows;
}

}  // namespace

SystemSpec with_states(SystemSpec system, const std::vector<std::string>& names) {
  const StateOrigins origins = state_origins(system_shape(system).state_names, names);
  for (auto& [key, value] : system.parameters) {
    // A kinematic model has its scales for each axis.
    const bool scales = key == "q_scales" && kinematic_order(system.model) == 0;
    if (auto* entries = std::get_if<List>(&value);
        entries != nullptr && (scales || key == "x0" || key == "jump_variance")) {
      *entries = carried_list(*entries, origins, scales ? 1 : 0);
    } else if (auto* rows = std::get_if<Rows>(&value); rows != nullptr && key == "P0") {
      *rows = carried_covariance(*rows, origins);
    }
  }
  return system;
}

SystemSpec with_model(const SystemSpec& system, const std::string& model) {
  const SystemShape shape = system_shape(system);
  if (model.empty() && shape.linear) {
    return as_matrices(system);
  }
  SystemSpec result{model};
  for (const Parameter& parameter : system_model(model).parameters) {
    if (parameter.example) {
      result.parameters[parameter.key] = *parameter.example;
    }
  }
  const auto carry = [&](const SystemSpec& from, std::initializer_list<const char*> keys) {
    for (const char* key : keys) {
      if (from.parameters.contains(key)) {
        result.parameters[key] = from.parameters.at(key);
      }
    }
  };
  if (kinematic_order(model) > 0 && !shape.anchors.empty()) {
    carry(system, {"anchors", "height", "dt", "q"});
    carry(with_states(system, system_shape(result).state_names), {"x0", "P0"});
  }
  return result;
}

}  // namespace noiselens

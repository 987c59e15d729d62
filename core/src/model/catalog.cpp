#include "model/catalog.h"

#include <algorithm>

#include "noiselens/system.h"

namespace noiselens {
namespace {

Rows rows_of(const Matrix& matrix) {
  Rows rows;
  for (const auto& row : matrix.rowwise()) {
    rows.emplace_back(row.begin(), row.end());
  }
  return rows;
}

std::string state_name(const System& system, int state) {
  if (system.functions) {
    return system.functions->states[state];
  }
  if (!system.kinematics) {
    return std::string("x").append(std::to_string(state + 1));
  }
  constexpr std::array names{"position", "velocity", "acceleration"};
  const int axes = system.kinematics->axes;
  return axes > 1 ? std::string(names.at(state / axes)) + " " + std::to_string(state % axes + 1)
                  : std::string(names.at(state / axes));
}

bool is_linear(const System& system) { return !system.functions && system.anchors.size() == 0; }

}  // namespace

int kinematic_order(std::string_view model) {
  const auto* found = std::ranges::find(kinematic_models, model);
  return found == kinematic_models.end() ? 0
                                         : static_cast<int>(found - kinematic_models.begin()) + 1;
}

SystemShape system_shape(const SystemSpec& spec) {
  const System system = make_system(spec);
  SystemShape shape{.states = static_cast<std::size_t>(system.A.rows()),
                    .outputs = static_cast<std::size_t>(system.C.rows()),
                    .inputs = static_cast<std::size_t>(system.B.cols()),
                    .kinematic = system.kinematics.has_value(),
                    .output_matrix = rows_of(system.C),
                    .timed = system.kinematics || system.functions,
                    .linear = is_linear(system),
                    .period = system.period,
                    .anchors = rows_of(system.anchors),
                    .height = system.height};
  if (system.kinematics) {
    shape.dt = system.kinematics->dt;
    shape.axes = static_cast<std::size_t>(system.kinematics->axes);
  } else if (system.functions) {
    shape.dt = system.functions->dt;
    shape.variables = system.functions->variables;
  }
  for (int state = 0; state < system.A.rows(); ++state) {
    shape.state_names.push_back(state_name(system, state));
  }
  return shape;
}

SystemSpec as_matrices(const SystemSpec& spec) {
  if (spec.model.empty()) {
    return spec;
  }
  const System system = make_system(spec);
  if (!is_linear(system)) {
    return spec;
  }
  Settings matrices{{"A", rows_of(system.A)},
                    {"C", rows_of(system.C)},
                    {"Q", rows_of(system.Q)},
                    {"x0", List(system.A.rows())},
                    {"P0", 1.0}};
  for (const auto& [key, value] : system_model(spec.model).resolve(spec.parameters, "system.")) {
    if (system_model("").find(key) != nullptr && !key.starts_with("jump")) {
      matrices[key] = value;
    }
  }
  if (system.jump_rate > 0) {
    matrices["jump_rate"] = system.jump_rate * (system.kinematics ? system.kinematics->dt : 1);
    matrices["jump_variance"] = List(system.jump_variance.begin(), system.jump_variance.end());
  }
  return {"", matrices};
}

// Grows an orthonormal basis of the rows of C, C A, C A^2, ... Unlike the rank of that stack, this
// does not suffer when the powers of A grow or shrink.
bool is_observable(const SystemSpec& spec) {
  const System system = make_system(spec);
  if (!is_linear(system)) {
    return true;
  }
  std::vector<Vector> basis;
  const auto extend = [&basis](Vector row) {
    const double length = row.norm();
    for (int pass = 0; pass < 2; ++pass) {
      for (const auto& known : basis) {
        row -= row.dot(known) * known;
      }
    }
    if (row.norm() > 1e-10 * length) {
      basis.emplace_back(row.normalized());
    }
  };
  for (const auto& row : system.C.rowwise()) {
    extend(row.transpose());
  }
  const auto states = static_cast<std::size_t>(system.A.rows());
  for (std::size_t next = 0; next < basis.size() && basis.size() < states; ++next) {
    extend(system.A.transpose().lazyProduct(basis[next]));
  }
  return basis.size() >= states;
}

}  // namespace noiselens

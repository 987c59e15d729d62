#include "noiselens/system.h"

#include <algorithm>
#include <numbers>

#include "model/catalog.h"
#include "model/factor.h"
#include "model/model.h"

namespace noiselens {
namespace {

Matrix matrix_at(const Settings& settings, std::string_view key, Eigen::Index states = 0) {
  const auto found = settings.find(key);
  if (found == settings.end()) {
    return {};
  }
  if (const auto* multiple = std::get_if<double>(&found->second)) {
    return *multiple * Matrix::Identity(states, states);
  }
  const Rows& rows = std::get<Rows>(found->second);
  Matrix matrix(rows.size(), rows[0].size());
  for (Eigen::Index i = 0; i < matrix.rows(); ++i) {
    std::copy(rows[i].begin(), rows[i].end(), matrix.row(i).begin());
  }
  return matrix;
}

Vector vector_at(const Settings& settings, std::string_view key) {
  if (!settings.contains(key)) {
    return {};
  }
  const List& entries = list(settings, key);
  return Vector::Map(entries.data(), static_cast<Eigen::Index>(entries.size()));
}

void set_rotation(const Settings& settings, System& system) {
  const double angle = number(settings, "angle") * std::numbers::pi / 180;
  system.A =
      Eigen::Matrix2d{{std::cos(angle), -std::sin(angle)}, {std::sin(angle), std::cos(angle)}};
  system.C = Matrix::Ones(1, 2);
  system.Q = matrix_at(settings, "q", 2);
}

void set_kinematics(int order, const Settings& settings, System& system) {
  const Kinematics kinematics{order, static_cast<int>(number(settings, "axes")),
                              number(settings, "q"), number(settings, "dt"),
                              settings.contains("q_scales") ? list(settings, "q_scales") : List()};
  const int n = order * kinematics.axes;
  const auto states = static_cast<std::size_t>(n);
  Model model{.states = states,
              .outputs = static_cast<std::size_t>(kinematics.axes),
              .A = std::vector<double>(states * states),
              .q_factor = std::vector<double>(states * states),
              .order = static_cast<std::size_t>(order),
              .q = q_of_axes(kinematics),
              .dt = 0};
  model.set_step_length(kinematics.dt);
  system.A = Matrix::Map(model.A.data(), n, n).transpose();
  system.C = Matrix::Identity(kinematics.axes, n);
  system.Q.resize(n, n);
  for (int i = 0; i < n; ++i) {
    for (int j = i; j < n; ++j) {
      system.Q(i, j) = system.Q(j, i) = covariance_entry(model.q_factor.data(), states, i, j);
    }
  }
  system.kinematics = kinematics;
}

}  // namespace

System make_system(const SystemSpec& spec) {
  const Settings settings = system_model(spec.model).resolve(spec.parameters, "system.");
  System system;
  if (spec.model.empty()) {
    system.A = matrix_at(settings, "A");
    system.C = matrix_at(settings, "C");
    system.Q = matrix_at(settings, "Q", system.A.rows());
  } else if (spec.model == "rotation") {
    set_rotation(settings, system);
  } else {
    const int order = spec.model == "random-walk" ? 1 : (spec.model == "constant-velocity" ? 2 : 3);
    set_kinematics(order, settings, system);
  }
  system.x0 = vector_at(settings, "x0");
  system.P0 = matrix_at(settings, "P0", system.A.rows());
  system.drift = vector_at(settings, "drift");
  system.B = matrix_at(settings, "B");
  make_model(system);  // checks the shapes and the covariances
  return system;
}

}  // namespace noiselens

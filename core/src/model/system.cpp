#include "noiselens/system.h"

#include <algorithm>
#include <numbers>

#include "formula/formulas.h"
#include "model/catalog.h"
#include "model/factor.h"
#include "model/kinematics.h"
#include "model/matrix_checks.h"
#include "model/motion.h"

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

void set_kinematics(int order, const Settings& settings, bool axes_given, System& system) {
  system.anchors = matrix_at(settings, "anchors");
  system.height = optional_number(settings, "height");
  Kinematics kinematics{order, static_cast<int>(number(settings, "axes")), number(settings, "q"),
                        number(settings, "dt"),
                        settings.contains("q_scales") ? list(settings, "q_scales") : List()};
  if (!axes_given && (system.height || system.anchors.size() > 0)) {
    kinematics.axes = system.height || system.anchors.cols() != 3 ? 2 : 3;
  }
  const int n = order * kinematics.axes;
  const auto states = static_cast<std::size_t>(n);
  const Model chains{.states = states,
                     .drift = std::vector<double>(states),
                     .dt = kinematics.dt,
                     .order = static_cast<std::size_t>(order),
                     .axes = static_cast<std::size_t>(kinematics.axes),
                     .q = q_of_axes(kinematics)};
  const Motion motion(chains, {});
  system.A = Matrix::Map(motion.transition().A, n, n).transpose();
  system.Q.resize(n, n);
  for (int i = 0; i < n; ++i) {
    for (int j = i; j < n; ++j) {
      system.Q(i, j) = system.Q(j, i) =
          covariance_entry(motion.transition().q_factor, states, i, j);
    }
  }
  if (settings.contains("C") && system.anchors.size() > 0) {
    throw InputError("system.C and system.anchors both say what the sensors read; give only one");
  }
  system.C = settings.contains("C")      ? matrix_at(settings, "C")
             : system.anchors.size() > 0 ? Matrix::Zero(system.anchors.rows(), n)
                                         : Matrix(Matrix::Identity(kinematics.axes, n));
  kinematics.derived_A = system.A;
  kinematics.derived_Q = system.Q;
  system.kinematics = kinematics;
}

/// `q_scales`, or 1 for each state.
Vector formula_scales(const Settings& settings, Eigen::Index states) {
  return settings.contains("q_scales") ? vector_at(settings, "q_scales")
                                       : Vector(Vector::Ones(states));
}

void set_formulas(const Settings& settings, System& system) {
  const detail::Formulas formulas(choice(settings, "next"), choice(settings, "reads"));
  const auto n = static_cast<Eigen::Index>(formulas.states().size());
  for (const char* key : {"x0", "q_scales"}) {
    if (settings.contains(key)) {
      state_vector(std::string("system.") + key, vector_at(settings, key), n);
    }
  }
  system.functions = {.next =
                          [own = formulas](const Operands& at, std::span<double> next) mutable {
                            own.next(at.state, at.variables, at.dt, next);
                          },
                      .read =
                          [own = formulas](const Operands& at, std::size_t output) mutable {
                            return own.read(output, at.state, at.variables, at.dt);
                          },
                      .outputs = formulas.outputs(),
                      .dt = number(settings, "dt"),
                      .variables = formulas.variables(),
                      .states = formulas.states()};
  system.A = Matrix::Identity(n, n);
  system.C = Matrix::Zero(static_cast<Eigen::Index>(formulas.outputs()), n);
  system.Q = (number(settings, "q") * formula_scales(settings, n)).asDiagonal();
}

/// 1 for each state that the process noise drives, or would drive at any other size than 0.
Vector driven_states(const Settings& settings, const System& system) {
  const Eigen::Index n = system.A.rows();
  Vector driven = Vector::Zero(n);
  if (system.kinematics) {
    driven.tail(system.kinematics->axes).setOnes();
    return driven;
  }
  const Vector sizes = system.functions ? formula_scales(settings, n) : Vector(system.Q.diagonal());
  if (sizes.size() != n || sizes.isZero(0)) {
    return Vector::Ones(n);
  }
  return (sizes.array() > 0).cast<double>();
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
  } else if (spec.model == "formula") {
    set_formulas(settings, system);
  } else {
    set_kinematics(kinematic_order(spec.model), settings, spec.parameters.contains("axes"), system);
  }
  system.x0 = vector_at(settings, "x0");
  system.P0 = matrix_at(settings, "P0", system.A.rows());
  system.drift = vector_at(settings, "drift");
  system.B = matrix_at(settings, "B");
  system.period = optional_number(settings, "period").value_or(0);
  system.jump_rate = number(settings, "jump_rate");
  const auto* size = std::get_if<double>(&settings.at("jump_variance"));
  system.jump_variance = size == nullptr ? vector_at(settings, "jump_variance")
                                         : Vector(*size * driven_states(settings, system));
  make_model(system);  // checks the shapes and the covariances
  return system;
}

}  // namespace noiselens

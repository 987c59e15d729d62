#include "model/model.h"

#include <algorithm>
#include <utility>

#include "base/limits.h"
#include "base/parameter.h"
#include "base/strings.h"
#include "model/kinematics.h"
#include "model/matrix_checks.h"
#include "noiselens/error.h"
#include "noiselens/system.h"

namespace noiselens {
namespace {

using Eigen::Index;

void check_number(double value, const Range& range, std::string_view field) {
  check_value({.key = "", .help = "", .range = range}, value, field);
}

void check_count(const std::string& field, Index count, int most) {
  if (count < 1 || count > most) {
    throw InputError(field + " has " + std::to_string(count) + " rows, but must have from 1 to " +
                     std::to_string(most));
  }
}

/// Whether `make_system` made a matrix that has been changed since.
bool edited(const Matrix& matrix, const Matrix& derived) {
  return derived.rows() == matrix.rows() && derived.cols() == matrix.cols() && derived != matrix;
}

void adopt_kinematics(const System& system, Model& model) {
  const Kinematics& kinematics = *system.kinematics;
  if (kinematics.order < 1 || kinematics.order > 3 ||
      std::cmp_not_equal(model.states, std::int64_t{kinematics.axes} * kinematics.order)) {
    throw InputError(
        "system.kinematics must have an order from 1 to 3, and order times axes states");
  }
  model.order = static_cast<std::size_t>(kinematics.order);
  model.axes = static_cast<std::size_t>(kinematics.axes);
  model.q = q_of_axes(kinematics);
  model.dt = kinematics.dt;
  model.edited_a = edited(system.A, kinematics.derived_A);
  model.edited_q = edited(system.Q, kinematics.derived_Q);
  model.starts_at_reading = system.x0.size() == 0;
  model.starts_wide = system.P0.size() == 0;
}

void adopt_matrices(const System& system, Model& model) {
  const Index n = system.A.rows();
  check_count("system.A", n, limits::states);
  check_shape("system.A", system.A, n, n, "it is square");
  model.states = static_cast<std::size_t>(n);
  model.A = row_by_row(system.A);
  if (system.B.size() > 0) {
    check_shape("system.B", system.B, n, system.B.cols(), "one row for each state");
    model.inputs = static_cast<std::size_t>(system.B.cols());
    model.B = row_by_row(system.B);
  }
  if (system.anchors.size() == 0) {
    check_count("system.C", system.C.rows(), limits::outputs);
    check_shape("system.C", system.C, system.C.rows(), n, "one column for each state");
    model.outputs = static_cast<std::size_t>(system.C.rows());
    model.C = row_by_row(system.C);
  }
}

void adopt_functions(const System& system, Model& model) {
  const Functions& functions = *system.functions;
  if (!functions.next || !functions.read || system.kinematics || system.B.size() > 0) {
    throw InputError("system.functions must have next and read, and go with no kinematics or B");
  }
  check_count("system.x0", system.x0.size(), limits::states);
  check_count("system.reads", static_cast<Index>(functions.outputs), limits::outputs);
  model.states = static_cast<std::size_t>(system.x0.size());
  model.outputs = functions.outputs;
  model.A.assign(model.states * model.states, 0);
  model.C.assign(model.outputs * model.states, 0);
  model.dt = functions.dt;
  model.functions = functions;
}

void check_anchor_width(const Model& model, std::size_t width) {
  const std::string given = "the anchors have " + counted(width, "coordinate");
  if (model.order == 0) {
    throw InputError("ranges to anchors need a kinematic model, such as constant-velocity");
  }
  if (width != 2 && width != 3) {
    throw InputError("system.anchors: " + given + ", but must have 2 or 3");
  }
  if (model.height && width == 2) {
    throw InputError("system.height is set, but " + given + ": give a third, or leave it out");
  }
  const std::size_t axes = model.height ? 2 : width;
  if (model.axes != axes) {
    throw InputError("system.axes is " + std::to_string(model.axes) + ", but must be " +
                     std::to_string(axes) + ", as " + given +
                     (width == 2     ? ""
                      : model.height ? " and the height is known"
                                     : " and no system.height is given"));
  }
}

void adopt_anchors(const Matrix& anchors, Model& model) {
  check_count("system.anchors", anchors.rows(), limits::outputs);
  check_shape("system.anchors", anchors, anchors.rows(), anchors.cols(), "");
  check_anchor_width(model, static_cast<std::size_t>(anchors.cols()));
  model.outputs = static_cast<std::size_t>(anchors.rows());
  model.anchor_width = static_cast<std::size_t>(anchors.cols());
  model.anchors = row_by_row(anchors);
  model.C.assign(model.outputs * model.states, 0);
}

void adopt_jumps(const System& system, Model& model) {
  check_number(system.jump_rate, non_negative, "system.jump_rate");
  if (system.jump_rate == 0) {
    return;
  }
  model.jump_rate = system.jump_rate;
  model.jump_variances =
      state_vector("system.jump_variance", system.jump_variance, static_cast<Index>(model.states));
  for (std::size_t state = 0; state < model.states; ++state) {
    check_number(model.jump_variances[state], non_negative, "system.jump_variance");
    const std::size_t group = model.jump_group(state);
    if (model.jump_variances[state] > 0 && std::ranges::count(model.jumping, group) == 0) {
      model.jumping.push_back(group);
    }
  }
  if (model.jumping.size() > limits::jumping_axes) {
    throw InputError("system.jump_variance lets " + std::to_string(model.jumping.size()) +
                     " axes jump, but at most " + std::to_string(limits::jumping_axes) + " may");
  }
}

}  // namespace

Model make_model(const System& system) {
  Model model;
  if (system.functions) {
    adopt_functions(system, model);
  } else {
    adopt_matrices(system, model);
  }
  const auto n = static_cast<Index>(model.states);
  const std::vector<double> zero(model.states);
  model.drift = system.drift.size() == 0 ? zero : state_vector("system.drift", system.drift, n);
  model.q_factor = covariance_factor("system.Q", system.Q, n);
  if (system.kinematics) {
    adopt_kinematics(system, model);
  }
  check_number(model.dt, positive, "system.dt");
  model.x0 = model.starts_at_reading ? zero : state_vector("system.x0", system.x0, n);
  model.p0_factor = model.starts_wide ? std::vector<double>(model.states * model.states)
                                      : covariance_factor("system.P0", system.P0, n);
  check_number(system.period, non_negative, "system.period");
  model.period = system.period;
  check_number(system.height.value_or(0), {}, "system.height");
  model.height = system.height;
  if (system.anchors.size() > 0) {
    adopt_anchors(system.anchors, model);
  }
  adopt_jumps(system, model);
  return model;
}

Model make_model(const SystemSpec& spec) { return make_model(make_system(spec)); }

Model adapted(Model model, const LogLayout& layout) {
  if (layout.anchor_width > 0) {
    check_anchor_width(model, layout.anchor_width);
    model.outputs = 1;
    model.anchor_width = layout.anchor_width;
    model.anchors.assign(layout.anchor_width, 0);
    model.C.assign(model.states, 0);
  }
  if (model.height && model.anchor_width == 0) {
    throw InputError(
        "system.height is for ranges, but no anchors are given: set system.anchors, or name the "
        "log's columns with --anchor");
  }
  if (layout.sources > 0 && model.outputs != 1) {
    throw InputError("a log with a source column has one reading a row, but the system has " +
                     counted(model.outputs, "output"));
  }
  return model;
}

}  // namespace noiselens

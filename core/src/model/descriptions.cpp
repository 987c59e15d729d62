#include "base/limits.h"
#include "model/catalog.h"

namespace noiselens {
namespace {

/// The keys that every model has, after its own. `x0` and `p0` are their defaults.
std::vector<Parameter> with_common_keys(std::vector<Parameter> own, std::optional<Value> x0,
                                        std::optional<Value> p0, bool required = false) {
  own.push_back({.key = "jump_rate",
                 .help = "How often the state jumps: per unit of time, or per step in a system "
                         "without time.",
                 .range = non_negative,
                 .slider = {0, 0.1},
                 .fallback = 0.0});
  own.push_back({.key = "jump_variance",
                 .help = "The variance of one jump: a number for the states that the process "
                         "noise drives, or a list with an entry for each state.",
                 .kind = Kind::number_or_list,
                 .range = non_negative,
                 .slider = {0.01, 1000, true},
                 .fallback = 1.0});
  own.push_back({.key = "period",
                 .help = "If the readings are angles, their period, such as 360.",
                 .range = positive,
                 .slider = {1, 360, true}});
  own.push_back({.key = "x0",
                 .help = "The mean of the state before the first prediction.",
                 .kind = Kind::list,
                 .slider = {-10, 10}});
  (required ? own.back().example : own.back().fallback) = std::move(x0);
  own.push_back({.key = "P0",
                 .help = "The covariance of that state: a matrix, or a multiple of I.",
                 .kind = Kind::covariance,
                 .slider = {0.001, 1000, true}});
  (required ? own.back().example : own.back().fallback) = std::move(p0);
  return own;
}

/// The same for a model whose motion is linear.
std::vector<Parameter> with_linear_keys(std::vector<Parameter> own, std::optional<Value> x0,
                                        std::optional<Value> p0, bool required = false) {
  own = with_common_keys(std::move(own), std::move(x0), std::move(p0), required);
  own.push_back({.key = "drift",
                 .help = "A constant that is added to the state at each step.",
                 .kind = Kind::list,
                 .slider = {-1, 1}});
  own.push_back({.key = "B",
                 .help = "How each control input moves the state: a column for each input.",
                 .kind = Kind::matrix,
                 .slider = {-2, 2}});
  return own;
}

Parameter step_length_parameter() {
  return {.key = "dt",
          .help = "The length of a step, where the data has no time column.",
          .range = positive,
          .slider = {0.01, 10, true},
          .fallback = 1.0};
}

Description formula_model() {
  return {"formula", "Formulas",
          "The motion and the outputs as text. Any name that is no state is a column of the log.",
          with_common_keys({{.key = "next",
                             .help = "A line for each state: its name, = and its next value.",
                             .kind = Kind::text,
                             .example = "position = position + speed*dt\nspeed = speed"},
                            {.key = "reads",
                             .help = "A line for each output: what the sensor reads without noise.",
                             .kind = Kind::text,
                             .example = "position"},
                            {.key = "q",
                             .help = "The variance that each state gains per unit of time.",
                             .range = non_negative,
                             .slider = {1e-4, 100, true},
                             .fallback = 1.0},
                            step_length_parameter(),
                            {.key = "q_scales",
                             .help = "A factor on q for each state.",
                             .kind = Kind::list,
                             .range = non_negative,
                             .slider = {0.01, 100, true}}},
                           List{0, 0}, 1.0, true)};
}

Description kinematic_model(std::string name, std::string title, const std::string& driven) {
  return {std::move(name), std::move(title),
          "The sensor reads a position, and white noise drives the " + driven +
              ". With a time column, each step's length comes from it. Without x0 and P0, the "
              "filters start from the first reading with a wide prior.",
          with_linear_keys(
              {{.key = "axes",
                .help = "How many coordinates the position has.",
                .kind = Kind::integer,
                .range = {1, static_cast<double>(limits::states) / 4},
                .slider = {1, 3},
                .fallback = 1.0},
               {.key = "q",
                .help = "How freely the " + driven +
                        " wanders: the spectral density of the driving noise.",
                .range = non_negative,
                .slider = {1e-4, 100, true},
                .fallback = 1.0},
               step_length_parameter(),
               {.key = "q_scales",
                .help = "A factor on q for each axis, if they differ in their motion or units.",
                .kind = Kind::list,
                .range = non_negative,
                .slider = {0.01, 100, true}},
               {.key = "C",
                .help = "What the sensors read, if not one position each: a row for each output.",
                .kind = Kind::matrix,
                .slider = {-2, 2}},
               {.key = "anchors",
                .help = "A row of coordinates for each output, which is then the distance to that "
                        "point.",
                .kind = Kind::matrix,
                .slider = {-20, 20}},
               {.key = "height",
                .help = "With anchors in three dimensions: the known height, so that two axes are "
                        "estimated.",
                .slider = {0, 5}}},
              std::nullopt, std::nullopt)};
}

std::vector<Description> describe_models() {
  return {
      {"rotation", "Rotation",
       "The paper's system: a point that turns about the origin, while the sensor reads the sum "
       "of its two coordinates.",
       with_linear_keys({{.key = "angle",
                          .help = "How far the state turns in one step, in degrees.",
                          .slider = {-90, 90},
                          .fallback = 10.0},
                         {.key = "q",
                          .help = "The variance of the random push on each state in one step.",
                          .range = non_negative,
                          .slider = {1e-4, 10, true},
                          .fallback = 0.05}},
                        List{1, 1}, 1.0)},
      kinematic_model("random-walk", "Random walk", "position"),
      kinematic_model("constant-velocity", "Constant velocity", "velocity"),
      kinematic_model("constant-acceleration", "Constant acceleration", "acceleration"),
      formula_model(),
      {"", "Matrices", "Any linear system: x = A x + drift + B u + w, and y = C x + v.",
       with_linear_keys({{.key = "A",
                          .help = "How the state moves in one step.",
                          .kind = Kind::matrix,
                          .slider = {-2, 2},
                          .example = Rows{{1, 1}, {0, 1}}},
                         {.key = "C",
                          .help = "What the sensor reads: a row for each output.",
                          .kind = Kind::matrix,
                          .slider = {-2, 2},
                          .example = Rows{{1, 0}}},
                         {.key = "Q",
                          .help = "The covariance of the process noise: a matrix, or a multiple "
                                  "of I.",
                          .kind = Kind::covariance,
                          .slider = {1e-4, 10, true},
                          .example = 0.1}},
                        List{0, 0}, 1.0, true)}};
}

}  // namespace

std::span<const Description> system_models() {
  static const std::vector<Description> models = describe_models();
  return models;
}

const Description& system_model(std::string_view name) {
  return find_description(system_models(), name, "model");
}

}  // namespace noiselens

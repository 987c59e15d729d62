#include "fit/preparation.h"

#include "base/limits.h"
#include "base/text.h"
#include "fit/sample.h"
#include "model/catalog.h"
#include "model/row_checks.h"

namespace noiselens {
namespace {

/// Each axis of a fitted kinematic model gets a drive and jumps of its own.
void forget_motion(SystemSpec& system, const Log& log, std::optional<bool>& jumps) {
  Settings& keys = system.parameters;
  const bool ranges = log.anchors.width > 0 || keys.contains("anchors");
  if (const auto rate = keys.find("jump_rate"); rate != keys.end() && !jumps) {
    jumps = rate->second != Value(0.0);
  }
  jumps = ranges ? jumps.value_or(false) : jumps;
  keys.erase("jump_rate");
  keys.erase("jump_variance");
  if (!ranges) {
    keys.erase("q_scales");
  }
  const std::size_t axes = ranges ? log.anchors.width : log.readings.width;
  if (axes > 1 && !keys.contains("C") && !keys.contains("height")) {
    keys.emplace("axes", static_cast<double>(axes));
  }
}

/// The orders that the system's other keys allow. Throws the reason if there is none.
std::vector<int> possible_orders(SystemSpec system, const Log& log) {
  std::vector<int> orders;
  std::exception_ptr failure;
  for (const std::string_view model : kinematic_models) {
    system.model = model;
    try {
      check_truth_width(make_model(system), log.truth.width);
      orders.push_back(kinematic_order(model));
    } catch (const InputError&) {
      failure = failure ? failure : std::current_exception();
    }
  }
  if (orders.empty()) {
    std::rethrow_exception(failure);
  }
  return orders;
}

/// Sources take turns unevenly, and often share a time, so their usual step is the mean one.
std::optional<double> usual_step(const Log& log) {
  std::vector<double> steps = differences(log.time);
  std::erase(steps, 0.0);
  if (steps.empty()) {
    return std::nullopt;
  }
  return rounded(log.source.empty() && log.anchors.width == 0
                     ? sample_median(steps)
                     : (log.time.back() - log.time.front()) / static_cast<double>(steps.size()),
                 4);
}

}  // namespace

Preparation prepare(SystemSpec system, const Log& log, std::optional<bool> jumps) {
  if (log.readings.rows() == 0) {
    throw InputError("the log has no rows to fit");
  }
  const bool open = system.model.empty() && !system.parameters.contains("A");
  Field field{{kinematic_order(system.model)}, jumps};
  if (open || field.orders.front() > 0) {
    forget_motion(system, log, field.jumps);
    field.orders = open ? possible_orders(system, log) : field.orders;
    system.model = kinematic_models.at(static_cast<std::size_t>(field.orders.front()) - 1);
  } else if (!system.model.empty()) {
    // The size of the process noise is what gets scaled, so it must be there to see.
    system.parameters.emplace(
        "q", system_model(system.model).resolve(system.parameters, "system.").at("q"));
    if (system.model != "formula") {
      system.parameters["q"] = 1.0;
    }
  }
  const Model model = adapted(make_model(system), layout_of(log));
  check_log(model, log);
  if (model.axes > limits::jumping_axes) {
    field.jumps = false;
  }
  if (model.order > 0 && !log.time.empty() && log.time.size() > 1) {
    const std::optional<double> step = usual_step(log);
    if (!step) {
      throw InputError("the time never advances, so the model's motion cannot be fitted");
    }
    // With the log's usual step, the fitted scenario also simulates logs like this one.
    system.parameters["dt"] = *step;
  }
  return {system, field};
}

}  // namespace noiselens

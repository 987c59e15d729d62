#include "model/row_checks.h"

#include "base/text.h"
#include "noiselens/error.h"

namespace noiselens {

void refuse_count(const char* what, std::size_t found, std::size_t wanted) {
  throw InputError(std::string("the number of ") + what + " in a row is " + std::to_string(found) +
                   ", but the system takes " + std::to_string(wanted));
}

void refuse_value(const char* what, double value, const char* rule) {
  throw InputError(std::string(what) + " is " + number_text(value) + ", but must be " + rule);
}

void check_variables(const Model& model, std::span<const double> variables) {
  const std::size_t wanted = model.functions ? model.functions->variables.size() : 0;
  if (variables.size() != wanted) {
    refuse_count("variables", variables.size(), wanted);
  }
}

void check_anchor(const Model& model, std::span<const double> anchor) {
  if (anchor.size() != model.anchor_width) {
    refuse_count("an anchor's coordinates", anchor.size(), model.anchor_width);
  }
  for (const double coordinate : anchor) {
    if (!std::isfinite(coordinate)) {
      refuse_value("a coordinate of the anchor", coordinate, "a finite number");
    }
  }
}

void check_row(const Model& model, const LogRow& row) {
  check_readings(model, row.readings);
  check_inputs(model, row.inputs);
  check_variables(model, row.variables);
  check_truth_width(model, row.truth.size());
  if (!row.scales.empty() && row.scales.size() != model.outputs) {
    refuse_count("scales", row.scales.size(), model.outputs);
  }
  for (std::size_t i = 0; i < row.scales.size(); ++i) {
    if (!std::isnan(row.readings[i])) {
      check_scale(row.scales[i]);
    }
  }
  if (!row.anchor.empty() && !std::isnan(row.readings[0])) {
    check_anchor(model, row.anchor);
  }
  if (row.source.value_or(0) < 0) {
    refuse_value("the source", *row.source, "at least 0");
  }
}

void check_truth_width(const Model& model, std::size_t width) {
  if (width > model.states) {
    throw InputError("there are " + std::to_string(width) +
                     " truth columns, but there may be at most one for each of the system's " +
                     std::to_string(model.states) + " states");
  }
}

}  // namespace noiselens

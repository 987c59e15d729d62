#pragma once

#include <cstddef>
#include <memory>

#include "model/model.h"
#include "model/step.h"

// A model's functions as curves over `size` states, of which the model's own come first. They are
// evaluated at the variables and the step's length that `row` holds at the time.
namespace noiselens {

std::unique_ptr<Curve> motion_curve(const Model& model, const Operands& row, std::size_t size);

std::unique_ptr<Curve> output_curve(const Model& model, const Operands& row, std::size_t size,
                                    std::size_t output, double gain);

}  // namespace noiselens

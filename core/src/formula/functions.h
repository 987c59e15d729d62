#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace noiselens::detail {

/// A function that a formula can call. Each depends on its arguments alone.
struct FormulaFunction {
  using OfOne = double (*)(double);
  using OfTwo = double (*)(double, double);
  using OfSeveral = double (*)(const double*, int);  ///< two or more

  std::string_view name;
  std::variant<OfOne, OfTwo, OfSeveral> call;
};

/// Null if there is none of that name.
const FormulaFunction* find_formula_function(std::string_view name);

std::vector<std::string> formula_function_names();

/// What `^` computes.
double formula_power(double base, double exponent);

}  // namespace noiselens::detail

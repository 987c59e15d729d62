#include "formula/functions.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace noiselens::detail {
namespace {

// Unlike std::fmin and std::fmax, these pass a NaN on, so that it is reported.
double least(const double* values, int count) {
  return std::accumulate(values + 1, values + count, values[0],
                         [](double a, double b) { return std::isnan(b) || b < a ? b : a; });
}

double greatest(const double* values, int count) {
  return std::accumulate(values + 1, values + count, values[0],
                         [](double a, double b) { return std::isnan(b) || b > a ? b : a; });
}

double length(const double* values, int count) {
  return std::accumulate(values + 1, values + count, values[0],
                         [](double a, double b) { return std::hypot(a, b); });
}

/// With the sign of the divisor, as an angle needs.
double modulo(double x, double divisor) {
  const double rest = std::fmod(x, divisor);
  return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
}

double sign(double x) { return x == 0 || std::isnan(x) ? x : std::copysign(1.0, x); }

constexpr std::array<FormulaFunction, 29> formula_functions{{
    {"abs", [](double x) { return std::abs(x); }},
    {"acos", [](double x) { return std::acos(x); }},
    {"acosh", [](double x) { return std::acosh(x); }},
    {"asin", [](double x) { return std::asin(x); }},
    {"asinh", [](double x) { return std::asinh(x); }},
    {"atan", [](double x) { return std::atan(x); }},
    {"atan2", [](double y, double x) { return std::atan2(y, x); }},
    {"atanh", [](double x) { return std::atanh(x); }},
    {"ceil", [](double x) { return std::ceil(x); }},
    {"cos", [](double x) { return std::cos(x); }},
    {"cosh", [](double x) { return std::cosh(x); }},
    {"erf", [](double x) { return std::erf(x); }},
    {"exp", [](double x) { return std::exp(x); }},
    {"floor", [](double x) { return std::floor(x); }},
    {"hypot", length},
    {"log", [](double x) { return std::log(x); }},
    {"log10", [](double x) { return std::log10(x); }},
    {"log2", [](double x) { return std::log2(x); }},
    {"max", greatest},
    {"min", least},
    {"mod", modulo},
    {"pow", formula_power},
    {"round", [](double x) { return std::round(x); }},
    {"sign", sign},
    {"sin", [](double x) { return std::sin(x); }},
    {"sinh", [](double x) { return std::sinh(x); }},
    {"sqrt", [](double x) { return std::sqrt(x); }},
    {"tan", [](double x) { return std::tan(x); }},
    {"tanh", [](double x) { return std::tanh(x); }},
}};

}  // namespace

const FormulaFunction* find_formula_function(std::string_view name) {
  const auto* found = std::ranges::find(formula_functions, name, &FormulaFunction::name);
  return found == formula_functions.end() ? nullptr : found;
}

std::vector<std::string> formula_function_names() {
  std::vector<std::string> names;
  names.reserve(formula_functions.size());
  for (const FormulaFunction& function : formula_functions) {
    names.emplace_back(function.name);
  }
  return names;
}

// Most powers are squares, and std::pow takes longer than the rest of a typical formula.
double formula_power(double base, double exponent) {
  return exponent == 2 ? base * base : std::pow(base, exponent);
}

}  // namespace noiselens::detail

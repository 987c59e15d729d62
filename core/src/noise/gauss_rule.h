#pragma once

#include <array>
#include <cstddef>
#include <functional>

namespace noiselens {

/// The Gauss-Legendre rule on [-1, 1].
struct GaussRule {
  static constexpr std::size_t size = 32;
  using Column = std::array<double, size>;

  alignas(64) Column nodes;
  alignas(64) Column weights;
  /// Weights that give two high Legendre coefficients of an integrand, which show whether the
  /// nodes resolve it. If it is smooth, the rule's error is about the square of their size.
  alignas(64) Column even_null;
  alignas(64) Column odd_null;

  /// The rule, applied once to the interval.
  double integrate(const std::function<double(double)>& f, double lower, double upper) const;
};

const GaussRule& gauss_rule();

}  // namespace noiselens

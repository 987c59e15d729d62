#include "noise/gauss_rule.h"

#include <boost/math/special_functions/legendre.hpp>

namespace noiselens {
namespace {

GaussRule make_gauss_rule() {
  constexpr int degree = GaussRule::size;
  constexpr std::size_t half = GaussRule::size / 2;
  const auto zeros = boost::math::legendre_p_zeros<double>(degree);
  GaussRule rule{};
  for (std::size_t i = 0; i < GaussRule::size; ++i) {
    const double x = i < half ? -zeros[half - 1 - i] : zeros[i - half];
    const double slope = boost::math::legendre_p_prime(degree, x);
    const double weight = 2 / ((1 - x * x) * slope * slope);
    // Polynomials of unit mean square put the coefficients on the scale of the integral.
    const auto null = [&](int k) {
      return weight * std::sqrt(2.0 * k + 1) * boost::math::legendre_p(k, x);
    };
    rule.nodes[i] = x;
    rule.weights[i] = weight;
    rule.even_null[i] = null(degree - 4);
    rule.odd_null[i] = null(degree - 3);
  }
  return rule;
}

}  // namespace

double GaussRule::integrate(const std::function<double(double)>& f, double lower,
                            double upper) const {
  const double half = (upper - lower) / 2;
  double sum = 0;
  for (std::size_t i = 0; i < size; ++i) {
    sum += weights[i] * f(lower + half * (1 + nodes[i]));
  }
  return sum * half;
}

const GaussRule& gauss_rule() {
  static const GaussRule rule = make_gauss_rule();
  return rule;
}

}  // namespace noiselens

#pragma once

#include <cmath>
#include <functional>
#include <numbers>

// Boost.Math behind plain functions, so that its templates are compiled once.
namespace noiselens::special {

inline constexpr double log_root_two_pi = 0.91893853320467274178;
inline constexpr double inverse_root_two_pi = std::numbers::inv_sqrtpi / std::numbers::sqrt2;

inline double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }
double normal_quantile(double probability);

double log_gamma(double x);
double log_beta(double a, double b);
double owens_t(double h, double a);

double gamma_cdf(double shape, double z);
double gamma_tail(double shape, double z);  ///< 1 - `gamma_cdf`, with the digits of a small one
double gamma_quantile(double shape, double probability);
double beta_prime_cdf(double alpha, double beta, double z);
double beta_prime_quantile(double alpha, double beta, double probability);
double student_cdf(double dof, double z);
double student_quantile(double dof, double probability);

inline double chi_squared_quantile(double dof, double probability) {
  return 2 * gamma_quantile(dof / 2, probability);
}

/// A root between two points at which `f` differs in sign.
double find_root(const std::function<double(double)>& f, double lower, double upper);

}  // namespace noiselens::special

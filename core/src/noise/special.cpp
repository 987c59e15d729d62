#include "noise/special.h"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/special_functions/owens_t.hpp>
#include <boost/math/tools/toms748_solve.hpp>

namespace noiselens::special {
namespace {

namespace bm = boost::math;
namespace bp = boost::math::policies;

// Extreme shapes have quantiles beyond the range of a double: those are infinite, not errors.
using Policy = bp::policy<bp::promote_double<false>, bp::overflow_error<bp::ignore_error>,
                          bp::domain_error<bp::ignore_error>, bp::pole_error<bp::ignore_error>,
                          bp::evaluation_error<bp::ignore_error>>;

}  // namespace

double normal_quantile(double probability) {
  return -std::numbers::sqrt2 * bm::erfc_inv(2 * probability, Policy());
}

double log_gamma(double x) { return bm::lgamma(x, Policy()); }

double log_beta(double a, double b) {
  // Three large logs cancel, so they serve only where the function itself is out of range.
  const double direct = bm::beta(a, b, Policy());
  return std::isnormal(direct) ? std::log(direct) : log_gamma(a) + log_gamma(b) - log_gamma(a + b);
}

double owens_t(double h, double a) { return bm::owens_t(h, a, Policy()); }

double gamma_cdf(double shape, double z) { return bm::gamma_p(shape, z, Policy()); }

double gamma_tail(double shape, double z) { return bm::gamma_q(shape, z, Policy()); }

double gamma_quantile(double shape, double probability) {
  return bm::gamma_p_inv(shape, probability, Policy());
}

double beta_prime_cdf(double alpha, double beta, double z) {
  // z / (1 + z) rounds to 1 far out, where a heavy tail still has mass.
  return z <= 1 ? bm::ibeta(alpha, beta, z / (1 + z), Policy())
                : bm::ibetac(beta, alpha, 1 / (1 + z), Policy());
}

double beta_prime_quantile(double alpha, double beta, double probability) {
  double complement = 0;
  const double share = bm::ibeta_inv(alpha, beta, probability, &complement, Policy());
  return share / complement;
}

double student_cdf(double dof, double z) {
  return bm::cdf(bm::students_t_distribution<double, Policy>(dof), z);
}

double student_quantile(double dof, double probability) {
  const double z = bm::quantile(bm::students_t_distribution<double, Policy>(dof), probability);
  // Where z^2 overflows, newer versions of Boost give about 1e152 whatever the probability.
  return std::abs(z) > 1e150 ? std::copysign(HUGE_VAL, z) : z;
}

double find_root(const std::function<double(double)>& f, double lower, double upper) {
  std::uintmax_t evaluations = 300;
  const auto [left, right] = bm::tools::toms748_solve(
      f, lower, upper, bm::tools::eps_tolerance<double>(), evaluations, Policy());
  return left + (right - left) / 2;
}

}  // namespace noiselens::special

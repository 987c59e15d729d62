#include "noise/random_stream.h"

#include <boost/random/normal_distribution.hpp>
#include <cmath>

namespace noiselens {

double RandomStream::normal() { return boost::random::normal_distribution<double>()(*this); }

// Marsaglia and Tsang (2000) for shape + 1, times U^(1 / shape). Unlike Boost's sampler it is one
// method for all shapes and seldom rejects, so a variate follows its shape smoothly.
double RandomStream::log_gamma(double shape) {
  RandomStream own = fork();
  const double shrink = std::log(own.uniform()) / shape;
  const double d = shape + 2.0 / 3;
  while (true) {
    const double x = own.normal();
    const double u = own.uniform();
    const double root = 1 + x / std::sqrt(9 * d);
    if (root > 0) {
      const double log_v = 3 * std::log(root);
      if (std::log(u) < x * x / 2 + d * (1 - root * root * root + log_v)) {
        return std::log(d) + log_v + shrink;
      }
    }
  }
}

}  // namespace noiselens

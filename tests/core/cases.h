#pragma once

#include <QString>
#include <random>

#include "base/parameter.h"
#include "noiselens/estimate.h"
#include "noiselens/scenario.h"

namespace noiselens::test {

/// Seeded random inputs for property tests.
class Cases {
 public:
  explicit Cases(std::uint64_t seed) : random_(seed) {}

  double between(double lower, double upper);
  double log_between(double lower, double upper);
  int count(int least, int most);

  /// Each parameter anywhere on its slider.
  NoiseSpec noise(const Description& family);
  NoiseSpec noise();

  /// Stable, with drift, and with a Q that is singular half of the time.
  SystemSpec system(int states, int outputs);

  Rows matrix(int rows, int columns, double size);

 private:
  Rows covariance(int states, int rank, double size);

  std::mt19937_64 random_;
};

/// For a failure's message.
QString described(const NoiseSpec& spec);

/// The largest difference in a mean, or in a covariance, in the s.d. of `expected`.
double largest_gap(const Estimates& actual, const Estimates& expected);

}  // namespace noiselens::test

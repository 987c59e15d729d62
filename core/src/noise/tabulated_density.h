#pragma once

#include <vector>

#include "noise/distribution.h"

namespace noiselens {

/// A program's own density, checked, put in standard units, normalised and given a CDF.
class TabulatedDensity {
 public:
  /// Throws `InputError`.
  explicit TabulatedDensity(CustomDensity density);

  [[nodiscard]] const Facts& facts() const { return facts_; }
  [[nodiscard]] Cost cost(double z) const;
  [[nodiscard]] double cdf(double z) const;

 private:
  void find_units();
  void tabulate();
  [[nodiscard]] double mass_between(double lower, double upper) const;

  CustomDensity density_;
  Facts facts_;
  double cost_offset_ = 0;
  std::vector<double> cuts_;
  std::vector<double> cumulative_;  ///< the CDF at each cut
};

}  // namespace noiselens

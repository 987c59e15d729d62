#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "noise/distribution.h"

namespace noiselens {

/// Splits a noise into explanations of a reading, such as "usual" and "outlier", whose posteriors
/// add up to the exact one. Those of a mixture are its Gaussians. Any other density is cut by
/// Gaussian windows about its modes, since a prior times a window is again a Gaussian prior.
class NoiseParts {
 public:
  explicit NoiseParts(const Noise& noise);

  [[nodiscard]] std::size_t most() const {
    return components_.empty() ? windows_.size() + 1 : components_.size();
  }

  /// Writes up to `most()` parts, and returns their count. The prior's variance must be positive.
  std::size_t split(Prior prior, Posterior* parts) const;

 private:
  /// exp(-(z - centre)^2 / (2 variance))
  struct Window {
    double centre;
    double variance;
    bool encloses_last;  ///< whether its part leaves out that of the window before it
  };

  std::size_t split_by_windows(Prior prior, Posterior* parts) const;

  Noise noise_;
  std::vector<Component> components_;
  std::vector<Window> windows_;
};

}  // namespace noiselens

#pragma once

#include <vector>

#include "filter/belief.h"
#include "filter/engine.h"

namespace noiselens {

/// An outlier lies more than four standard deviations from where most readings would.
class OutlierRule {
 public:
  /// `noise` has an entry for each output.
  explicit OutlierRule(const std::vector<Noise>& noise) {
    for (const Noise& each : noise) {
      usual_.push_back({each.quantile(0.5), each.spread()});
    }
  }

  [[nodiscard]] bool far(std::size_t output, const Judgement& judgement) const {
    constexpr double sds = 4;
    const double distance = judgement.residual - judgement.scale * usual_[output].median;
    const double spread = judgement.scale * usual_[output].spread;
    return distance * distance > sds * sds * (judgement.variance + spread * spread);
  }

 private:
  struct UsualError {
    double median;
    double spread;
  };

  std::vector<UsualError> usual_;
};

/// A reading against a belief that may already hold it.
inline Judgement judge_against(Belief<any_size>& belief, const Reading& reading) {
  const auto [residual, variance, scale] = belief.project(reading);
  return {.residual = residual * scale, .variance = variance * scale * scale, .scale = scale};
}

}  // namespace noiselens

#include "filter/gaussian_engine.h"
#include "filter/kinds/kinds.h"
#include "filter/nominal.h"

namespace noiselens {
namespace {

template <std::size_t N>
class KalmanRule {
 public:
  explicit KalmanRule(const EngineParts& parts)
      : noise_(nominal_noise(parts.noise, parts.options)) {}

  [[gnu::always_inline]] void update(const Update<N>& update) const {
    update.in_turn([this](std::size_t output, double residual, double variance) {
      const Gaussian& noise = noise_[output];
      return Correction{(residual - noise.mean) / (variance + noise.variance), noise.variance, 1};
    });
  }

 private:
  std::vector<Gaussian> noise_;
};

}  // namespace

FilterKind kalman_kind() {
  return {{"kf", "Kalman",
           "The Kalman filter, on the noise's mean and variance. It is the best linear filter and "
           "the cheapest, but it gives an outlier the same weight as any reading.",
           nominal_parameters()},
          &make_gaussian_engine<KalmanRule>};
}

}  // namespace noiselens

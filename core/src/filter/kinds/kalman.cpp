#include "filter/gaussian_engine.h"
#include "filter/kinds/kinds.h"
#include "filter/nominal.h"

namespace noiselens {
namespace {

template <std::size_t N>
class KalmanRule {
 public:
  explicit KalmanRule(const EngineParts& parts) : noise_(nominal_noise(parts)) {}

  [[gnu::always_inline]] void update(const Update<N>& update) {
    update.in_turn([&](const Reading& reading, const Innovation& innovation) {
      const Gaussian& noise = noise_.of(reading, update.known_plain);
      return Correction{(innovation.residual - noise.mean) / (innovation.variance + noise.variance),
                        noise.variance, 1};
    });
  }

 private:
  PerNoise<Gaussian> noise_;
};

}  // namespace

FilterKind kalman_kind() {
  return {
      .description =
          {"kf", "Kalman",
           "The Kalman filter, on the noise's mean and variance. It is the best linear filter and "
           "the cheapest, but it gives an outlier the same weight as any reading.",
           nominal_parameters()},
      .make = &make_gaussian_engine<KalmanRule>,
      .can_lose_track = false,
      .judged_as_gaussian = true};
}

}  // namespace noiselens

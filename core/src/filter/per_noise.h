#pragma once

#include <functional>
#include <vector>

#include "filter/engine.h"
#include "noise/distribution.h"

namespace noiselens {

/// What a filter works out once for each noise that readings bring.
template <class Prepared>
class PerNoise {
 public:
  /// `prepare` may throw `NotApplicable`.
  PerNoise(const std::vector<Noise>& noise, std::function<Prepared(const Noise&)> prepare)
      : prepare_(std::move(prepare)), noise_(noise) {
    prepared_.reserve(noise.size() + 1);
    for (const Noise& each : noise) {
      prepared_.push_back(prepare_(each));
    }
    // The last entry serves readings that are none of the outputs.
    noise_.push_back(noise_.front());
    prepared_.push_back(prepared_.front());
  }

  [[gnu::always_inline]] const Prepared& operator[](const Reading& reading) {
    if (&Distribution::of(noise_[reading.output]) != &Distribution::of(*reading.noise))
        [[unlikely]] {
      replace(reading);
    }
    return prepared_[reading.output];
  }

  [[nodiscard]] const std::vector<Prepared>& all() const { return prepared_; }

 private:
  [[gnu::noinline]] void replace(const Reading& reading) {
    prepared_[reading.output] = prepare_(*reading.noise);
    noise_[reading.output] = *reading.noise;
  }

  std::function<Prepared(const Noise&)> prepare_;
  std::vector<Noise> noise_;
  std::vector<Prepared> prepared_;
};

}  // namespace noiselens

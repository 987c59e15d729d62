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
      : prepare_(std::move(prepare)), outputs_(noise.size()), other_(noise.front()) {
    prepared_.reserve(outputs_ + 1);
    for (const Noise& each : noise) {
      prepared_.push_back(prepare_(each));
    }
    prepared_.push_back(prepared_.front());
  }

  /// `known_plain` is that of the step, whose readings are then the outputs'.
  [[gnu::always_inline]] const Prepared& of(const Reading& reading, bool known_plain = false) {
    if (!known_plain && reading.output == outputs_) [[unlikely]] {
      prepare_other(*reading.noise);
    }
    return prepared_[reading.output];
  }

  [[nodiscard]] const std::vector<Prepared>& all() const { return prepared_; }

 private:
  [[gnu::noinline]] void prepare_other(const Noise& noise) {
    if (&Distribution::of(noise) != &Distribution::of(other_)) {
      prepared_.back() = prepare_(noise);
      other_ = noise;
    }
  }

  std::function<Prepared(const Noise&)> prepare_;
  std::size_t outputs_;
  Noise other_;                     ///< of the last reading that was none of the outputs
  std::vector<Prepared> prepared_;  ///< for each output, and last for `other_`
};

}  // namespace noiselens

#include "filter/engine.h"

#include "noiselens/error.h"

namespace noiselens {

void Engine::restart(std::uint64_t /*seed*/) {
  events_ = {};
  assign(model_.x0.data(), model_.p0_factor.data());
}

void Engine::step(const double* readings, std::span<const double> inputs) {
  predict(inputs);
  update(readings);
}

std::vector<Noise> noise_per_output(const std::vector<Noise>& noise, std::size_t outputs) {
  if (noise.size() == 1) {
    return std::vector<Noise>(outputs, noise.front());
  }
  if (noise.size() != outputs) {
    throw InputError("noise has " + std::to_string(noise.size()) +
                     " entries, but must have one for all outputs or one for each of the " +
                     std::to_string(outputs));
  }
  return noise;
}

}  // namespace noiselens

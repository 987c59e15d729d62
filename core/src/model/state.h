#pragma once

#include <cstddef>
#include <vector>

// A Gaussian over the state: its mean, and the factor of its covariance (see factor.h).
namespace noiselens {

struct StateView {
  const double* mean;
  const double* factor;
};

struct StateSpan {
  double* mean;
  double* factor;

  operator StateView() const { return {mean, factor}; }
};

struct State {
  explicit State(std::size_t size) : mean(size), factor(size * size) {}

  [[nodiscard]] std::size_t size() const { return mean.size(); }

  operator StateView() const { return {mean.data(), factor.data()}; }
  operator StateSpan() { return {mean.data(), factor.data()}; }

  /// Takes the marginal of the first states of a Gaussian over `from_size` states.
  void take(StateView from, std::size_t from_size) {
    for (std::size_t i = 0; i < size(); ++i) {
      mean[i] = from.mean[i];
      for (std::size_t j = 0; j <= i; ++j) {
        factor[i * size() + j] = from.factor[i * from_size + j];
      }
    }
  }

  std::vector<double> mean;
  std::vector<double> factor;
};

}  // namespace noiselens

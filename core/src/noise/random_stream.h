#pragma once

#include <cstdint>
#include <limits>

namespace noiselens {

/// SplitMix64 (Steele, Lea and Flood, 2014). Its state is one word, so that every trial and every
/// draw can have a stream of its own, and no result depends on the order of the work.
class RandomStream {
 public:
  using result_type = std::uint64_t;

  explicit RandomStream(std::uint64_t seed) : state_(mixed(seed + increment)) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
  result_type operator()() { return mixed(state_ += increment); }

  /// An independent stream for each `index`. This one does not advance.
  [[nodiscard]] RandomStream branch(std::uint64_t index) const {
    return RandomStream(state_ ^ mixed(index + increment));
  }

  /// An independent stream, for a draw that takes a varying count of numbers.
  RandomStream fork() { return RandomStream((*this)()); }

  /// Strictly between 0 and 1.
  double uniform() { return (static_cast<double>((*this)() >> 12) + 0.5) * 0x1p-52; }

  double normal();

  /// The log of a gamma variate of scale 1, which itself underflows for a small shape.
  double log_gamma(double shape);

 private:
  static constexpr std::uint64_t increment = 0x9e3779b97f4a7c15;

  static constexpr std::uint64_t mixed(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  std::uint64_t state_;
};

}  // namespace noiselens

#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace noiselens {

/// One Gaussian takes up another, which has `share` of their weight.
struct Merge {
  std::size_t kept = 0;
  std::size_t gone = 0;
  double share = 0;
};

/// Weighted Gaussians, stored entry by entry, so that vector code finds the cost of merging one of
/// them with several others at once.
struct MergeTable {
  static constexpr std::size_t index_bits = 12;
  static constexpr std::size_t most = std::size_t{1} << index_bits;

  MergeTable(std::size_t state_count, std::size_t capacity);

  [[nodiscard]] double& mean(std::size_t member, std::size_t i) {
    return means[i * stride + member];
  }

  /// Of i >= j.
  [[nodiscard]] double& covariance(std::size_t member, std::size_t i, std::size_t j) {
    return covariances[(i * (i + 1) / 2 + j) * stride + member];
  }

  /// Of the first `size` members, merges the pair that adds least to the sum of w log det P
  /// (Runnalls 2007), until `count` are left. That keeps the mean and covariance of the whole.
  /// Returns the merges in their order.
  std::span<const Merge> reduce(std::size_t size, std::size_t count) {
    kernel(*this, size, count);
    return std::span(merges).first(size - count);
  }

  using Kernel = void (*)(MergeTable& table, std::size_t size, std::size_t count);

  std::size_t states;
  std::size_t stride;
  Kernel kernel;
  std::vector<double> weights;
  std::vector<double> means;
  std::vector<double> covariances;
  std::vector<std::size_t> left;  ///< after `reduce`, its first entries are the members left

  // The kernel's own.
  std::vector<double> log_volumes;  ///< w log det P, up to a multiple of w
  std::vector<double> barriers;     ///< infinity for a member that is gone, and else 0
  std::vector<double> costs;        ///< a row for each member
  std::vector<double> units;        ///< the inverse of each state's largest variance
  std::vector<double> scratch;
  std::vector<Merge> merges;
};

}  // namespace noiselens

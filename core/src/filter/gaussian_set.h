#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

#include "filter/belief.h"
#include "model/factor.h"

namespace noiselens {

/// Weighted Gaussians that can be merged down to a few. Each remembers how much of its weight came
/// from each of some origins.
template <std::size_t N>
class GaussianSet {
 public:
  struct Member {
    double weight = 0;
    Numbers<N> mean;
    Numbers<N * N> factor;
    std::span<double> origins{};  ///< shares that add up to 1

    [[nodiscard]] StateView view() const { return {mean.data(), factor.data()}; }

    [[gnu::always_inline]] void assign(StateView state) {
      copy_numbers(state.mean, mean);
      copy_numbers(state.factor, factor);
    }
  };

  GaussianSet(std::size_t states, std::size_t capacity, std::size_t origins)
      : states_(states), origins_(origins), merged_(blank_moments()), unit_(zeros<N>(states)) {
    reserve(capacity);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<Member> members() { return {members_.data(), size_}; }
  [[nodiscard]] std::span<const Member> members() const { return {members_.data(), size_}; }
  void clear() { size_ = 0; }

  /// Only an empty set may grow.
  void reserve(std::size_t capacity) {
    if (capacity <= members_.size()) {
      return;
    }
    members_.resize(capacity, {0, zeros<N>(states_), zeros<N * N>(states_ * states_)});
    moments_.resize(capacity, blank_moments());
    costs_.resize(capacity * (capacity - 1) / 2);
    shares_.resize(capacity * origins_);
    for (std::size_t i = 0; i < capacity; ++i) {
      members_[i].origins = std::span(shares_).subspan(i * origins_, origins_);
    }
  }

  /// The caller fills its origins.
  [[gnu::always_inline]] Member& add(double weight, StateView state) {
    Member& member = members_[size_++];
    member.weight = weight;
    member.assign(state);
    return member;
  }

  /// Makes the weights add up to 1, drops the negligible ones, and returns what they added up to.
  double normalise() {
    constexpr double negligible = 1e-8;
    double total = 0;
    for (const Member& member : members()) {
      total += member.weight;
    }
    const double inverse = 1 / total;
    for (std::size_t i = size_; i-- > 0;) {
      members_[i].weight *= inverse;
      if (members_[i].weight < negligible) {
        remove(i);
      }
    }
    return total;
  }

  /// Merges the pair that adds least to the sum of w log det P (Runnalls 2007), until `count` are
  /// left. Merging keeps the set's mean and covariance.
  void reduce(std::size_t count) {
    if (size_ <= count) {
      return;
    }
    find_moments();
    if (count > 1) {
      find_costs();
    }
    while (size_ > count) {
      const auto [kept, gone] = count > 1 ? cheapest_pair() : Pair{0, size_ - 1};
      merge(kept, gone);
      remove(gone);
      if (size_ > count && count > 1) {
        renew_costs(kept, gone);
      }
    }
    for (std::size_t i = 0; i < size_; ++i) {
      if (moments_[i].merged) {
        factorize(moments_[i].covariance, members_[i].factor.data());
      }
    }
  }

  /// The mean and covariance of the whole set.
  void collapse(StateSpan whole) {
    if (size_ == 1) {
      copy_numbers(members_[0].mean, whole.mean);
      copy_numbers(members_[0].factor, whole.factor);
      return;
    }
    find_moments();
    double total = members_[0].weight;
    copy_numbers(members_[0].mean, whole.mean);
    for (std::size_t i = 1; i < size_; ++i) {
      total += members_[i].weight;
      const double share = members_[i].weight / total;
      blend(whole.mean, moments_[0].covariance, i, share, moments_[0].covariance);
      for (std::size_t k = 0; k < states(); ++k) {
        whole.mean[k] += share * (members_[i].mean[k] - whole.mean[k]);
      }
    }
    factorize(moments_[0].covariance, whole.factor);
  }

 private:
  using Pair = std::pair<std::size_t, std::size_t>;

  struct Moments {
    Numbers<N * N> covariance;  ///< its lower triangle
    double log_volume = 0;      ///< log det P, up to a constant
    bool merged = false;        ///< whether the member's factor is out of date
  };

  [[nodiscard]] std::size_t states() const { return N == any_size ? states_ : N; }
  [[nodiscard]] Moments blank_moments() const { return {zeros<N * N>(states_ * states_)}; }

  /// Of i > j.
  [[nodiscard]] double& cost(std::size_t i, std::size_t j) { return costs_[i * (i - 1) / 2 + j]; }

  /// The last member takes its place.
  void remove(std::size_t i) {
    --size_;
    if (i != size_) {
      std::swap(members_[i], members_[size_]);
      std::swap(moments_[i], moments_[size_]);
    }
  }

  void find_moments() {
    const std::size_t n = states();
    for (std::size_t m = 0; m < size_; ++m) {
      moments_[m].merged = false;
      for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
          moments_[m].covariance[i * n + j] = covariance_entry(members_[m].factor.data(), n, j, i);
        }
      }
    }
  }

  /// The covariance of a Gaussian and member `other`, which has this share of their weight.
  [[gnu::always_inline]] void blend(const double* mean, const Numbers<N * N>& covariance,
                                    std::size_t other, double share,
                                    Numbers<N * N>& blended) const {
    const std::size_t n = states();
    const Numbers<N>& other_mean = members_[other].mean;
    for (std::size_t i = 0; i < n; ++i) {
      const double gap = share * (other_mean[i] - mean[i]);
      for (std::size_t j = 0; j <= i; ++j) {
        blended[i * n + j] =
            (1 - share) * (covariance[i * n + j] + gap * (other_mean[j] - mean[j])) +
            share * moments_[other].covariance[i * n + j];
      }
    }
  }

  /// Unlike `factorize_in_place`, it leaves a variance that is lost to rounding tiny and not 0.
  [[gnu::always_inline]] void factorize(const Numbers<N * N>& covariance, double* factor) const {
    const std::size_t n = states();
    for (std::size_t j = 0; j < n; ++j) {
      double pivot = covariance[j * n + j];
      for (std::size_t k = 0; k < j; ++k) {
        pivot -= factor[j * n + k] * factor[j * n + k] * factor[k * n + k];
      }
      pivot = std::max(pivot, 1e-14 * covariance[j * n + j]);
      factor[j * n + j] = pivot;
      const double inverse = pivot > least_variance ? 1 / pivot : 0;
      for (std::size_t i = j + 1; i < n; ++i) {
        double rest = covariance[i * n + j];
        for (std::size_t k = 0; k < j; ++k) {
          rest -= factor[i * n + k] * factor[j * n + k] * factor[k * n + k];
        }
        factor[i * n + j] = rest * inverse;
        factor[j * n + i] = 0;
      }
    }
  }

  /// In units of the largest variances, and floored, so that any P gives a finite number.
  [[gnu::always_inline]] double log_volume(const Numbers<N * N>& covariance) {
    std::conditional_t<N == any_size, std::span<double>, Numbers<N * N>> factor;
    if constexpr (N == any_size) {
      factor = pivots_;
    }
    factorize(covariance, factor.data());
    double sum = 0;
    double product = 1;
    for (std::size_t i = 0; i < states(); ++i) {
      product *= factor[i * states() + i] * unit_[i] + 1e-30;
      if (N == any_size && (product < 1e-200 || product > 1e200)) {
        sum += std::log(product);
        product = 1;
      }
    }
    return sum + std::log(product);
  }

  [[gnu::always_inline]] double merging_cost(std::size_t i, std::size_t j) {
    const double weight = members_[i].weight + members_[j].weight;
    blend(members_[i].mean.data(), moments_[i].covariance, j, members_[j].weight / weight,
          merged_.covariance);
    return weight * log_volume(merged_.covariance) - members_[i].weight * moments_[i].log_volume -
           members_[j].weight * moments_[j].log_volume;
  }

  void find_costs() {
    for (std::size_t k = 0; k < states(); ++k) {
      double largest = least_variance;
      for (std::size_t i = 0; i < size_; ++i) {
        largest = std::max(largest, moments_[i].covariance[k * states() + k]);
      }
      unit_[k] = 1 / largest;
    }
    for (std::size_t i = 0; i < size_; ++i) {
      moments_[i].log_volume = log_volume(moments_[i].covariance);
    }
    for (std::size_t i = 1; i < size_; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        cost(i, j) = merging_cost(i, j);
      }
    }
  }

  /// After `kept` has changed, and the last member has moved to `moved`.
  void renew_costs(std::size_t kept, std::size_t moved) {
    moments_[kept].log_volume = log_volume(moments_[kept].covariance);
    for (std::size_t other = 0; other < size_ && moved < size_; ++other) {
      if (other != moved) {
        cost(std::max(moved, other), std::min(moved, other)) = cost(size_, other);
      }
    }
    for (std::size_t other = 0; other < size_; ++other) {
      if (other != kept) {
        cost(std::max(kept, other), std::min(kept, other)) = merging_cost(kept, other);
      }
    }
  }

  /// The lower index first.
  [[nodiscard]] Pair cheapest_pair() const {
    const auto end = costs_.begin() + static_cast<std::ptrdiff_t>(size_ * (size_ - 1) / 2);
    auto lower = static_cast<std::size_t>(std::min_element(costs_.begin(), end) - costs_.begin());
    std::size_t upper = 1;
    while (lower >= upper) {
      lower -= upper;
      ++upper;
    }
    return {lower, upper};
  }

  void merge(std::size_t kept, std::size_t gone) {
    Member& member = members_[kept];
    const Member& other = members_[gone];
    member.weight += other.weight;
    const double share = other.weight / member.weight;
    blend(member.mean.data(), moments_[kept].covariance, gone, share, moments_[kept].covariance);
    moments_[kept].merged = true;
    for (std::size_t k = 0; k < states(); ++k) {
      member.mean[k] += share * (other.mean[k] - member.mean[k]);
    }
    for (std::size_t k = 0; k < origins_; ++k) {
      member.origins[k] += share * (other.origins[k] - member.origins[k]);
    }
  }

  std::size_t states_;
  std::size_t origins_;
  std::size_t size_ = 0;
  std::vector<Member> members_;
  std::vector<Moments> moments_;
  std::vector<double> costs_;  ///< of merging each pair, as a lower triangle
  std::vector<double> shares_;
  Moments merged_;
  Numbers<N> unit_;  ///< the inverse of each state's largest variance
  std::vector<double> pivots_ = std::vector<double>(N == any_size ? states_ * states_ : 0);
};

}  // namespace noiselens

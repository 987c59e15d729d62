#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "filter/belief.h"
#include "filter/merge_table.h"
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
    std::size_t family = 0;       ///< the hypothesis before the last prediction that it stems from

    [[nodiscard]] StateView view() const { return {mean.data(), factor.data()}; }

    [[gnu::always_inline]] void assign(StateView state) {
      copy_numbers(state.mean, mean);
      copy_numbers(state.factor, factor);
    }
  };

  GaussianSet(std::size_t states, std::size_t origins)
      : states_(states), origins_(origins), covariance_(zeros<N * N>(states * states)) {
    reserve(1);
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

  /// Makes the weights add up to 1.
  void normalise() {
    const double inverse = 1 / total_weight();
    for (Member& member : members()) {
      member.weight *= inverse;
    }
  }

  /// The others share their weight.
  template <class Test>
  void drop_if(const Test& unwanted) {
    for (std::size_t i = size_; i-- > 0;) {
      if (unwanted(members_[i])) {
        std::swap(members_[i], members_[--size_]);
      }
    }
    normalise();
  }

  /// Merges the closest members until `count` are left. The table must have room for all.
  void reduce(std::size_t count, MergeTable& table) {
    if (size_ <= count) {
      return;
    }
    for (std::size_t m = 0; m < size_; ++m) {
      table.weights[m] = members_[m].weight;
      for_lower([&](std::size_t i) { table.mean(m, i) = members_[m].mean[i]; },
                [&](std::size_t i, std::size_t j) {
                  table.covariance(m, i, j) = covariance_of(members_[m], i, j);
                });
    }
    for (const auto [kept, gone, share] : table.reduce(size_, count)) {
      for (std::size_t k = 0; k < origins_; ++k) {
        members_[kept].origins[k] +=
            share * (members_[gone].origins[k] - members_[kept].origins[k]);
      }
    }
    size_ = count;
    for (std::size_t place = 0; place < count; ++place) {
      const std::size_t m = table.left[place];  // in rising order
      Member& member = members_[place];
      std::swap(member, members_[m]);
      // One that took up no other keeps its factor, which is more exact than its covariance.
      if (member.weight != table.weights[m]) {
        member.weight = table.weights[m];
        for_lower([&](std::size_t i) { member.mean[i] = table.mean(m, i); },
                  [&](std::size_t i, std::size_t j) {
                    covariance_[i * states() + j] = table.covariance(m, i, j);
                  });
        factorize(member.factor.data());
      }
    }
  }

  /// The mean and covariance of the whole set.
  void collapse(StateSpan whole) {
    const Member& first = members_.front();
    copy_numbers(first.mean, whole.mean);
    if (size_ == 1) {
      copy_numbers(first.factor, whole.factor);
      return;
    }
    const double inverse = 1 / total_weight();
    // Summing the gaps from one member keeps the digits of a mean that is far from zero.
    for (std::size_t i = 0; i < states(); ++i) {
      double shift = 0;
      for (const Member& member : members()) {
        shift += member.weight * (member.mean[i] - first.mean[i]);
      }
      whole.mean[i] += shift * inverse;
    }
    for_lower([](std::size_t /*i*/) {},
              [&](std::size_t i, std::size_t j) {
                double sum = 0;
                for (const Member& member : members()) {
                  sum += member.weight *
                         (covariance_of(member, i, j) +
                          (member.mean[i] - whole.mean[i]) * (member.mean[j] - whole.mean[j]));
                }
                covariance_[i * states() + j] = sum * inverse;
              });
    factorize(whole.factor);
  }

 private:
  [[nodiscard]] std::size_t states() const { return N == any_size ? states_ : N; }

  [[nodiscard]] double total_weight() const {
    double total = 0;
    for (const Member& member : members()) {
      total += member.weight;
    }
    return total;
  }

  /// Calls `row(i)` for each state, and `entry(i, j)` for each j <= i.
  template <class Row, class Entry>
  [[gnu::always_inline]] void for_lower(const Row& row, const Entry& entry) const {
    const std::size_t n = states();
#pragma GCC unroll 4
    for (std::size_t i = 0; i < n; ++i) {
      row(i);
#pragma GCC unroll 4
      for (std::size_t j = 0; j <= i; ++j) {
        entry(i, j);
      }
    }
  }

  [[nodiscard, gnu::always_inline]] double covariance_of(const Member& member, std::size_t i,
                                                         std::size_t j) const {
    return covariance_entry(member.factor.data(), states(), j, i);
  }

  /// Of `covariance_`. Unlike `factorize_in_place`, it leaves a variance that is lost to rounding
  /// tiny and not 0.
  [[gnu::always_inline]] void factorize(double* factor) const {
    const std::size_t n = states();
    for (std::size_t j = 0; j < n; ++j) {
      double pivot = covariance_[j * n + j];
      for (std::size_t k = 0; k < j; ++k) {
        pivot -= factor[j * n + k] * factor[j * n + k] * factor[k * n + k];
      }
      pivot = std::max(pivot, 1e-14 * covariance_[j * n + j]);
      factor[j * n + j] = pivot;
      const double inverse = pivot > least_variance ? 1 / pivot : 0;
      for (std::size_t i = j + 1; i < n; ++i) {
        double rest = covariance_[i * n + j];
        for (std::size_t k = 0; k < j; ++k) {
          rest -= factor[i * n + k] * factor[j * n + k] * factor[k * n + k];
        }
        factor[i * n + j] = rest * inverse;
        factor[j * n + i] = 0;
      }
    }
  }

  std::size_t states_;
  std::size_t origins_;
  std::size_t size_ = 0;
  std::vector<Member> members_;
  std::vector<double> shares_;
  Numbers<N * N> covariance_;  ///< its lower triangle, on the way to a factor
};

}  // namespace noiselens

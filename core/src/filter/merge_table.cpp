#include "filter/merge_table.h"

#include <array>
#include <bit>
#include <numeric>

#include "simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filter/merge_table.cpp"
#include <hwy/foreach_target.h>

#include "simd/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace noiselens::HWY_NAMESPACE {

/// One call of `MergeTable::reduce`, for `N` states or, with 0, for any number. The lowest bits of
/// a cost name its pair, so that the least cost tells which members to merge.
template <std::size_t N>
class Reduction {
 public:
  static void run(MergeTable& table, std::size_t size, std::size_t count) {
    Reduction reduction(table, size);
    Pack least = reduction.find_costs();
    for (Merge* merge = table.merges.data();; ++merge) {
      *merge = reduction.merge(hn::GetLane(hn::MinOfLanes(Doubles(), least.raw)));
      if (reduction.size_ == count) {
        return;
      }
      least = reduction.renew_costs(*merge);
    }
  }

 private:
  static constexpr std::size_t bits = MergeTable::index_bits;
  static constexpr double never = HUGE_VAL;

  Reduction(MergeTable& table, std::size_t size)
      : states_(table.states),
        stride_(table.stride),
        size_(size),
        width_(padded(size, lanes)),
        weights_(table.weights.data()),
        means_(table.means.data()),
        covariances_(table.covariances.data()),
        left_(table.left.data()),
        log_volumes_(table.log_volumes.data()),
        barriers_(table.barriers.data()),
        costs_(table.costs.data()),
        units_(table.units.data()),
        scratch_(table.scratch.data()) {}

  HWY_INLINE double& mean(std::size_t member, std::size_t i) {
    return means_[i * stride_ + member];
  }

  HWY_INLINE double& covariance(std::size_t member, std::size_t i, std::size_t j) {
    return covariances_[(i * (i + 1) / 2 + j) * stride_ + member];
  }

  [[nodiscard]] HWY_INLINE std::size_t states() const { return N == 0 ? states_ : N; }

  /// How far each of a vector of members comes after `member`.
  static HWY_INLINE Pack places_after(std::size_t member, std::size_t first) {
    return Pack(hn::Iota(Doubles(), 0)) + (static_cast<int>(first) - static_cast<int>(member));
  }

  /// Infinity in the lane of `member`, and 0 in the others.
  static HWY_INLINE Pack barrier_at(std::size_t member, std::size_t first) {
    return only_if(abs(places_after(member, first)) < 1, never);
  }

  /// det of the covariances whose entries are `entry(i, j)`. It is in units of the largest
  /// variances, and floored, so that any of them gives a positive number. For many states, whose
  /// product could underflow, it is the logarithm of that.
  template <class Entry>
  HWY_INLINE Pack volume(const Entry& entry) {
    const auto in_units = [this](Pack variance, std::size_t i)
                              HWY_ATTR { return variance * units_[i] + 1e-30; };
    if constexpr (N == 2) {  // without a division
      const Pack both = in_units(entry(0, 0), 0) * in_units(entry(1, 1), 1);
      return max(both - (entry(1, 0) * units_[0]) * (entry(1, 0) * units_[1]), 1e-14 * both);
    }
    const std::size_t n = states();
    std::array<double, N*(N + 3) / 2 * lanes> small;
    double* const scratch = N == 0 ? scratch_ : small.data();
    const auto at = [scratch](std::size_t i, std::size_t j) {
      return scratch + (i * (i + 1) / 2 + j) * lanes;
    };
    Pack sum;
    Pack product = 1;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < n; ++i) {
      // Row i of L D, by the earlier rows. Row n of the scratch holds the inverse of D.
      const Pack variance = entry(i, i);
      Pack pivot = variance;
#pragma GCC unroll 4
      for (std::size_t j = 0; j < i; ++j) {
        Pack own = entry(i, j);
        for (std::size_t k = 0; k < j; ++k) {
          own = own - load(at(i, k)) * load(at(j, k)) * load(at(n, k));
        }
        store(own, at(i, j));
        pivot = pivot - own * own * load(at(n, j));
      }
      pivot = max(pivot, 1e-14 * variance);
      store(1 / (pivot + 1e-290), at(n, i));
      product = product * in_units(pivot, i);
      if (i % 8 == 7) {
        sum += log(product);
        product = 1;
      }
    }
    return N == 0 ? sum + log(product) : product;
  }

  static HWY_INLINE Pack log_of(Pack volume) { return N == 0 ? volume : log(volume); }

  /// Of `member` merged with each of a vector of members.
  HWY_INLINE Pack merged_volumes(std::size_t member, std::size_t first) {
    const Pack others = load(&weights_[first]);
    const Pack inverse = 1 / (others + weights_[member]);
    const Pack share = others * inverse;
    const Pack own_share = weights_[member] * inverse;
    const auto gap = [&](std::size_t i)
                         HWY_ATTR { return load(&mean(first, i)) - mean(member, i); };
    return volume([&](std::size_t i, std::size_t j) HWY_ATTR {
      return own_share * (covariance(member, i, j) + share * (gap(i) * gap(j))) +
             share * load(&covariance(first, i, j));
    });
  }

  HWY_INLINE Pack costs(std::size_t member, std::size_t first, Pack volumes) {
    const Pack cost = (load(&weights_[first]) + weights_[member]) * log_of(volumes) -
                      (load(&log_volumes_[first]) + log_volumes_[member]);
    // Below this a cost is rounding error. The floor also takes the place of NaN.
    constexpr double floor = 1e-20;
    const auto leading = hn::And(hn::BitCast(Bits(), select(Pack(floor) < cost, cost, floor).raw),
                                 hn::Set(Bits(), ~std::uint64_t{0} << (2 * bits)));
    const auto pair = hn::Add(hn::Iota(Bits(), 0), hn::Set(Bits(), (member << bits) + first));
    return hn::BitCast(Doubles(), hn::Or(leading, pair));
  }

  /// Each row gets the costs with the members before its own. Returns the least in each lane.
  HWY_INLINE Pack find_costs() {
    for (std::size_t i = 0; i < states(); ++i) {
      double largest = 1e-290;
      for (std::size_t member = 0; member < size_; ++member) {
        largest = std::max(largest, covariance(member, i, i));
      }
      units_[i] = 1 / largest;
    }
    // Volumes and their logarithms overlap better in two short loops than in one long one.
    for (std::size_t first = 0; first < width_; first += lanes) {
      const Pack own = volume([&](std::size_t i, std::size_t j)
                                  HWY_ATTR { return load(&covariance(first, i, j)); });
      store(load(&weights_[first]) * log_of(own), &log_volumes_[first]);
      store(select(places_after(size_, first) < 0, 0, never), &barriers_[first]);
      for (std::size_t member = first + 1; member < size_; ++member) {
        store(merged_volumes(member, first), &costs_[member * width_ + first]);
      }
    }
    Pack least = never;
    for (std::size_t first = 0; first < width_; first += lanes) {
      for (std::size_t member = 0; member < size_; ++member) {
        double* entries = &costs_[member * width_ + first];
        const Pack cost = first < member ? select(places_after(member, first) < 0,
                                                  costs(member, first, load(entries)), never)
                                         : Pack(never);
        store(cost, entries);
        least = min(least, cost);
      }
    }
    std::iota(left_, left_ + size_, std::size_t{0});
    return least;
  }

  HWY_INLINE Merge merge(double cost) {
    const auto pair = std::bit_cast<std::uint64_t>(cost);
    const std::size_t row = (pair >> bits) % MergeTable::most;
    const std::size_t column = pair % MergeTable::most;
    const std::size_t kept = std::min(row, column);
    const std::size_t gone = std::max(row, column);
    const double weight = weights_[kept] + weights_[gone];
    const double share = weights_[gone] / weight;
    const double own_share = weights_[kept] / weight;
    weights_[kept] = weight;
    log_volumes_[kept] += log_volumes_[gone] + cost;
    const auto gap = [&](std::size_t i) { return mean(gone, i) - mean(kept, i); };
    const std::size_t n = states();
#pragma GCC unroll 4
    for (std::size_t done = 0; done < n; ++done) {
      const std::size_t i = n - 1 - done;  // no later row needs this mean
#pragma GCC unroll 4
      for (std::size_t j = 0; j <= i; ++j) {
        double& entry = covariance(kept, i, j);
        entry = own_share * (entry + share * (gap(i) * gap(j))) + share * covariance(gone, i, j);
      }
      mean(kept, i) += share * gap(i);
    }
    --size_;
    for (std::size_t i = 0; i < size_; ++i) {
      left_[i] = left_[i + static_cast<std::size_t>(left_[i] >= gone)];
    }
    return {kept, gone, share};
  }

  /// The merged member's row gets its costs with all others, which their rows forget.
  HWY_INLINE Pack renew_costs(const Merge& merge) {
    double* own_row = &costs_[merge.kept * width_];
    for (std::size_t first = 0; first < width_; first += lanes) {
      store(merged_volumes(merge.kept, first), own_row + first);
    }
    Pack least = never;
    for (std::size_t first = 0; first < width_; first += lanes) {
      const Pack gone = max(load(&barriers_[first]), barrier_at(merge.gone, first));
      store(gone, &barriers_[first]);
      const Pack stale = max(gone, barrier_at(merge.kept, first));
      const Pack own = max(costs(merge.kept, first, load(own_row + first)), stale);
      store(never, own_row + first);
      for (std::size_t i = 0; i < size_; ++i) {
        double* entries = &costs_[left_[i] * width_ + first];
        const Pack cost = max(load(entries), stale);
        store(cost, entries);
        least = min(least, cost);
      }
      store(own, own_row + first);
      least = min(least, own);
    }
    return least;
  }

  std::size_t states_;
  std::size_t stride_;
  std::size_t size_;   ///< of the members that are left
  std::size_t width_;  ///< of a row of costs

  // The table's arrays. Reached through the table, each would be looked up after every store.
  double* weights_;
  double* means_;
  double* covariances_;
  std::size_t* left_;
  double* log_volumes_;
  double* barriers_;
  double* costs_;
  double* units_;
  double* scratch_;
};

MergeTable::Kernel merge_kernel(std::size_t states) {
  constexpr std::array kernels{&Reduction<0>::run, &Reduction<1>::run, &Reduction<2>::run,
                               &Reduction<3>::run, &Reduction<4>::run};
  return kernels[states < kernels.size() ? states : 0];
}

}  // namespace noiselens::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace noiselens {

HWY_EXPORT(merge_kernel);

MergeTable::MergeTable(std::size_t state_count, std::size_t capacity)
    : states(state_count),
      stride(padded(capacity)),
      kernel(HWY_DYNAMIC_DISPATCH(merge_kernel)(states)),
      weights(stride, 1),
      means(states * stride),
      covariances(states * (states + 1) / 2 * stride),
      left(capacity),
      log_volumes(stride),
      barriers(stride),
      costs(capacity * stride),
      units(states),
      scratch(states * (states + 3) / 2 * max_lanes),
      merges(capacity) {}

}  // namespace noiselens
#endif

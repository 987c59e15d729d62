#include "filter/particle_kernels.h"

#include <numbers>

#include "simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filter/particle_kernels.cpp"
#include <hwy/foreach_target.h>

#include "simd/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace noiselens::HWY_NAMESPACE {

constexpr std::size_t generators = normals_per_round / 2;
using Floats = hn::CappedTag<float, generators>;
using Words = hn::RebindToUnsigned<Floats>;
using Integers = hn::RebindToSigned<Floats>;

struct Xoshiro {
  hn::Vec<Words> s0, s1, s2, s3;

  HWY_INLINE hn::Vec<Words> next() {
    const auto result = hn::Add(s0, s3);
    const auto shifted = hn::ShiftLeft<9>(s1);
    s2 = hn::Xor(s2, s0);
    s3 = hn::Xor(s3, s1);
    s1 = hn::Xor(s1, s2);
    s0 = hn::Xor(s0, s3);
    s2 = hn::Xor(s2, shifted);
    s3 = hn::RotateRight<21>(s3);
    return result;
  }
};

template <std::size_t Size>
HWY_INLINE hn::Vec<Floats> horner(hn::Vec<Floats> x, const std::array<float, Size>& terms) {
  auto sum = hn::Set(Floats(), terms.back());
#pragma GCC unroll 8
  for (std::size_t k = 2; k <= Size; ++k) {
    sum = hn::MulAdd(sum, x, hn::Set(Floats(), terms[Size - k]));
  }
  return sum;
}

// Chebyshev fits, good to 1e-6. The first two are cos(x) and sin(x) / x in x^2, for
// |x| <= pi / 2. The last is -2 log(1 + x) / x, for 1 + x between sqrt(1/2) and sqrt(2).
constexpr std::array cosine_terms{0.999999953F, -0.499999048F, 0.0416635732F, -0.00138536295F,
                                  2.31524167e-05F};
constexpr std::array sine_terms{1.0F, -0.166666579F, 0.00833305017F, -0.000198090174F,
                                2.60510764e-06F};
constexpr std::array log_terms{-1.99999994F,  1.0000075F,   -0.66669212F,  0.499378139F,
                               -0.398266958F, 0.345564121F, -0.322524958F, 0.197907015F};

/// sqrt(-2 log u), for u = level / 2^31.
HWY_INLINE hn::Vec<Floats> radius_of(hn::Vec<Integers> level) {
  const Floats f;
  const Integers d;
  constexpr std::int32_t root_half = 0x3f3504f3;
  const auto bits =
      hn::Sub(hn::BitCast(d, hn::ConvertTo(f, level)), hn::Set(d, root_half + (31 << 23)));
  const auto mantissa = hn::Add(hn::And(bits, hn::Set(d, (1 << 23) - 1)), hn::Set(d, root_half));
  const auto x = hn::Sub(hn::BitCast(f, mantissa), hn::Set(f, 1));
  const auto whole = hn::Mul(hn::ConvertTo(f, hn::ShiftRight<23>(bits)),
                             hn::Set(f, -2 * std::numbers::ln2_v<float>));
  return hn::Sqrt(hn::MulAdd(x, horner(x, log_terms), whole));
}

// Box and Muller. The angle covers the right half of the circle, and a spare bit mirrors it.
void fill_normals(GeneratorBank& bank, float* out, std::size_t count) {
  const Floats f;
  const Words w;
  for (std::size_t lane = 0; lane < generators; lane += hn::Lanes(f)) {
    std::uint32_t* words = bank.data() + lane;
    Xoshiro random{hn::LoadU(w, words), hn::LoadU(w, words + generators),
                   hn::LoadU(w, words + 2 * generators), hn::LoadU(w, words + 3 * generators)};
    for (std::size_t i = lane; i < count; i += normals_per_round) {
      const auto first = random.next();
      const auto second = random.next();
      const auto level =
          hn::BitCast(Integers(), hn::Or(hn::And(first, hn::Set(w, 0x7fffffff)), hn::Set(w, 1)));
      const auto radius = radius_of(level);
      const auto angle = hn::Mul(hn::ConvertTo(f, hn::BitCast(Integers(), second)),
                                 hn::Set(f, std::numbers::pi_v<float> * 0x1p-32F));
      const auto square = hn::Mul(angle, angle);
      const auto mirror = hn::BitCast(f, hn::And(first, hn::Set(w, 0x80000000)));
      hn::StoreU(hn::Mul(hn::Xor(radius, mirror), horner(square, cosine_terms)), f, out + i);
      hn::StoreU(hn::Mul(hn::Mul(radius, angle), horner(square, sine_terms)), f,
                 out + i + generators);
    }
    hn::StoreU(random.s0, w, words);
    hn::StoreU(random.s1, w, words + generators);
    hn::StoreU(random.s2, w, words + 2 * generators);
    hn::StoreU(random.s3, w, words + 3 * generators);
  }
}

/// `Fixed` is the number of states, or 0 for any.
template <std::size_t Fixed>
void move_sized(Cloud from, const double* HWY_RESTRICT a, const double* HWY_RESTRICT offset,
                const double* HWY_RESTRICT root, const float* normals, double* HWY_RESTRICT to) {
  const std::size_t n = Fixed > 0 ? Fixed : from.states;
  const auto moved = [&](std::size_t i, std::size_t p) HWY_ATTR {
    Pack sum = offset[i];
    for (std::size_t j = 0; j < n; ++j) {
      sum += a[i * n + j] * load(from.values + j * from.stride + p);
    }
    for (std::size_t j = 0; j <= i; ++j) {
      sum += root[i * n + j] * load(normals + j * from.stride + p);
    }
    return sum;
  };
  if constexpr (Fixed == 2) {
    for (std::size_t p = 0; p < from.stride; p += lanes) {
      const Pack first = moved(0, p);
      const Pack second = moved(1, p);
      store(first, to + p);
      store(second, to + from.stride + p);
    }
  } else {
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t p = 0; p < from.stride; p += lanes) {
        store(moved(i, p), to + i * from.stride + p);
      }
    }
  }
}

void move_cloud(Cloud from, const double* a, const double* offset, const double* root,
                const float* normals, Cloud to) {
  (from.states == 2 ? move_sized<2> : move_sized<0>)(from, a, offset, root, normals, to.values);
}

template <std::size_t Fixed>
void residuals_sized(Cloud cloud, const double* HWY_RESTRICT c, double target, double unit,
                     double* HWY_RESTRICT z) {
  const std::size_t n = Fixed > 0 ? Fixed : cloud.states;
  for (std::size_t p = 0; p < cloud.stride; p += lanes) {
    Pack rest = target;
    for (std::size_t j = 0; j < n; ++j) {
      rest = rest - c[j] * load(cloud.values + j * cloud.stride + p);
    }
    store(rest * unit, z + p);
  }
}

void residuals(Cloud cloud, const double* c, double target, double unit, double* z) {
  (cloud.states == 2 ? residuals_sized<2> : residuals_sized<0>)(cloud, c, target, unit, z);
}

/// Four partial sums hide the latency of the additions.
template <class Term>
HWY_INLINE double sum_over(std::size_t count, const Term& term) {
  Pack a;
  Pack b;
  Pack c;
  Pack d;
  for (std::size_t p = 0; p < count; p += 4 * lanes) {
    a += term(p);
    b += term(p + lanes);
    c += term(p + 2 * lanes);
    d += term(p + 3 * lanes);
  }
  return sum_of((a + b) + (c + d));
}

/// In one pass, from sums about the first particle.
void moments_of_two(Cloud cloud, const double* weights, double total, double* mean,
                    double* covariance) {
  const double* x = cloud.values;
  const double* y = cloud.values + cloud.stride;
  std::array<Pack, 5> sums{0, 0, 0, 0, 0};
  for (std::size_t p = 0; p < cloud.stride; p += lanes) {
    const Pack dx = load(x + p) - x[0];
    const Pack dy = load(y + p) - y[0];
    const Pack weighted_x = load(weights + p) * dx;
    const Pack weighted_y = load(weights + p) * dy;
    sums = {sums[0] + weighted_x, sums[1] + weighted_y, sums[2] + weighted_x * dx,
            sums[3] + weighted_x * dy, sums[4] + weighted_y * dy};
  }
  const double mean_dx = sum_of(sums[0]) / total;
  const double mean_dy = sum_of(sums[1]) / total;
  mean[0] = x[0] + mean_dx;
  mean[1] = y[0] + mean_dy;
  covariance[0] = sum_of(sums[2]) / total - mean_dx * mean_dx;
  covariance[2] = sum_of(sums[3]) / total - mean_dx * mean_dy;
  covariance[3] = sum_of(sums[4]) / total - mean_dy * mean_dy;
}

void moments(Cloud cloud, const double* weights, double total, double* mean, double* covariance) {
  if (cloud.states == 2) {
    moments_of_two(cloud, weights, total, mean, covariance);
    return;
  }
  for (std::size_t i = 0; i < cloud.states; ++i) {
    const double* x = cloud.values + i * cloud.stride;
    // Sums about one particle are exact where all particles agree.
    const Pack pivot = x[0];
    mean[i] = x[0] + sum_over(cloud.stride, [&](std::size_t p) HWY_ATTR {
                       return load(weights + p) * (load(x + p) - pivot);
                     }) / total;
    for (std::size_t j = 0; j <= i; ++j) {
      const double* y = cloud.values + j * cloud.stride;
      const Pack x_mean = mean[i];
      const Pack y_mean = mean[j];
      covariance[i * cloud.states + j] =
          sum_over(cloud.stride,
                   [&](std::size_t p) HWY_ATTR {
                     return load(weights + p) * (load(x + p) - x_mean) * (load(y + p) - y_mean);
                   }) /
          total;
    }
  }
}

// Each particle marks the first slot that it fills, and a later one overwrites the mark of any that
// fills none. A running maximum then gives each slot its parent, without a branch to mispredict.
void resample(Cloud from, const double* weights, double total, std::size_t count, double uniform,
              std::int32_t* scratch, Cloud to) {
  std::fill_n(scratch, from.stride + 1, 0);
  const double slots_per_weight = static_cast<double>(count) / total;
  double reached = uniform;
#pragma GCC unroll 4
  for (std::size_t p = 0; p < count; ++p) {
    scratch[static_cast<std::int32_t>(reached)] = static_cast<std::int32_t>(p);
    reached += weights[p] * slots_per_weight;
  }
  // The states go in pairs, to share the running maximum. An odd last one is its own partner.
  for (std::size_t i = 0; i < from.states; i += 2) {
    const std::size_t first = i * from.stride;
    const std::size_t second = std::min(i + 1, from.states - 1) * from.stride;
    std::int32_t parent = 0;
#pragma GCC unroll 4
    for (std::size_t p = 0; p < from.stride; ++p) {
      parent = std::max(parent, scratch[p]);
      to.values[first + p] = from.values[first + parent];
      to.values[second + p] = from.values[second + parent];
    }
  }
}

const ParticleKernels* target_particle_kernels() {
  static constexpr ParticleKernels kernels{fill_normals, move_cloud, residuals, moments, resample};
  return &kernels;
}

}  // namespace noiselens::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace noiselens {

HWY_EXPORT(target_particle_kernels);

const ParticleKernels& particle_kernels() {
  return *HWY_DYNAMIC_DISPATCH(target_particle_kernels)();
}

}  // namespace noiselens
#endif

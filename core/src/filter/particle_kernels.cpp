#include "filter/particle_kernels.h"

#include <numbers>

#include "simd/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filter/particle_kernels.cpp"
#include <hwy/foreach_target.h>
// Highway's headers must follow the one above.
#include <hwy/contrib/math/math-inl.h>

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

/// The Taylor series of cos(x) for `first` = 1, and of sin(x) / x for 2, from x^2. To single
/// precision for |x| <= pi / 2.
template <int first>
HWY_INLINE hn::Vec<Floats> trigonometric_series(hn::Vec<Floats> square) {
  std::array<float, 7> terms{1};
  for (int k = 1; k < 7; ++k) {
    terms[k] = -terms[k - 1] / static_cast<float>((2 * k + first - 2) * (2 * k + first - 1));
  }
  auto sum = hn::Set(Floats(), terms[6]);
  for (int k = 5; k >= 0; --k) {
    sum = hn::MulAdd(sum, square, hn::Set(Floats(), terms[k]));
  }
  return sum;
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
      const auto uniform = hn::Mul(hn::ConvertTo(f, level), hn::Set(f, 0x1p-31F));
      const auto radius = hn::Sqrt(hn::Mul(hn::Log(f, uniform), hn::Set(f, -2)));
      const auto angle = hn::Mul(hn::ConvertTo(f, hn::BitCast(Integers(), second)),
                                 hn::Set(f, std::numbers::pi_v<float> * 0x1p-32F));
      const auto square = hn::Mul(angle, angle);
      const auto mirror = hn::BitCast(f, hn::And(first, hn::Set(w, 0x80000000)));
      hn::StoreU(hn::Mul(hn::Xor(radius, mirror), trigonometric_series<1>(square)), f, out + i);
      hn::StoreU(hn::Mul(hn::Mul(radius, angle), trigonometric_series<2>(square)), f,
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
  const hn::Rebind<float, Doubles> narrow;
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t p = 0; p < from.stride; p += lanes) {
      Pack sum = offset[i];
      for (std::size_t j = 0; j < n; ++j) {
        sum += a[i * n + j] * load(from.values + j * from.stride + p);
      }
      for (std::size_t j = 0; j <= i; ++j) {
        const Pack push =
            hn::PromoteTo(Doubles(), hn::LoadU(narrow, normals + j * from.stride + p));
        sum += root[i * n + j] * push;
      }
      store(sum, to + i * from.stride + p);
    }
  }
}

void move_cloud(Cloud from, const double* a, const double* offset, const double* root,
                const float* normals, Cloud to) {
  (from.states == 2 ? move_sized<2> : move_sized<0>)(from, a, offset, root, normals, to.values);
}

void residuals(Cloud cloud, const double* c, double target, double unit, double* z) {
  for (std::size_t p = 0; p < cloud.stride; p += lanes) {
    Pack rest = target;
    for (std::size_t j = 0; j < cloud.states; ++j) {
      rest = rest - c[j] * load(cloud.values + j * cloud.stride + p);
    }
    store(rest * unit, z + p);
  }
}

WeightSums weigh(double* log_weights, double top, double* weights, std::size_t count) {
  Pack sum;
  Pack squares;
  for (std::size_t p = 0; p < count; p += lanes) {
    const Pack relative = load(log_weights + p) - top;
    // The floor keeps the weights and their squares clear of slow subnormal arithmetic.
    const Pack weight = select(relative < Pack(-300), 0, exp(relative));
    store(relative, log_weights + p);
    store(weight, weights + p);
    sum += weight;
    squares += weight * weight;
  }
  return {sum_of(sum), sum_of(squares)};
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

void moments(Cloud cloud, const double* weights, double total, double* mean, double* covariance) {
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
  for (std::size_t p = 0; p < count; ++p) {
    scratch[static_cast<std::int32_t>(reached)] = static_cast<std::int32_t>(p);
    reached += weights[p] * slots_per_weight;
  }
  std::int32_t parent = 0;
  for (std::size_t p = 0; p < from.stride; ++p) {
    scratch[p] = parent = std::max(parent, scratch[p]);
  }
  for (std::size_t i = 0; i < from.states; ++i) {
    const double* source = from.values + i * from.stride;
    double* target = to.values + i * from.stride;
    for (std::size_t p = 0; p < from.stride; ++p) {
      target[p] = source[scratch[p]];
    }
  }
}

const ParticleKernels* target_particle_kernels() {
  static constexpr ParticleKernels kernels{fill_normals, move_cloud, residuals,
                                           weigh,        moments,    resample};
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

// Arithmetic that reads the same for one double and for a vector of them, so that each formula is
// written once. Highway includes this file once for each target, hence the unusual guard.
#if defined(NOISELENS_PACK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef NOISELENS_PACK_INL_H
#undef NOISELENS_PACK_INL_H
#else
#define NOISELENS_PACK_INL_H
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>

HWY_BEFORE_NAMESPACE();
namespace noiselens::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::CappedTag<double, max_lanes>;
inline constexpr std::size_t lanes = hn::MaxLanes(Doubles());

struct Pack {
  hn::Vec<Doubles> raw;

  HWY_INLINE Pack(hn::Vec<Doubles> vector) : raw(vector) {}
  HWY_INLINE Pack(double value = 0) : raw(hn::Set(Doubles(), value)) {}
};

HWY_INLINE Pack load(const double* from) { return hn::LoadU(Doubles(), from); }
HWY_INLINE Pack load(const float* from) {
  return hn::PromoteTo(Doubles(), hn::LoadU(hn::Rebind<float, Doubles>(), from));
}
HWY_INLINE void store(Pack x, double* to) { hn::StoreU(x.raw, Doubles(), to); }
HWY_INLINE double sum_of(Pack x) { return hn::GetLane(hn::SumOfLanes(Doubles(), x.raw)); }
HWY_INLINE double max_of(Pack x) { return hn::GetLane(hn::MaxOfLanes(Doubles(), x.raw)); }

HWY_INLINE Pack operator-(Pack x) { return hn::Neg(x.raw); }
HWY_INLINE Pack operator+(Pack a, Pack b) { return hn::Add(a.raw, b.raw); }
HWY_INLINE Pack operator-(Pack a, Pack b) { return hn::Sub(a.raw, b.raw); }
HWY_INLINE Pack operator*(Pack a, Pack b) { return hn::Mul(a.raw, b.raw); }
HWY_INLINE Pack operator/(Pack a, Pack b) { return hn::Div(a.raw, b.raw); }
HWY_INLINE void operator+=(Pack& a, Pack b) { a = a + b; }
HWY_INLINE hn::Mask<Doubles> operator<(Pack a, Pack b) { return hn::Lt(a.raw, b.raw); }

HWY_INLINE Pack select(hn::Mask<Doubles> test, Pack yes, Pack no) {
  return hn::IfThenElse(test, yes.raw, no.raw);
}
HWY_INLINE double select(bool test, double yes, double no) { return test ? yes : no; }

/// select(test, x, 0), in fewer instructions.
HWY_INLINE Pack only_if(hn::Mask<Doubles> test, Pack x) { return hn::IfThenElseZero(test, x.raw); }

using std::abs;
using std::exp;
using std::log;
using std::log1p;
using std::max;
using std::min;
using std::sqrt;

HWY_INLINE Pack abs(Pack x) { return hn::Abs(x.raw); }
HWY_INLINE Pack max(Pack a, Pack b) { return hn::Max(a.raw, b.raw); }
HWY_INLINE Pack min(Pack a, Pack b) { return hn::Min(a.raw, b.raw); }
HWY_INLINE Pack sqrt(Pack x) { return hn::Sqrt(x.raw); }

// These two take most of the filters' time. They are half as long as Highway's own, since they
// leave out subnormal numbers and the last digits. The coefficients are Chebyshev fits.
using Bits = hn::RebindToUnsigned<Doubles>;

/// To 1e-12 of the result, for x up to 709. Below -700, and for NaN, it is 0.
HWY_INLINE Pack exp(Pack x) {
  // Adding 1.5 * 2^52 rounds to a whole number k, and leaves k in the lowest bits.
  constexpr double rounder = 0x1.8p52;
  const Pack rounded = x * std::numbers::log2e + rounder;
  const Pack r = x - (rounded - rounder) * std::numbers::ln2;
  const Pack r2 = r * r;
  const Pack low =
      (1 + 0.9999999999797852 * r) + r2 * (0.49999999999797934 + 0.16666666891045775 * r);
  const Pack high =
      (0.041666666890957 + 0.008333266097949614 * r) +
      r2 * ((0.0013888821677630362 + 1.9915866926782682e-4 * r) + 2.4876164022625967e-5 * r2);
  const auto scaled = hn::Add(hn::BitCast(Bits(), (low + (r2 * r2) * high).raw),
                              hn::ShiftLeft<52>(hn::BitCast(Bits(), rounded.raw)));
  return hn::IfThenElseZero(Pack(-700) < x, hn::BitCast(Doubles(), scaled));
}

/// For a positive normal x. With x = 2^k m and m near 1, log m = 2 atanh((m - 1) / (m + 1)).
HWY_INLINE Pack log(Pack x) {
  constexpr std::uint64_t one = 0x3ff0000000000000;
  constexpr std::uint64_t root_half = 0x3fe6a09e667f3bcd;
  const auto bits = hn::Add(hn::BitCast(Bits(), x.raw), hn::Set(Bits(), one - root_half));
  const auto fraction = hn::And(bits, hn::Set(Bits(), (std::uint64_t{1} << 52) - 1));
  const Pack m = hn::BitCast(Doubles(), hn::Add(fraction, hn::Set(Bits(), root_half)));
  const Pack biased = hn::Or(hn::BitCast(Doubles(), hn::ShiftRight<52>(bits)), Pack(0x1p52).raw);
  const Pack t = (m - 1) / (m + 1);
  const Pack u = t * t;
  const Pack u2 = u * u;
  const Pack series =
      (2 + 0.6666666666655292 * u) + u2 * (0.40000000061741614 + 0.2857141602110767 * u) +
      (u2 * u2) * ((0.22223434547517906 + 0.18121934431215214 * u) + 0.16837659970680488 * u2);
  return (biased - (0x1p52 + 1023)) * std::numbers::ln2 + t * series;
}

/// Vectors of costs are only ever exponentiated, so a small absolute error is enough.
HWY_INLINE Pack log1p(Pack x) { return log(1 + x); }

/// log(1 + x^2), also where x^2 overflows.
HWY_INLINE Pack log1p_square(Pack x) { return log1p(min(x * x, 1e300)); }
HWY_INLINE double log1p_square(double x) { return abs(x) < 1e150 ? log1p(x * x) : 2 * log(abs(x)); }

}  // namespace noiselens::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

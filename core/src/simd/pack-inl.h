// Arithmetic that reads the same for one double and for a vector of them, so that each formula is
// written once. Highway includes this file once for each target, hence the unusual guard.
#if defined(NOISELENS_PACK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef NOISELENS_PACK_INL_H
#undef NOISELENS_PACK_INL_H
#else
#define NOISELENS_PACK_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <algorithm>
#include <cmath>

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

using std::abs;
using std::exp;
using std::log;
using std::log1p;
using std::max;
using std::min;

HWY_INLINE Pack abs(Pack x) { return hn::Abs(x.raw); }
HWY_INLINE Pack max(Pack a, Pack b) { return hn::Max(a.raw, b.raw); }
HWY_INLINE Pack min(Pack a, Pack b) { return hn::Min(a.raw, b.raw); }
HWY_INLINE Pack exp(Pack x) { return hn::Exp(Doubles(), x.raw); }
HWY_INLINE Pack log(Pack x) { return hn::Log(Doubles(), x.raw); }

/// Vectors of costs are only ever exponentiated, so a small absolute error is enough.
HWY_INLINE Pack log1p(Pack x) { return log(1 + x); }

/// log(1 + x^2), also where x^2 overflows.
HWY_INLINE Pack log1p_square(Pack x) { return log1p(min(x * x, 1e300)); }
HWY_INLINE double log1p_square(double x) { return abs(x) < 1e150 ? log1p(x * x) : 2 * log(abs(x)); }

}  // namespace noiselens::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

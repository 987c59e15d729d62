// The normal distribution's tail, without underflow or cancellation.
// families.cpp includes this once for each target.

/// A polynomial in t = (a - 5) / (a + 5), over a + 5.
template <class T, std::size_t Size>
HWY_INLINE T mills_series(T a, const std::array<double, Size>& c) {
  const T inverse = 1 / (a + 5);
  const T t = (a - 5) * inverse;
  const T t2 = t * t;
  const T t4 = t2 * t2;
  // Four coefficients at a time shorten the chain of dependent operations.
  T sum = (c[Size - 4] + c[Size - 3] * t) + t2 * (c[Size - 2] + c[Size - 1] * t);
#pragma GCC unroll 5
  for (int k = Size - 8; k >= 0; k -= 4) {
    sum = sum * t4 + ((c[k] + c[k + 1] * t) + t2 * (c[k + 2] + c[k + 3] * t));
  }
  return sum * inverse;
}

/// Q(a) / phi(a) for a >= 0, to a relative error near 1e-15. The polynomial interpolates at 24
/// Chebyshev points of t, in 50-digit arithmetic.
template <class T>
HWY_INLINE T mills_ratio(T a) {
  static constexpr std::array<double, 24> c{
      1.9280810471531575,      -1.66786659518896,       1.2415470615738775,
      -0.7859110755465564,     0.4136447157321585,      -0.17325473408686237,
      0.05212550242204108,     -0.007503282824110726,   -0.001999962068763271,
      0.0013658591836822514,   -0.00014883252059344195, -0.00012473575030704642,
      4.1812674011026156e-05,  9.975019887056722e-06,   -6.940506858753588e-06,
      -8.364769829555506e-07,  1.0865133209531299e-06,  9.714014063729512e-08,
      -1.6895078588786814e-07, -1.7716963082651302e-08, 2.3233082810126316e-08,
      3.314020668482012e-09,   -1.9658975117262993e-09, -3.5573872689803867e-10};
  return mills_series(a, c);
}

/// The same to 1e-10, from 16 points, for a formula in which nothing cancels against it.
HWY_INLINE Pack rough_mills_ratio(Pack a) {
  static constexpr std::array<double, 16> c{
      1.9280810471349379,    -1.6678665951905325,     1.2415470639088817,
      -0.7859110753450278,   0.4136446663873891,      -0.17325473834462163,
      0.05212590204524513,   -0.007503248356955355,   -0.0020015646759042834,
      0.0013657210309767254, -0.00014529452197290055, -0.0001244308512733934,
      3.73703015970285e-05,  9.591843468786401e-06,   -3.8473071619059064e-06,
      -5.680761655765035e-07};
  return mills_series(a, c);
}

/// hazard(a) - a, which is 1 / (a + `hazard_remainder`(a)) by Laplace's continued fraction.
/// The direct difference loses a^2 in precision, so the fraction takes over from here on.
inline constexpr double far_tail = 25;

template <class T>
HWY_INLINE T hazard_remainder(T a) {
  // 2 / (a + 3 / (a + ... 8 / a)) as one ratio, in x = 1 / a.
  const T x = 1 / a;
  const T y = x * x;
  return 2 * x * (1 + y * (30 + y * (207 + y * 192))) / (1 + y * (33 + y * (285 + y * 561)));
}

/// A standard normal X, given X > a.
struct NormalTail {
  double mass;  ///< P(X > a), times exp(a^2 / 2) if a > 0
  double mean;
  double excess;  ///< mean - a
  double variance;
};

HWY_INLINE NormalTail normal_tail(double a) {
  const double ratio = mills_ratio(abs(a));
  if (a > far_tail) {
    const double remainder = hazard_remainder(a);
    const double excess = 1 / (a + remainder);
    return {ratio * special::inverse_root_two_pi, a + excess, excess,
            excess * (remainder - excess)};
  }
  const double height = special::inverse_root_two_pi * (a > 0 ? 1 : exp(-a * a / 2));
  const double mass = a > 0 ? height * ratio : 1 - height * ratio;
  const double mean = height / mass;
  return {mass, mean, mean - a, 1 - mean * (mean - a)};
}

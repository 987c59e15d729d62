// Compiles every noise family once for each kind of CPU. To add a family, write its file in
// families/, include it below, and name its class in the list.
#include "simd/targets.h"

#include <array>
#include <complex>
#include <limits>
#include <numbers>
#include <numeric>

#include "base/limits.h"
#include "base/text.h"
#include "noise/family.h"
#include "noise/gauss_rule.h"
#include "noise/mixture_components.h"
#include "noise/quadrature.h"
#include "noise/special.h"
#include "noise/tabulated_density.h"
#include "noiselens/error.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "noise/families.cpp"
#include <hwy/foreach_target.h>

#include "simd/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace noiselens::HWY_NAMESPACE {

#include "noise/normal_tail-inl.h"

#include "noise/closed_forms-inl.h"
#include "noise/graded_nodes-inl.h"

#include "noise/distribution_of-inl.h"

#include "noise/families/beta_prime-inl.h"
#include "noise/families/cauchy-inl.h"
#include "noise/families/custom-inl.h"
#include "noise/families/exponential-inl.h"
#include "noise/families/gamma-inl.h"
#include "noise/families/gaussian-inl.h"
#include "noise/families/laplace-inl.h"
#include "noise/families/levy-inl.h"
#include "noise/families/log_normal-inl.h"
#include "noise/families/mixture-inl.h"
#include "noise/families/skew_normal-inl.h"
#include "noise/families/student_t-inl.h"
#include "noise/families/uniform-inl.h"

template <class Kind>
std::shared_ptr<const Distribution> make_family(const Settings& settings, std::string_view prefix) {
  if constexpr (requires { Kind::check(settings, prefix); }) {
    Kind::check(settings, prefix);
  }
  return std::make_shared<Kind>(settings);
}

template <class... Kinds>
std::span<const Family> family_list() {
  static const std::vector<Family> known{{Kinds::describe(), &make_family<Kinds>}...};
  return known;
}

std::span<const Family> target_families() {
  return family_list<GaussianNoise, Mixture, SkewNormal, Gamma, BetaPrime, Exponential, Cauchy,
                     Levy, Laplace, StudentT, LogNormal, Uniform>();
}

std::shared_ptr<const Distribution> make_custom(const CustomDensity& density) {
  return std::make_shared<Custom>(density);
}

}  // namespace noiselens::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace noiselens {

HWY_EXPORT(target_families);
HWY_EXPORT(make_custom);

std::span<const Family> families() { return HWY_DYNAMIC_DISPATCH(target_families)(); }

std::shared_ptr<const Distribution> make_distribution(const CustomDensity& density) {
  return HWY_DYNAMIC_DISPATCH(make_custom)(density);
}

}  // namespace noiselens
#endif

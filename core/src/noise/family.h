#pragma once

#include <memory>
#include <span>

#include "base/parameter.h"
#include "noise/distribution.h"

namespace noiselens {

struct Family {
  Description description;
  /// Takes resolved settings. `prefix` starts the keys in an error about a rule between them.
  std::shared_ptr<const Distribution> (*make)(const Settings& settings, std::string_view prefix);
};

/// The families, compiled for the best instructions that this CPU has.
std::span<const Family> families();

std::shared_ptr<const Distribution> make_distribution(const NoiseSpec& spec,
                                                      std::string_view prefix);
std::shared_ptr<const Distribution> make_distribution(const CustomDensity& density);

/// Parameters that many families share.
Parameter location_parameter(std::string help);
Parameter scale_parameter(std::string help);
Parameter shape_parameter(std::string key, std::string help, Slider slider, double example);

inline constexpr Slider location_slider{-10, 10};
inline constexpr Slider variance_slider{0.01, 100, true};

}  // namespace noiselens

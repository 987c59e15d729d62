#pragma once

#include <string_view>

#include "noiselens/scenario.h"

namespace noiselens {

/// The newest format of scenario files, and the one that is written.
inline constexpr int scenario_format = 1;

/// As `parse_scenario`, but a file without noise gets `default_noise`, if that is not empty.
Scenario parse_scenario(std::string_view bytes, std::string_view source,
                        const std::vector<NoiseSpec>& default_noise);

}  // namespace noiselens

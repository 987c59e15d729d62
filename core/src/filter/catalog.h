#pragma once

#include <span>
#include <string_view>

#include "base/parameter.h"
#include "noiselens/noise.h"

namespace noiselens {

/// In the order in which results list them.
std::span<const Description> filter_kinds();

/// Throws `InputError` for an unknown name.
const Description& filter_kind(std::string_view name);

/// The filter to use when the user names none.
inline constexpr std::string_view default_filter = "moment";

}  // namespace noiselens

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

enum class FilterGroup { paper, rivals, ours };

FilterGroup filter_group(std::string_view name);

/// A study that names no filters runs so many, from the first.
inline constexpr std::size_t default_study_filters = 6;

/// The filter to use when the user and the scenario name none.
inline constexpr std::string_view default_filter = "moment";

}  // namespace noiselens

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/log_format.h"

// Calendar dates, without a time of day.
namespace noiselens {

/// Days from 1970, for a date in lower case. `order` counts only where the text leaves it open.
std::optional<std::int64_t> parse_date(std::string_view text, TimeFormat order);

/// As in 2024-01-31.
std::string date_text(std::int64_t days);

}  // namespace noiselens

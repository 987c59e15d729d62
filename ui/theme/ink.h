#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace noiselens {

/// A colour by its meaning. The theme turns it into a colour, in light or dark.
enum class Ink : std::uint8_t {
  strong,  ///< text, and the truth
  muted,   ///< secondary text, readings and samples
  accent,  ///< the noise, and whatever belongs to no filter
  good,
  warning,
  bad,
  first_filter,  ///< those of the other filters follow it
};

/// A filter's one colour and one name. Both throw `InputError` for an unknown filter.
Ink filter_ink(std::string_view filter);
std::string filter_title(std::string_view filter);

}  // namespace noiselens

#pragma once

#include <string>
#include <string_view>

namespace noiselens {

/// What to call the example where a file's name would stand.
inline constexpr std::string_view example_log_name = "Simulated range sensor";

/// The CSV text of a simulated log, labelled as such: a range sensor with spiky noise on a target
/// of the "constant-velocity" model, with the columns t, y and truth. It is the same each time.
std::string example_log();

}  // namespace noiselens

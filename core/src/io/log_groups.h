#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>

#include "io/log_reader.h"

// A log that holds a run for each value of one column.
namespace noiselens {

/// Visits each group's rows as a log of their own, with only the sources that they have, or the
/// whole of a log without groups. An `InputError` gets the group's name.
void for_each_group(const LoadedLog& loaded, const std::function<void(const Log&)>& visit);

/// For messages, as in `tag "0A"`. Empty if there are no groups.
std::string group_text(const LogFormat& format, std::span<const std::string> group_names,
                       std::size_t group);

}  // namespace noiselens

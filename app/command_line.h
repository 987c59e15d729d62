#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/command.h"

namespace noiselens {

/// `words` are those after the command's name. Empty once it has answered --help or --version.
/// Throws `InputError` for bad usage.
std::optional<Arguments> parse_command_line(const Command& command, std::vector<std::string> words);

}  // namespace noiselens

#pragma once

#include <filesystem>
#include <string_view>

namespace noiselens {

/// Replaces the file atomically: on a failure it throws `WriteError`, and the old file stays whole.
void write_file(const std::filesystem::path& path, std::string_view content);

}  // namespace noiselens

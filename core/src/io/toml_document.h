#pragma once

#include <toml++/toml.h>

#include <string>

namespace noiselens {

/// `toml::parse` for any UTF-8 text. Throws `toml::parse_error` or `InputError`.
toml::table parse_toml(const std::string& text);

}  // namespace noiselens

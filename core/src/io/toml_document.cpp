#include "io/toml_document.h"

#include <algorithm>

#include "base/strings.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

bool beyond_ascii(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

// toml++ 3.3 has undefined behaviour when it asks whether a letter such as é is a space. It asks
// outside strings and comments, and where a backslash continues a string on the next line.
toml::table parse_guarded(const std::string& text) {
  std::string masked = text;
  std::ranges::replace_if(masked, beyond_ascii, '?');
  toml::table document = toml::parse(masked);  // which takes a ? only in strings and comments
  if (masked == text) {
    return document;
  }
  for (std::size_t at = text.find('\\'); at != std::string::npos; at = text.find('\\', at + 1)) {
    const std::size_t next = text.find_first_not_of(" \t\r\n", at + 1);
    if (next != std::string::npos && beyond_ascii(text[next]) &&
        std::string_view(text).substr(at, next - at).find('\n') != std::string_view::npos) {
      throw InputError(
          "after a line that ends in a backslash, the next must start with an ASCII character; "
          "join the two lines");
    }
  }
  return toml::parse(text);
}

}  // namespace

// Text that is copied from a web page has no-break spaces, which TOML takes only in strings.
toml::table parse_toml(const std::string& text) {
  constexpr std::string_view no_break_space = "\u00A0";
  try {
    return parse_guarded(text);
  } catch (const toml::parse_error&) {
    if (text.find(no_break_space) == std::string::npos) {
      throw;
    }
  }
  return parse_guarded(replaced(text, no_break_space, " "));
}

}  // namespace noiselens

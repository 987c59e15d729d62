#include "io/toml_document.h"

#include <algorithm>
#include <array>
#include <bit>

#include "base/strings.h"

namespace noiselens {
namespace {

bool beyond_ascii(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

/// The first character of the text as an escape of TOML, and the number of its bytes.
std::pair<std::string, std::size_t> escaped_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t bytes = std::min<std::size_t>(std::countl_one(lead), text.size());
  std::uint32_t code = lead & (0x7FU >> bytes);
  for (std::size_t i = 1; i < bytes; ++i) {
    code = code << 6U | (static_cast<unsigned char>(text[i]) & 0x3FU);
  }
  std::string escape = "\\U";
  for (unsigned shift = 32; shift > 0; shift -= 4) {
    escape += std::string_view("0123456789ABCDEF")[code >> (shift - 4) & 0xFU];
  }
  return {escape, bytes};
}

/// Valid TOML, with an escape for each letter such as é that comes first after a backslash has
/// continued a string on the next line.
std::string with_continuations_escaped(std::string_view text) {
  std::string result;
  const auto copy = [&](std::size_t count) {
    result += text.substr(0, count);
    text.remove_prefix(std::min(count, text.size()));
  };
  std::string_view closer;  // of the string or comment that is open
  while (!text.empty()) {
    if (closer.empty()) {
      static constexpr std::array<std::string_view, 5> openers{R"(""")", "'''", "\"", "'", "#"};
      const auto* opener =
          std::ranges::find_if(openers, [&](auto each) { return text.starts_with(each); });
      closer = opener == openers.end() ? "" : (*opener == "#" ? "\n" : *opener);
      copy(std::max<std::size_t>(closer.size(), 1));
    } else if (text.starts_with(closer)) {
      // A long string may end in quotation marks of its own.
      copy(closer.size() == 1 ? 1 : text.find_first_not_of(closer.front()));
      closer = {};
    } else if (text.front() == '\\' && closer.front() == '"') {
      const std::size_t next = text.find_first_not_of(" \t\r\n", 1);
      copy(std::max<std::size_t>(next, 2));
      if (next > 1 && !text.empty() && beyond_ascii(text.front())) {
        const auto [escape, bytes] = escaped_character(text);
        result += escape;
        text.remove_prefix(bytes);
      }
    } else {
      copy(1);
    }
  }
  return result;
}

// toml++ 3.3 has undefined behaviour when it asks whether a letter such as é is a space. It asks
// outside strings and comments, and where a backslash continues a string on the next line.
toml::table parse_guarded(const std::string& text) {
  std::string masked = text;
  std::ranges::replace_if(masked, beyond_ascii, '?');
  toml::table document = toml::parse(masked);  // which takes a ? only in strings and comments
  if (masked == text) {
    return document;  // moved, since a copy would forget on which lines its keys stand
  }
  return toml::parse(with_continuations_escaped(text));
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

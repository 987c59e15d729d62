#pragma once

#include <string>
#include <string_view>
#include <vector>

// Taking UTF-8 text apart. Nothing here depends on the locale.
namespace noiselens {

constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

constexpr bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

/// Whether the byte is a later one of a UTF-8 character.
constexpr bool continues_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// Without the spaces at both ends, no-break and zero-width ones included.
std::string_view trimmed(std::string_view text);

/// Only ASCII letters change.
std::string lower_case(std::string_view text);

/// The parts, trimmed. Empty text is one empty part.
std::vector<std::string> split(std::string_view text, char separator);

std::string replaced(std::string text, std::string_view from, std::string_view to);

/// With control characters made spaces, so that it cannot steer a terminal.
std::string printable(std::string_view text);

/// A user's text for a message: printable, cut short if long, and in quotation marks.
std::string in_quotes(std::string_view text);

/// "1 row" or "2 rows".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace noiselens

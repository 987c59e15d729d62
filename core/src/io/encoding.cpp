#include "io/encoding.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "base/strings.h"
#include "noiselens/error.h"

namespace noiselens {

std::string sniff_encoding(std::string_view first_bytes) {
  using namespace std::string_view_literals;
  if (first_bytes.starts_with("\xFF\xFE\0\0"sv)) {
    return "UTF-32LE";
  }
  if (first_bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return "UTF-32BE";
  }
  // In UTF-16, every other byte of digits and Latin letters is zero.
  const std::size_t pairs = std::min<std::size_t>(first_bytes.size() / 2, 256);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < 2 * pairs; ++i) {
    zeros[i % 2] += first_bytes[i] == '\0' && first_bytes[i ^ 1U] != '\0' ? 1 : 0;
  }
  if (first_bytes.starts_with("\xFF\xFE") || 2 * zeros[1] > pairs) {
    return "UTF-16LE";
  }
  return first_bytes.starts_with("\xFE\xFF") || 2 * zeros[0] > pairs ? "UTF-16BE" : "UTF-8";
}

bool is_utf8(std::string_view bytes) {
  static constexpr std::array<std::uint32_t, 4> least{0, 0x80, 0x800, 0x10000};
  for (std::size_t i = 0; i < bytes.size();) {
    std::uint32_t code = static_cast<unsigned char>(bytes[i++]);
    if (code < 0x80) {
      continue;
    }
    const std::size_t more = code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : 1;
    if (code < 0xC0 || code > 0xF4 || i + more > bytes.size()) {
      return false;
    }
    code &= 0x3FU >> more;
    for (const char byte : bytes.substr(i, more)) {
      if (!continues_character(byte)) {
        return false;
      }
      code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    i += more;
    if (code < least[more] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
      return false;
    }
  }
  return true;
}

Decoder::Decoder(const std::string& encoding) : converter_(iconv_open("UTF-8", encoding.c_str())) {
  if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
    throw InputError("unknown encoding " + in_quotes(encoding) +
                     "; allowed are UTF-8, UTF-16LE, UTF-16BE, Windows-1252 and the others that "
                     "`iconv -l` lists");
  }
  const std::string name = lower_case(encoding);
  unit_ = name.starts_with("utf-16") ? 2 : name.starts_with("utf-32") ? 4 : 1;
}

Decoder::~Decoder() { iconv_close(converter_); }

void Decoder::decode(std::string_view bytes, std::string& text) {
  unfinished_.append(bytes);
  char* in = unfinished_.data();
  std::size_t left = unfinished_.size();
  std::array<char, 4096> block{};
  while (left > 0) {
    char* out = block.data();
    std::size_t room = block.size();
    const bool stopped = iconv(converter_, &in, &left, &out, &room) == SIZE_MAX;
    const int reason = stopped ? errno : 0;
    text.append(block.data(), out);
    if (reason == EINVAL) {
      break;
    }
    if (reason == EILSEQ) {
      const std::size_t skipped = std::min(unit_, left);
      in += skipped;
      left -= skipped;
      text += "\uFFFD";
    }
  }
  unfinished_.erase(0, unfinished_.size() - left);
}

std::string decode_text(std::string_view bytes) {
  constexpr std::string_view mark = "\uFEFF";
  const std::string encoding = sniff_encoding(bytes);
  bytes.remove_prefix(bytes.starts_with(mark) ? mark.size() : 0);
  if (encoding == "UTF-8" && is_utf8(bytes)) {
    return std::string(bytes);
  }
  std::string text;
  Decoder(encoding == "UTF-8" ? "Windows-1252" : encoding).decode(bytes, text);
  return text.erase(0, text.starts_with(mark) ? mark.size() : 0);
}

}  // namespace noiselens

#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

namespace noiselens {

/// What a byte-order mark or a pattern of zero bytes shows: "UTF-16LE", "UTF-16BE", "UTF-32LE" or
/// "UTF-32BE", and else "UTF-8".
std::string sniff_encoding(std::string_view first_bytes);

bool is_utf8(std::string_view bytes);

/// Turns bytes into UTF-8 as they arrive. What the encoding does not have becomes U+FFFD.
class Decoder {
 public:
  /// Takes the names of iconv. Throws `InputError` for an unknown one.
  explicit Decoder(const std::string& encoding);
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder();

  /// Appends to `text`, and keeps the start of an unfinished character for the next call.
  void decode(std::string_view bytes, std::string& text);

 private:
  iconv_t converter_;
  std::size_t unit_;  ///< bytes to skip after an invalid one
  std::string unfinished_;
};

/// A whole file as UTF-8 with no byte-order mark. Bytes that are no Unicode are Windows-1252.
std::string decode_text(std::string_view bytes);

}  // namespace noiselens

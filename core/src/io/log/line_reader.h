#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "io/byte_source.h"
#include "io/encoding.h"
#include "io/gzip.h"

namespace noiselens {

struct LogLine {
  std::string_view text;   ///< UTF-8, without the line end
  std::size_t number = 0;  ///< from 1
  bool ended = true;       ///< false for a last line that may have been cut off
};

/// How a message about one line of a source starts, as in "log.csv, line 3".
std::string place_text(std::string_view source, std::size_t line);

/// The warning for a last line that cannot be read.
std::string half_written_text(const LogLine& line);

/// Cuts a source into lines, whatever its packing, encoding and line ends. A cell in quotation
/// marks that spans several lines makes them one. Throws `InputError` or `Cancelled`.
class LineReader {
 public:
  /// Without `encoding` it is detected, and a line that is no Unicode is Windows-1252.
  LineReader(ByteSource& source, const std::optional<std::string>& encoding);

  /// Valid until the next call; null at the end.
  const LogLine* next();

  /// Whether a line or the end has arrived by then.
  bool ready_by(std::chrono::steady_clock::time_point deadline);

  /// As far as the lines so far show.
  [[nodiscard]] const std::string& encoding() const { return encoding_; }

 private:
  void fill();
  std::optional<std::string_view> next_bytes();
  void start_decoding(std::string_view first_bytes);
  void skip_line_feed();
  bool cut(LogLine& line);
  std::string_view cleaned(std::string_view text);
  void join_quoted_lines();
  [[noreturn]] void refuse_length(std::size_t line) const;

  ByteSource& source_;
  std::string encoding_;  ///< empty until the first bytes are there
  std::optional<Unpacker> unpacker_;
  std::optional<Decoder> decoder_;
  bool started_ = false;
  std::string first_bytes_;
  std::string buffer_;
  std::size_t start_ = 0;
  std::size_t count_ = 0;
  bool exhausted_ = false;
  bool after_return_ = false;
  bool has_quotes_ = false;
  std::string recoded_;
  std::string joined_;
  LogLine line_;
};

}  // namespace noiselens

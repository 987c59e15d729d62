#include "io/log/line_reader.h"

#include <algorithm>
#include <array>

#include "base/strings.h"
#include "io/log/cells.h"
#include "io/log_format.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t most_lines_in_a_cell = 100;

/// What a logger that lost power, or DOS, leaves at the end of a file.
constexpr std::string_view end_padding = "\0\x1A"sv;

enum ByteClass : unsigned char { line_end_byte = 1, quote_byte = 2, unusual_byte = 4 };

constexpr auto byte_classes = [] {
  std::array<unsigned char, 256> classes{};
  std::fill(classes.begin() + 0x80, classes.end(), unusual_byte);
  classes[0] = classes[0x1A] = unusual_byte;
  classes['\n'] = classes['\r'] = line_end_byte;
  classes['"'] = quote_byte;
  return classes;
}();

bool is_binary(std::string_view bytes) {
  bytes = bytes.substr(0, bytes.substr(0, 512).find_last_not_of(end_padding) + 1);
  const auto controls = std::count_if(bytes.begin(), bytes.end(), [](char letter) {
    return static_cast<unsigned char>(letter) < '\t';
  });
  return bytes.starts_with("PK\3\4") || is_gzip(bytes) || 4 * controls > std::ssize(bytes);
}

/// Whether the text ends inside quotation marks. Only one at a cell's start opens them, so that
/// inches and seconds of arc do not.
bool ends_in_quotes(std::string_view text) {
  bool inside = false;
  char before = ',';
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"' && !inside) {
      inside = ",;\t|"sv.find(before) != std::string_view::npos;
    } else if (text[i] == '"') {
      inside = text.substr(i + 1).starts_with('"');
      i += inside ? 1 : 0;
    }
    before = text[i] == ' ' ? before : text[i];
  }
  return inside;
}

}  // namespace

std::string place_text(std::string_view source, std::size_t line) {
  return std::string(source) + ", line " + std::to_string(line);
}

std::string half_written_text(const LogLine& line) {
  return "the last line, " + in_quotes(line.text) + ", looks half-written and is skipped";
}

LineReader::LineReader(ByteSource& source, const std::optional<std::string>& encoding)
    : source_(source), encoding_(encoding.value_or("")) {
  if (!encoding_.empty()) {
    decoder_.emplace(encoding_);
  }
}

const LogLine* LineReader::next() {
  if (!cut(line_)) {
    return nullptr;
  }
  if (has_quotes_ && !is_comment(line_.text) && ends_in_quotes(line_.text)) {
    join_quoted_lines();
  }
  return &line_;
}

bool LineReader::ready_by(std::chrono::steady_clock::time_point deadline) {
  for (;; fill()) {
    skip_line_feed();
    if (exhausted_ || buffer_.find_first_of("\r\n", start_) != std::string::npos) {
      return true;
    }
    if ((!unpacker_ || unpacker_->needs_bytes()) && !source_.ready_by(deadline)) {
      return false;
    }
  }
}

void LineReader::fill() {
  buffer_.erase(0, std::exchange(start_, 0));
  if (buffer_.size() > limits::log_line_bytes) {
    refuse_length(count_ + 1);
  }
  const std::optional<std::string_view> next = next_bytes();
  const std::string_view bytes = next.value_or("");
  exhausted_ = !next;
  if (encoding_.empty() && (exhausted_ || !bytes.empty())) {
    start_decoding(bytes);
  }
  if (decoder_) {
    decoder_->decode(bytes, buffer_);
  } else {
    buffer_.append(bytes);
  }
}

/// Empty at the end. While unpacking, there may be no bytes before that.
std::optional<std::string_view> LineReader::next_bytes() {
  if (unpacker_ && !unpacker_->needs_bytes()) {
    source_.check_stop();
    return unpacker_->unpack();
  }
  std::string_view bytes = source_.read();
  if (!std::exchange(started_, true)) {
    if (bytes.size() == 1) {  // a mark has two or more
      first_bytes_ = bytes;
      bytes = first_bytes_.append(source_.read());
    }
    if (is_gzip(bytes)) {
      unpacker_.emplace(source_.name());
    }
  }
  if (unpacker_) {
    unpacker_->feed(bytes);
  }
  if (bytes.empty()) {
    return std::nullopt;
  }
  return unpacker_ ? unpacker_->unpack() : bytes;
}

void LineReader::start_decoding(std::string_view first_bytes) {
  encoding_ = sniff_encoding(first_bytes);
  if (encoding_ != "UTF-8") {
    decoder_.emplace(encoding_);
  } else if (is_binary(first_bytes)) {
    throw InputError(source_.name() +
                     " is not text. Unpack an archive first, and save a workbook as CSV");
  }
}

void LineReader::skip_line_feed() {
  if (after_return_ && start_ < buffer_.size()) {
    start_ += buffer_[start_] == '\n' ? 1 : 0;
    after_return_ = false;
  }
}

bool LineReader::cut(LogLine& line) {
  std::size_t length = 0;
  unsigned seen = 0;
  std::string_view rest;
  for (;; fill()) {
    skip_line_feed();
    rest = std::string_view(buffer_).substr(start_);
    // Eight bytes to a branch, as long as no line ends among them.
    for (; length + 8 <= rest.size(); length += 8) {
      unsigned classes = 0;
      for (std::size_t i = 0; i < 8; ++i) {
        classes |= byte_classes[static_cast<unsigned char>(rest[length + i])];
      }
      if ((classes & line_end_byte) != 0) {
        break;
      }
      seen |= classes;
    }
    for (; length < rest.size() && (seen & line_end_byte) == 0; ++length) {
      seen |= byte_classes[static_cast<unsigned char>(rest[length])];
    }
    if ((seen & line_end_byte) != 0 || exhausted_) {
      break;
    }
  }
  if (length == 0) {
    return false;
  }
  start_ += length;
  after_return_ = rest[length - 1] == '\r';
  has_quotes_ = (seen & quote_byte) != 0;
  line.number = ++count_;
  line.ended = (seen & line_end_byte) != 0;
  line.text = rest.substr(0, length - (line.ended ? 1 : 0));
  if (line.text.size() > limits::log_line_bytes) {
    refuse_length(count_);
  }
  if ((seen & unusual_byte) != 0) {
    line.text = cleaned(line.text);
  }
  return true;
}

std::string_view LineReader::cleaned(std::string_view text) {
  constexpr std::string_view mark = "\uFEFF";
  text = text.substr(0, text.find_last_not_of(end_padding) + 1);
  while (text.starts_with(mark)) {
    text.remove_prefix(mark.size());
  }
  recoded_.clear();
  if (is_utf8(text)) {
    recoded_ = text;
  } else {
    encoding_ = "Windows-1252";
    Decoder(encoding_).decode(text, recoded_);
  }
  std::replace(recoded_.begin(), recoded_.end(), '\0', ' ');  // pads cells of a fixed width
  return recoded_;
}

void LineReader::join_quoted_lines() {
  joined_ = line_.text;
  for (LogLine more; line_.ended && ends_in_quotes(joined_);) {
    if (count_ - line_.number >= most_lines_in_a_cell || !cut(more) ||
        (!more.ended && more.text.find('"') == std::string_view::npos)) {
      throw InputError(place_text(source_.name(), line_.number) +
                       ": a quotation mark opens a cell, but none closes it");
    }
    joined_.append(" ").append(more.text);
    line_.ended = more.ended;
    if (joined_.size() > limits::log_line_bytes) {
      refuse_length(line_.number);
    }
  }
  line_.text = joined_;
}

void LineReader::refuse_length(std::size_t line) const {
  throw InputError(place_text(source_.name(), line) + " is longer than the " +
                   std::to_string(limits::log_line_bytes) + " bytes that a line may have");
}

}  // namespace noiselens

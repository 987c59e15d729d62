#include "io/gzip.h"

#include <new>

#include "io/log_format.h"
#include "noiselens/error.h"

namespace noiselens {

Unpacker::Unpacker(std::string source)
    : source_(std::move(source)), block_(std::size_t{1} << 16U, '\0') {
  constexpr int gzip_header = 16;
  if (inflateInit2(&stream_, MAX_WBITS + gzip_header) != Z_OK) {
    throw std::bad_alloc();
  }
}

Unpacker::~Unpacker() { inflateEnd(&stream_); }

void Unpacker::feed(std::string_view bytes) {
  if (bytes.empty() && !between_members_) {
    throw InputError(source_ + " is gzip that is cut short; `zcat` unpacks what is there");
  }
  packed_ = bytes;
  packed_bytes_ += bytes.size();
  stream_.next_in = reinterpret_cast<Bytef*>(packed_.data());
  stream_.avail_in = packed_.size();
}

std::string_view Unpacker::unpack() {
  if (between_members_) {
    for (; stream_.avail_in > 0 && *stream_.next_in == 0; --stream_.avail_in) {
      ++stream_.next_in;  // the padding of a tape or a memory card
    }
    if (stream_.avail_in == 0) {
      return {};
    }
    inflateReset(&stream_);
  }
  stream_.next_out = reinterpret_cast<Bytef*>(block_.data());
  stream_.avail_out = block_.size();
  const int status = inflate(&stream_, Z_NO_FLUSH);
  if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
    throw InputError(source_ + " is gzip that is damaged");
  }
  between_members_ = status == Z_STREAM_END;
  block_was_full_ = stream_.avail_out == 0 && !between_members_;
  const std::size_t count = block_.size() - stream_.avail_out;
  unpacked_bytes_ += count;
  if (unpacked_bytes_ > limits::gzip_free_bytes + limits::gzip_ratio * packed_bytes_) {
    throw InputError(source_ + " unpacks to more than the " + std::to_string(limits::gzip_ratio) +
                     " times its size that gzip may; if that is meant, unpack it with `zcat`");
  }
  return std::string_view(block_).substr(0, count);
}

}  // namespace noiselens

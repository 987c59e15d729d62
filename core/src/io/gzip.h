#pragma once

#include <zlib.h>

#include <string>
#include <string_view>

namespace noiselens {

inline bool is_gzip(std::string_view first_bytes) { return first_bytes.starts_with("\x1F\x8B"); }

/// Unpacks gzip as it arrives, a block at a time. Throws `InputError`.
class Unpacker {
 public:
  /// `source` is the name for messages.
  explicit Unpacker(std::string source);
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;
  ~Unpacker();

  /// Whether all that was fed has been unpacked.
  [[nodiscard]] bool needs_bytes() const { return stream_.avail_in == 0 && !block_was_full_; }

  /// No bytes mean the end.
  void feed(std::string_view bytes);

  /// Valid until the next call. It may be empty before the end.
  std::string_view unpack();

 private:
  std::string source_;
  z_stream stream_{};
  std::string packed_;
  std::string block_;
  std::size_t packed_bytes_ = 0;
  std::size_t unpacked_bytes_ = 0;
  bool block_was_full_ = false;
  bool between_members_ = false;  ///< joined files are one member each
};

}  // namespace noiselens

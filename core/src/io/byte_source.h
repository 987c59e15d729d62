#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

#include "io/descriptor.h"

namespace noiselens {

/// The bytes of a file, a pipe or a text, which can be read again from the start.
/// Throws `InputError` if they cannot be read, and `Cancelled` once it is stopped.
class ByteSource {
 public:
  /// "-" is standard input.
  static ByteSource file(const std::filesystem::path& path);
  static ByteSource text(std::string bytes, std::string name);

  /// For messages.
  [[nodiscard]] const std::string& name() const { return name_; }

  /// The next bytes, valid until the next call; none at the end. On a pipe it waits for some.
  std::string_view read();

  /// Whether `read` would return by then. Only a pipe can say no.
  bool ready_by(std::chrono::steady_clock::time_point deadline);

  /// A pipe does this from memory, so only until `stop_keeping`.
  void rewind();
  void stop_keeping() { keeping_ = false; }

  /// How many bytes of a pipe are held for `rewind`.
  [[nodiscard]] std::size_t kept() const { return file_ ? kept_.size() : 0; }

  /// The share that has been read, where the size is known.
  [[nodiscard]] std::optional<double> progress() const;

  void stop_on(std::stop_token stop) { stop_ = std::move(stop); }
  void check_stop() const;

  /// Called before a wait for a pipe, so that results so far can be handed on.
  void before_waiting(std::function<void()> action) { before_waiting_ = std::move(action); }

 private:
  [[noreturn]] void fail(int code) const;

  std::string name_;
  Descriptor file_;
  std::optional<off_t> start_;  ///< of a regular file
  std::size_t size_ = 0;
  std::size_t position_ = 0;
  bool keeping_ = true;
  bool ended_ = false;
  std::string kept_;
  std::string block_;
  std::stop_token stop_;
  std::function<void()> before_waiting_;
};

}  // namespace noiselens

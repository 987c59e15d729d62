#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "io/descriptor.h"
#include "noiselens/error.h"

namespace noiselens {

/// The reader of a pipe has gone, as `head` does when it has enough.
class PipeClosed : public WriteError {
 public:
  using WriteError::WriteError;
};

/// A file that is written piece by piece, and takes its place whole in `commit`. Until then it has
/// no name, so neither a failure nor a signal leaves anything behind. It keeps the old file's mode
/// and follows symbolic links. Devices and pipes are written directly. Throws `WriteError`.
/// It has cache lines of its own, since one thread may write while another works beside it.
class alignas(64) OutputFile {
 public:
  /// Standard output.
  OutputFile();
  explicit OutputFile(const std::filesystem::path& path);

  void write(std::string_view content);

  /// Hands on what was written, for a reader at the other end of a pipe.
  void flush();

  void commit();

  [[nodiscard]] bool is_terminal() const;

 private:
  [[noreturn]] void fail(int code) const;
  void open_unnamed();
  void write_all(int descriptor, std::string_view content) const;
  void copy_to(const std::filesystem::path& path) const;

  std::string name_;
  std::filesystem::path target_;  ///< empty when writing directly
  Descriptor file_;
  std::string pending_;
};

/// Replaces the file atomically: on a failure it throws `WriteError`, and the old file stays whole.
void write_file(const std::filesystem::path& path, std::string_view content);

}  // namespace noiselens

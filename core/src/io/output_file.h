#pragma once

#include <filesystem>
#include <optional>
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
/// no name, so neither a failure nor a signal leaves anything behind. It keeps the old file's
/// permissions and follows symbolic links. Devices and pipes are written directly. Throws
/// `WriteError`. It has cache lines of its own, since one thread may write while another works
/// beside it.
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

/// What the paths to one file have in common.
struct FileIdentity {
  dev_t device = 0;
  ino_t inode = 0;         ///< of the folder, for a file that is not there yet
  std::string new_name{};  ///< of such a file
  int descriptor = -1;     ///< where the path is one such as /dev/stdout

  [[nodiscard]] bool is(const FileIdentity& other) const {
    return device == other.device && inode == other.inode && new_name == other.new_name;
  }
};

/// Empty for a device or a pipe, in which nothing can be replaced.
std::optional<FileIdentity> file_identity(const std::filesystem::path& path);

/// Replaces the file atomically: on a failure it throws `WriteError`, and the old file stays whole.
void write_file(const std::filesystem::path& path, std::string_view content);

}  // namespace noiselens

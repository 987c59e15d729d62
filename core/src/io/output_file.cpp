#include "io/output_file.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <cerrno>
#include <charconv>
#include <csignal>
#include <random>

#include "base/platform.h"
#include "base/strings.h"

namespace noiselens {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t write_block = std::size_t{1} << 16U;
constexpr mode_t new_file_mode = 0666;  // less the umask

/// Holds signals back from this thread for its lifetime.
class HeldSignals {
 public:
  explicit HeldSignals(std::initializer_list<int> signals) {
    sigemptyset(&held_);
    for (const int signal : signals) {
      sigaddset(&held_, signal);
    }
    pthread_sigmask(SIG_BLOCK, &held_, &before_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

  void discard_one() const { platform::discard_pending_signal(held_); }

 private:
  sigset_t held_{};
  sigset_t before_{};
};

HeldSignals hold_interrupts() { return HeldSignals({SIGINT, SIGTERM, SIGHUP, SIGQUIT}); }

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : fs::path(".");
}

fs::path scratch_beside(const fs::path& path) {
  return folder_of(path) / (".noiselens-" + std::to_string(std::random_device()()));
}

/// The descriptor that a path such as /dev/fd/1 stands for, or -1.
int own_descriptor(const fs::path& path) {
  std::error_code ignored;
  int descriptor = -1;
  if (fs::equivalent(folder_of(path), platform::descriptor_folder(), ignored)) {
    const std::string digits = path.filename().string();
    std::from_chars(digits.data(), digits.data() + digits.size(), descriptor);
  }
  return descriptor;
}

/// Where the links lead, even if nothing is there yet.
fs::path followed(fs::path path) {
  constexpr int most_links = 40;
  std::error_code code;
  for (int i = 0; i < most_links && own_descriptor(path) < 0 && fs::is_symlink(path, code); ++i) {
    path = folder_of(path) / fs::read_symlink(path, code);
  }
  return path;
}

/// Gives the new file the old one's owner, mode and access control list. Returns false, with
/// `errno` set, if it would be open to more people than that was.
bool take_permissions(int descriptor, const fs::path& old_file) {
  struct stat old {};
  if (stat(old_file.c_str(), &old) != 0) {
    return true;
  }
  // Only root may keep another's ownership, and only a member that of a group.
  const bool same_group = fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
                          fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) == 0;
  if (!platform::copy_access_list(old_file, descriptor)) {
    return false;
  }
  mode_t mode = old.st_mode & ALLPERMS;
  if (!same_group) {
    mode &= ~S_IRWXG | (mode & S_IRWXO) << 3U;  // the new group gets no more than anyone had
  }
  fchmod(descriptor, mode);  // some file systems have no modes at all
  return true;
}

/// Without this, a loss of power could undo the renaming.
void sync_folder(const fs::path& folder) {
  if (const Descriptor opened(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)); opened) {
    fsync(opened.get());
  }
}

}  // namespace

OutputFile::OutputFile()
    : name_("standard output"), file_(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3)) {
  if (!file_) {
    fail(errno);
  }
}

OutputFile::OutputFile(const fs::path& path) : name_(printable(path.string())) {
  const fs::path target = followed(path);
  struct stat old {};
  const bool exists = stat(target.c_str(), &old) == 0;
  if (!exists && (errno != ENOENT || !target.has_filename())) {
    fail(errno);
  }
  if (const int descriptor = own_descriptor(target); descriptor >= 0) {
    file_ = Descriptor(fcntl(descriptor, F_DUPFD_CLOEXEC, 3));
  } else if (exists && !S_ISREG(old.st_mode)) {
    file_ = Descriptor(open(target.c_str(), O_WRONLY | O_CLOEXEC));
  } else if (!exists || faccessat(AT_FDCWD, target.c_str(), W_OK, AT_EACCESS) == 0) {
    target_ = target;
    open_unnamed();
  }
  if (!file_) {
    fail(errno);
  }
}

void OutputFile::open_unnamed() {
  file_ = Descriptor(platform::open_unnamed_file(folder_of(target_), new_file_mode));
  if (file_) {
    return;
  }
  // A file that is unlinked at once does nearly as well.
  const HeldSignals held = hold_interrupts();
  const fs::path scratch = scratch_beside(target_);
  file_ = Descriptor(open(scratch.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, new_file_mode));
  if (!file_) {
    fail(errno);
  }
  unlink(scratch.c_str());
}

void OutputFile::write(std::string_view content) {
  if (pending_.size() + content.size() >= write_block) {
    flush();
  }
  if (content.size() >= write_block) {
    write_all(file_.get(), content);
  } else {
    pending_.append(content);
  }
}

void OutputFile::flush() {
  if (!pending_.empty()) {
    write_all(file_.get(), pending_);
    pending_.clear();
  }
}

void OutputFile::commit() {
  flush();
  if (target_.empty()) {
    return;
  }
  if (!take_permissions(file_.get(), target_) || (fsync(file_.get()) != 0 && errno != EINVAL)) {
    fail(errno);
  }
  // A link cannot replace a file, so the new one has a scratch name for a moment.
  const HeldSignals held = hold_interrupts();
  const fs::path scratch = scratch_beside(target_);
  try {
    if (!platform::link_unnamed_file(file_.get(), scratch)) {
      copy_to(scratch);
    }
    if (rename(scratch.c_str(), target_.c_str()) != 0) {
      fail(errno);
    }
  } catch (...) {
    unlink(scratch.c_str());
    throw;
  }
  sync_folder(folder_of(target_));
}

bool OutputFile::is_terminal() const { return isatty(file_.get()) != 0; }

void OutputFile::fail(int code) const {
  const std::string message = "cannot write " + name_ + ": " + system_message(code);
  if (code == EPIPE) {
    throw PipeClosed(message);
  }
  throw WriteError(message);
}

void OutputFile::write_all(int descriptor, std::string_view content) const {
  const HeldSignals held({SIGPIPE, SIGXFSZ});  // each would end the program in place of an error
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written >= 0) {
      content.remove_prefix(written);
    } else if (const int code = errno; code == EAGAIN) {
      pollfd writable{.fd = descriptor, .events = POLLOUT, .revents = 0};
      poll(&writable, 1, -1);
    } else if (code != EINTR) {
      held.discard_one();
      fail(code);
    }
  }
}

void OutputFile::copy_to(const fs::path& path) const {
  const mode_t mode = access(target_.c_str(), F_OK) == 0 ? S_IRUSR | S_IWUSR : new_file_mode;
  const Descriptor copy(open(path.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode));
  if (!copy || !take_permissions(copy.get(), target_)) {
    fail(errno);
  }
  std::string block(write_block, '\0');
  off_t offset = 0;
  while (const ssize_t count = pread(file_.get(), block.data(), block.size(), offset)) {
    if (count < 0) {
      fail(errno);
    }
    write_all(copy.get(), std::string_view(block).substr(0, count));
    offset += count;
  }
  if (fsync(copy.get()) != 0 && errno != EINVAL) {
    fail(errno);
  }
}

std::optional<FileIdentity> file_identity(const fs::path& path) {
  const fs::path target = followed(path);
  struct stat status {};
  if (stat(target.c_str(), &status) == 0) {
    const FileIdentity file{status.st_dev, status.st_ino, {}, own_descriptor(target)};
    return S_ISREG(status.st_mode) ? std::optional(file) : std::nullopt;
  }
  if (stat(folder_of(target).c_str(), &status) == 0) {
    return FileIdentity{status.st_dev, status.st_ino, target.filename().string()};
  }
  return std::nullopt;
}

void write_file(const fs::path& path, std::string_view content) {
  OutputFile file(path);
  file.write(content);
  file.commit();
}

}  // namespace noiselens

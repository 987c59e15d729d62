#include "io/byte_source.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>

#include "base/strings.h"
#include "noiselens/error.h"

namespace noiselens {
namespace {

constexpr std::size_t read_block = std::size_t{1} << 16U;

}  // namespace

ByteSource ByteSource::file(const std::filesystem::path& path) {
  ByteSource source;
  const bool standard = path == "-";
  source.name_ = standard ? "standard input" : printable(path.string());
  // Without O_NONBLOCK, opening a FIFO would wait for its writer beyond the reach of a stop.
  source.file_ = Descriptor(standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3)
                                     : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  struct stat status {};
  if (!source.file_ || fstat(source.file_.get(), &status) != 0) {
    source.fail(errno);
  }
  if (S_ISDIR(status.st_mode)) {
    source.fail(EISDIR);
  }
  if (S_ISREG(status.st_mode)) {
    source.start_ = lseek(source.file_.get(), 0, SEEK_CUR);
    source.size_ = status.st_size;
  }
  return source;
}

ByteSource ByteSource::text(std::string bytes, std::string name) {
  ByteSource source;
  source.name_ = std::move(name);
  source.size_ = bytes.size();
  source.kept_ = std::move(bytes);
  source.ended_ = true;
  return source;
}

std::string_view ByteSource::read() {
  using namespace std::chrono_literals;
  check_stop();
  if (position_ < kept_.size()) {
    const std::string_view bytes = std::string_view(kept_).substr(position_, read_block);
    position_ += bytes.size();
    return bytes;
  }
  block_.resize(read_block);
  while (!ended_) {
    if (before_waiting_ && !ready_by(std::chrono::steady_clock::now())) {
      before_waiting_();
    }
    if (!ready_by(std::chrono::steady_clock::now() + 1h)) {
      continue;
    }
    const ssize_t count = ::read(file_.get(), block_.data(), block_.size());
    if (count >= 0) {
      const std::string_view bytes = std::string_view(block_).substr(0, count);
      position_ += count;
      if (!start_) {
        ended_ = count == 0;
        kept_.append(keeping_ ? bytes : "");
      }
      return bytes;
    }
    if (errno != EINTR && errno != EAGAIN) {
      fail(errno);
    }
  }
  return {};
}

bool ByteSource::ready_by(std::chrono::steady_clock::time_point deadline) {
  using namespace std::chrono_literals;
  if (start_ || ended_ || position_ < kept_.size()) {
    return true;
  }
  do {
    check_stop();
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
    const std::chrono::milliseconds longest = stop_.stop_possible() ? 50ms : 1h;
    pollfd readable{.fd = file_.get(), .events = POLLIN, .revents = 0};
    if (poll(&readable, 1, static_cast<int>(std::clamp(left, 0ms, longest).count())) > 0) {
      return true;
    }
  } while (std::chrono::steady_clock::now() < deadline);
  return false;
}

void ByteSource::check_stop() const {
  if (stop_.stop_requested()) {
    throw Cancelled();
  }
}

void ByteSource::rewind() {
  position_ = 0;
  if (start_ && lseek(file_.get(), *start_, SEEK_SET) < 0) {
    fail(errno);
  }
}

std::optional<double> ByteSource::progress() const {
  if (size_ == 0) {
    return std::nullopt;
  }
  return std::min(1.0, static_cast<double>(position_) / static_cast<double>(size_));
}

void ByteSource::fail(int code) const {
  throw InputError("cannot read " + name_ + ": " + system_message(code));
}

}  // namespace noiselens

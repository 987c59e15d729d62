#include "base/platform.h"

#ifdef __linux__

#include <fcntl.h>
#include <linux/limits.h>
#include <sys/resource.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

namespace noiselens::platform {

int open_unnamed_file(const std::filesystem::path& folder, mode_t mode) {
  return open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, mode);
}

bool link_unnamed_file(int descriptor, const std::filesystem::path& name) {
  const std::filesystem::path file = descriptor_folder() / std::to_string(descriptor);
  return linkat(AT_FDCWD, file.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool copy_access_list(const std::filesystem::path& model, int descriptor) {
  constexpr const char* attribute = "system.posix_acl_access";
  std::string list(XATTR_SIZE_MAX, '\0');
  const ssize_t size = getxattr(model.c_str(), attribute, list.data(), list.size());
  if (size < 0) {
    fremovexattr(descriptor, attribute);  // which the folder may have handed down
    return true;
  }
  return fsetxattr(descriptor, attribute, list.data(), size, 0) == 0;
}

std::filesystem::path descriptor_folder() { return "/proc/self/fd"; }

void discard_pending_signal(const sigset_t& blocked) {
  const timespec at_once{};
  sigtimedwait(&blocked, nullptr, &at_once);
}

// POSIX has one priority for the whole process, and Linux one for each thread.
void lower_thread_priority() { setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 5); }

bool may_have_display() {
  const auto is_set = [](const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr && *value != '\0';
  };
  return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, is_set);
}

}  // namespace noiselens::platform

#else

namespace noiselens::platform {

int open_unnamed_file(const std::filesystem::path& /*folder*/, mode_t /*mode*/) { return -1; }

bool link_unnamed_file(int /*descriptor*/, const std::filesystem::path& /*name*/) { return false; }

bool copy_access_list(const std::filesystem::path& /*model*/, int /*descriptor*/) { return true; }

std::filesystem::path descriptor_folder() { return "/dev/fd"; }

void discard_pending_signal(const sigset_t& blocked) {
  sigset_t pending;
  sigpending(&pending);
  for (int number = 1; number < NSIG; ++number) {
    if (sigismember(&blocked, number) == 1 && sigismember(&pending, number) == 1) {
      int taken = 0;
      sigwait(&blocked, &taken);
      return;
    }
  }
}

void lower_thread_priority() {}

bool may_have_display() { return true; }

}  // namespace noiselens::platform

#endif

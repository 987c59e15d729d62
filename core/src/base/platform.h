#pragma once

#include <sys/types.h>

#include <csignal>
#include <filesystem>

// All that needs more than POSIX. Each comment ends with what a system other than Linux does.
namespace noiselens::platform {

/// A descriptor of a new file in that folder which has no name, or -1 if the file system cannot
/// make one. Elsewhere: -1.
int open_unnamed_file(const std::filesystem::path& folder, mode_t mode);

/// Gives such a file a name, and returns whether it could. Elsewhere: false.
bool link_unnamed_file(int descriptor, const std::filesystem::path& name);

/// Gives a file the access control list of `model`, or none if that has none. Returns false, with
/// `errno` set, if it cannot. Elsewhere: nothing is copied.
bool copy_access_list(const std::filesystem::path& model, int descriptor);

/// The folder in which a process finds its own descriptors by number. Elsewhere: /dev/fd.
std::filesystem::path descriptor_folder();

/// Takes away one of these signals, which the thread must be blocking, if one is pending.
/// Elsewhere: the same in two steps.
void discard_pending_signal(const sigset_t& blocked);

/// Makes the calling thread, and those that it starts, yield to the others. Elsewhere: nothing.
void lower_thread_priority();

/// False if the environment shows that no window can be opened. Elsewhere: true.
bool may_have_display();

}  // namespace noiselens::platform

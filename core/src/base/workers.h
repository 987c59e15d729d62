#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <stop_token>

namespace noiselens {

/// The number of threads to use for a user's choice, where 0 means all cores. Throws `InputError`.
std::size_t thread_count(int threads);

/// The processor time that the calling thread has used, which a busy machine does not add to.
std::chrono::nanoseconds thread_time();

/// Runs `work` on so many threads at once, the caller's among them. Its token is stopped when
/// `stop` is, or when one of them throws; that exception is rethrown once all have ended.
void run_workers(std::size_t threads, const std::stop_token& stop,
                 const std::function<void(const std::stop_token&)>& work);

}  // namespace noiselens

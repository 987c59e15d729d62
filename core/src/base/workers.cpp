#include "base/workers.h"

#include <algorithm>
#include <ctime>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "base/limits.h"
#include "base/parameter.h"

namespace noiselens {

std::size_t thread_count(int threads) {
  check_value({.key = "", .help = "", .range = {0, limits::threads}}, static_cast<double>(threads),
              "threads");
  return threads > 0 ? static_cast<std::size_t>(threads)
                     : std::max(1U, std::thread::hardware_concurrency());
}

std::chrono::nanoseconds thread_time() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

void run_workers(std::size_t threads, const std::stop_token& stop,
                 const std::function<void(const std::stop_token&)>& work) {
  std::stop_source source;
  const std::stop_callback forward(stop, [&source] { source.request_stop(); });
  std::mutex mutex;
  std::exception_ptr failure;
  const auto guarded = [&] {
    try {
      work(source.get_token());
    } catch (...) {
      const std::scoped_lock lock(mutex);
      failure = failure ? failure : std::current_exception();
      source.request_stop();
    }
  };
  {
    std::vector<std::jthread> others;
    for (std::size_t i = 1; i < threads; ++i) {
      others.emplace_back(guarded);
    }
    guarded();
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace noiselens

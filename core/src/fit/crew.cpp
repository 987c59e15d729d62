#include "fit/crew.h"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "base/workers.h"

namespace noiselens {

Crew::Crew(const FitOptions& options)
    : threads_(thread_count(options.threads)), stop_(options.stop), progress_(options.progress) {}

void Crew::begin_part(double share) {
  report(part_end_);
  part_ = share;
  part_end_ += share;
}

void Crew::report(double done) {
  if (done > done_ && progress_) {
    progress_(std::min(done, 1.0));
  }
  done_ = done;
}

void Crew::each(std::size_t count, double share, const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  run_workers(std::clamp<std::size_t>(count, 1, threads_), stop_, [&](const std::stop_token& stop) {
    for (std::size_t i = next++; i < count && !stop.stop_requested(); i = next++) {
      job(i);
      const std::scoped_lock lock(mutex);
      report(std::min(part_end_, done_ + part_ * share / static_cast<double>(count)));
    }
  });
  if (stop_.stop_requested()) {
    throw Cancelled();
  }
}

}  // namespace noiselens

#include "noiselens/study.h"

#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>

#include "base/workers.h"
#include "study/trial_runner.h"

namespace noiselens {
namespace {

/// Deals out blocks of trials, and adds their tallies in the blocks' own order, so that rounding
/// does not depend on which thread finishes first.
class StudyRun {
 public:
  StudyRun(const Scenario& scenario, const StudyOptions& options)
      : scenario_(scenario),
        options_(options),
        block_size_(scenario.study.steps > 2000 ? 1 : 4),
        blocks_((scenario.study.trials + block_size_ - 1) / block_size_),
        threads_(std::min(thread_count(options.threads), static_cast<std::size_t>(blocks_))),
        first_runner_(std::make_unique<TrialRunner>(scenario)),
        blank_(first_runner_->blank_result()),
        total_(empty_tally()) {}

  StudyResult run() {
    run_workers(threads_, options_.stop, [this](const std::stop_token& stop) { work(stop); });
    return result();
  }

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] Tally empty_tally() const {
    return {blank_.filters.size(), blank_.curve_steps.size()};
  }

  [[nodiscard]] StudyResult result() const {
    StudyResult result = blank_;
    report_tally(total_, scenario_.study, result);
    return result;
  }

  std::unique_ptr<TrialRunner> take_runner() {
    if (const std::scoped_lock lock(mutex_); first_runner_) {
      return std::move(first_runner_);
    }
    return std::make_unique<TrialRunner>(scenario_);
  }

  void work(const std::stop_token& stop) {
    const std::unique_ptr<TrialRunner> runner = take_runner();
    while (const auto block = take_block(stop)) {
      Tally tally = empty_tally();
      const std::int64_t end = std::min((*block + 1) * block_size_, scenario_.study.trials);
      for (std::int64_t trial = *block * block_size_; trial < end; ++trial) {
        if (!runner->run(trial, stop, tally)) {
          return;
        }
      }
      hand_in(*block, std::move(tally));
    }
  }

  std::optional<std::int64_t> take_block(const std::stop_token& stop) {
    // A bound on the blocks that wait for a slow one is a bound on the memory.
    const auto most_ahead = static_cast<std::int64_t>(16 * threads_);
    std::unique_lock lock(mutex_);
    merged_.wait(lock, stop, [&] { return next_block_ - next_to_merge_ < most_ahead; });
    if (stop.stop_requested() || next_block_ == blocks_) {
      return std::nullopt;
    }
    return next_block_++;
  }

  void hand_in(std::int64_t block, Tally tally) {
    const std::scoped_lock lock(mutex_);
    waiting_.emplace(block, std::move(tally));
    while (auto next = waiting_.extract(next_to_merge_)) {
      total_ += next.mapped();
      ++next_to_merge_;
    }
    merged_.notify_all();
    if (options_.progress && total_.trials > reported_trials_ && next_to_merge_ < blocks_ &&
        Clock::now() >= next_report_) {
      options_.progress(result());
      reported_trials_ = total_.trials;
      next_report_ = Clock::now() + std::chrono::milliseconds(33);
    }
  }

  const Scenario& scenario_;
  const StudyOptions& options_;
  std::int64_t block_size_;
  std::int64_t blocks_;
  std::size_t threads_;
  std::unique_ptr<TrialRunner> first_runner_;
  StudyResult blank_;

  std::mutex mutex_;
  std::condition_variable_any merged_;
  std::int64_t next_block_ = 0;
  std::int64_t next_to_merge_ = 0;
  std::map<std::int64_t, Tally> waiting_;
  Tally total_;
  std::int64_t reported_trials_ = 0;
  /// The first report waits for a few blocks, since the interval of four trials is all noise.
  Clock::time_point next_report_ = Clock::now() + std::chrono::milliseconds(15);
};

}  // namespace

StudyResult run_study(const Scenario& scenario, const StudyOptions& options) {
  validate(scenario);
  return StudyRun(scenario, options).run();
}

}  // namespace noiselens

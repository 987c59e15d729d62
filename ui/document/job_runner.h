#pragma once

#include <QObject>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>
#include <vector>

namespace noiselens {

class JobRunner;

/// A running job's line to the window. Its functions may be called from any thread.
class Job {
 public:
  /// Pass it on to the library. It is set once the job is stale, or the user has stopped it.
  [[nodiscard]] std::stop_token stop() const { return stop_; }

  /// Runs `action` on the window's thread, unless the job is stale by then. Order is kept.
  void deliver(std::function<void()> action) const;

  /// The same for a partial result, which replaces an earlier one that is still on its way.
  void deliver_partial(std::function<void()> action) const;

  /// For the status bar: the share that is done, and words such as "140 of 200 trials".
  void report(double share, const QString& text) const;

 private:
  friend class JobRunner;
  Job(JobRunner& runner, std::uint64_t ticket, std::stop_token stop)
      : runner_(&runner), ticket_(ticket), stop_(std::move(stop)) {}

  JobRunner* runner_;
  std::uint64_t ticket_;
  std::stop_token stop_;
};

/// Runs one job at a time on a thread of its own. A newer job makes an older one stale: that one
/// is asked to stop, and nothing more of it is delivered. Only the destructor waits.
///
///     runner.start([this, scenario](const Job& job) {  // copy what the job reads
///       auto result = run_study(scenario, {.stop = job.stop()});
///       job.deliver([this, result] { show(result); });  // use `this` only in here
///     });
class JobRunner : public QObject {
  Q_OBJECT

 public:
  /// `background` work yields the processor to the window and to `quick` work.
  enum class Pace { quick, background };

  explicit JobRunner(Pace pace = Pace::background) : pace_(pace) {}
  ~JobRunner() override;

  void start(std::function<void(const Job&)> work);

  /// Makes the job stale.
  void cancel();

  /// Asks the job to end early, and still delivers what it has.
  void stop();

  /// From `start` until the job's last delivery, or until `cancel`.
  [[nodiscard]] bool busy() const { return busy_; }

 signals:
  void busy_changed(bool busy);
  void progressed(double share, const QString& text);
  /// The job threw something other than `Cancelled`.
  void failed(const QString& message);

 protected:
  void customEvent(QEvent* event) override;

 private:
  friend class Job;
  enum class Sort { final, partial, progress };

  struct Delivery {
    Sort sort;
    std::function<void()> action;
  };

  void post(std::uint64_t ticket, Delivery delivery);
  void serve(const std::stop_token& closing);
  void run(const std::function<void(const Job&)>& work, const Job& job);
  void set_busy(bool busy);
  void make_stale();

  Pace pace_;
  bool busy_ = false;

  std::mutex mutex_;  ///< guards the five members below; only the window's thread sets `ticket_`
  std::condition_variable_any work_arrived_;
  std::uint64_t ticket_ = 0;
  std::stop_source stop_;
  std::function<void(const Job&)> waiting_;
  std::vector<Delivery> mailbox_;

  std::jthread worker_;  ///< last, so that it is joined while the rest still stands
};

}  // namespace noiselens

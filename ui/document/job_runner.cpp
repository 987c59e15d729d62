#include "ui/document/job_runner.h"

#include <QCoreApplication>
#include <QEvent>
#include <utility>

#include "base/platform.h"
#include "noiselens/error.h"

namespace noiselens {

void Job::deliver(std::function<void()> action) const {
  runner_->post(ticket_, {JobRunner::Sort::final, std::move(action)});
}

void Job::deliver_partial(std::function<void()> action) const {
  runner_->post(ticket_, {JobRunner::Sort::partial, std::move(action)});
}

void Job::report(double share, const QString& text) const {
  runner_->post(ticket_,
                {JobRunner::Sort::progress, [runner = runner_, share, words = text.toStdString()] {
                   emit runner->progressed(share, QString::fromStdString(words));
                 }});
}

JobRunner::~JobRunner() { make_stale(); }

void JobRunner::start(std::function<void(const Job&)> work) {
  make_stale();
  {
    const std::scoped_lock lock(mutex_);
    waiting_ = std::move(work);
  }
  if (!worker_.joinable()) {
    worker_ = std::jthread([this](const std::stop_token& closing) { serve(closing); });
  }
  work_arrived_.notify_one();
  set_busy(true);
}

void JobRunner::cancel() {
  make_stale();
  set_busy(false);
}

void JobRunner::stop() {
  const std::scoped_lock lock(mutex_);
  stop_.request_stop();
}

void JobRunner::make_stale() {
  const std::scoped_lock lock(mutex_);
  ++ticket_;
  std::exchange(stop_, {}).request_stop();
  waiting_ = nullptr;
  mailbox_.clear();
}

void JobRunner::set_busy(bool busy) {
  if (std::exchange(busy_, busy) != busy) {
    emit busy_changed(busy);
  }
}

void JobRunner::post(std::uint64_t ticket, Delivery delivery) {
  const std::scoped_lock lock(mutex_);
  if (ticket != ticket_) {
    return;
  }
  // The event carries nothing, so all that crosses threads does so under the mutex.
  if (mailbox_.empty()) {
    QCoreApplication::postEvent(this, new QEvent(QEvent::User));
  }
  if (delivery.sort != Sort::final) {
    std::erase_if(mailbox_, [&](const Delivery& older) { return older.sort == delivery.sort; });
  }
  mailbox_.push_back(std::move(delivery));
}

void JobRunner::customEvent(QEvent* /*event*/) {
  std::unique_lock lock(mutex_);
  const auto deliveries = std::exchange(mailbox_, {});
  const std::uint64_t ticket = ticket_;
  lock.unlock();
  for (const Delivery& delivery : deliveries) {
    // An earlier delivery may have started a newer job.
    if (ticket == ticket_) {
      delivery.action();
    }
  }
}

void JobRunner::serve(const std::stop_token& closing) {
  if (pace_ == Pace::background) {
    platform::lower_thread_priority();
  }
  std::unique_lock lock(mutex_);
  while (work_arrived_.wait(lock, closing, [&] { return waiting_ != nullptr; })) {
    auto work = std::exchange(waiting_, nullptr);
    const Job job(*this, ticket_, stop_.get_token());
    lock.unlock();
    run(work, job);
    work = nullptr;
    lock.lock();
  }
}

void JobRunner::run(const std::function<void(const Job&)>& work, const Job& job) {
  const auto fail = [&](const std::string& message) {
    job.deliver([this, message] { emit failed(QString::fromStdString(message)); });
  };
  try {
    work(job);
  } catch (const Cancelled&) {
    // Whoever stopped the job knows of it.
  } catch (const std::bad_alloc&) {
    fail("there is not enough memory for this");
  } catch (const std::exception& error) {
    fail(error.what());
  }
  job.deliver([this] { set_busy(false); });
}

}  // namespace noiselens

#include "ui/document/job_runner.h"

#include <QSignalSpy>
#include <atomic>
#include <latch>

#include "noiselens/study.h"
#include "support/suite.h"

namespace noiselens::test {

/// Threads without widgets, which is what ThreadSanitizer can judge: Qt is not built for it.
class JobRunnerTest : public QObject {
  Q_OBJECT

 private slots:
  void only_the_newest_job_delivers() {
    JobRunner runner;
    int newest = 0;
    int stale = 0;
    int finished = 0;
    for (int id = 1; id <= 200; ++id) {
      newest = id;
      runner.start([&, id](const Job& job) {
        Scenario scenario = load_scenario("impulsive");
        scenario.study = {.trials = 40, .steps = 20, .filters = {"kf", "moment"}};
        const auto progress = [&](const StudyResult& /*so_far*/) {
          job.deliver_partial([&, id] { stale += id == newest ? 0 : 1; });
        };
        run_study(scenario, {.threads = 2, .stop = job.stop(), .progress = progress});
        job.deliver([&, id] {
          stale += id == newest ? 0 : 1;
          finished = id;
        });
      });
      std::this_thread::sleep_for(std::chrono::microseconds(id % 7 * 300));
      if (id % 3 == 0) {
        QCoreApplication::processEvents();
      }
    }
    QTRY_VERIFY_WITH_TIMEOUT(!runner.busy(), 60'000);
    QCOMPARE(stale, 0);
    QCOMPARE(finished, 200);
  }

  void a_stopped_job_still_delivers_and_a_cancelled_one_does_not() {
    for (const bool cancel : {false, true}) {
      std::latch began(1);
      std::latch posted(1);
      bool delivered = false;
      JobRunner runner;
      runner.start([&](const Job& job) {
        began.count_down();
        wait_for_stop(job);
        job.deliver([&] { delivered = true; });
        posted.count_down();
      });
      began.wait();
      (runner.*(cancel ? &JobRunner::cancel : &JobRunner::stop))();
      posted.wait();
      QCoreApplication::processEvents();
      QCOMPARE(delivered, !cancel);
    }
  }

  void closing_stops_the_job_and_waits_for_it() {
    std::latch began(1);
    std::atomic<bool> ended = false;
    {
      JobRunner runner;
      runner.start([&](const Job& job) {
        began.count_down();
        wait_for_stop(job);
        ended = true;
      });
      began.wait();
    }
    QVERIFY(ended);
  }

  void a_failure_is_reported_with_its_message() {
    JobRunner runner;
    const QSignalSpy failures(&runner, &JobRunner::failed);
    runner.start([](const Job& /*job*/) { throw InputError("the scale is negative"); });
    QTRY_VERIFY(!runner.busy());
    QCOMPARE(failures.size(), 1);
    QCOMPARE(failures[0][0].toString(), "the scale is negative");
  }

 private:
  static void wait_for_stop(const Job& job) {
    while (!job.stop().stop_requested()) {
      std::this_thread::yield();
    }
  }
};

REGISTER_SUITE(JobRunnerTest);

}  // namespace noiselens::test

#include "job_runner_test.moc"

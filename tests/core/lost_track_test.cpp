#include "noiselens/estimate.h"
#include "noiselens/study.h"
#include "support/suite.h"

namespace noiselens::test {

class LostTrackTest : public QObject {
  Q_OBJECT

  static Scenario robust(const char* model = "constant-velocity") {
    return {{model, {{"q", 0.01}}}, {{"student-t", {{"scale", 0.2}, {"dof", 3.0}}}}};
  }

  /// The truth is 5 throughout.
  static Log steady_log() {
    Log log{{1}};
    for (int row = 0; row < 120; ++row) {
      log.readings.values.push_back(5 + 0.2 * std::sin(row * row));
      log.time.push_back(row);
    }
    return log;
  }

 private slots:
  void an_outlier_among_the_first_readings_is_shaken_off() {
    for (const char* model : {"random-walk", "constant-velocity", "constant-acceleration"}) {
      for (const char* filter : {"moment", "dp", "pf"}) {
        for (const int row : {0, 1, 2}) {
          for (const double outlier : {40.0, -1000.0}) {
            Log log = steady_log();
            log.readings.values[row] = outlier;
            const Estimates estimates = estimate(robust(model), filter, log);
            QVERIFY2(
                std::abs(estimates.mean.at(20, 0) - 5) < 1,
                qPrintable(QString::asprintf("%s, %s, row %d, %g", model, filter, row, outlier)));
          }
        }
      }
    }
  }

  void so_is_one_after_a_long_gap() {
    Log log = steady_log();
    std::for_each(log.time.begin() + 50, log.time.end(), [](double& time) { time += 600; });
    log.readings.values[50] = 400;
    const Estimates estimates = estimate(robust(), "moment", log, {.smooth = true});
    QCOMPARE(estimates.summary.events.restarts, 1);
    VERIFY_NEAR(estimates.mean.at(60, 0), 5, 0.5);
    VERIFY_NEAR(estimates.mean.at(40, 0), 5, 0.5);
  }

  void a_burst_is_ignored_and_a_lasting_jump_is_followed() {
    for (const int length : {25, 70}) {
      Log log = steady_log();
      std::fill_n(log.readings.values.begin() + 30, length, 900);
      const Estimates estimates = estimate(robust("random-walk"), "moment", log);
      VERIFY_NEAR(estimates.mean.at(54, 0), 5, 1);
      VERIFY_NEAR(estimates.mean.at(75, 0), length == 70 ? 900 : 5, 1);
    }
  }

  void the_smoother_stops_at_a_restart_and_moves_it_to_the_step() {
    for (const char* model : {"random-walk", "constant-velocity"}) {
      for (const char* filter : {"moment", "dp", "gsf", "pf", "student", "gated"}) {
        Log log = steady_log();
        std::for_each(log.readings.values.begin() + 50, log.readings.values.end(),
                      [](double& reading) { reading += 100; });
        const Estimates smoothed = estimate(robust(model), filter, log, {.smooth = true});
        QVERIFY2(smoothed.summary.events.restarts == 1, filter);
        for (std::size_t row = 0; row < 120; ++row) {
          VERIFY_NEAR(smoothed.mean.at(row, 0), row < 50 ? 5 : 105, 0.3);
          VERIFY_NEAR(smoothed.covariance_at(row, 0, 0), 0, 0.1);
        }
      }
    }
  }

  void the_smoother_skips_an_outlier_that_misled_the_start() {
    Log log = steady_log();
    log.readings.values[0] = 1000;
    const Estimates smoothed = estimate(robust(), "moment", log, {.smooth = true});
    VERIFY_NEAR(smoothed.mean.at(0, 0), 5, 1);
  }

  void the_kalman_filter_and_gaussian_noise_never_restart() {
    Log log = steady_log();
    log.readings.values[0] = 1000;
    QCOMPARE(estimate(robust(), "kf", log).summary.events.restarts, 0);
    const Scenario gaussian{robust().system, {{"gaussian", {{"variance", 0.04}}}}};
    QCOMPARE(estimate(gaussian, "moment", log).summary.events.restarts, 0);
  }

  void other_axes_are_left_alone() {
    Scenario scenario = robust();
    const Log single = steady_log();
    const Estimates alone = estimate(scenario, "moment", single);
    Log log{{2}, single.time};
    for (const double reading : single.readings.values) {
      log.readings.append(std::array{reading, reading});
    }
    log.readings.values[0] = 1000;
    scenario.system.parameters["axes"] = 2.0;
    const Estimates both = estimate(scenario, "moment", log);
    QCOMPARE(both.summary.events.restarts, 1);
    VERIFY_NEAR(both.mean.at(7, 1), alone.mean.at(7, 0), 1e-9);
  }
};

REGISTER_SUITE(LostTrackTest);

}  // namespace noiselens::test

#include "lost_track_test.moc"

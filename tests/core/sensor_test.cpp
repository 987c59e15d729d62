#include "cases.h"
#include "filter/catalog.h"
#include "noise/catalog.h"
#include "noiselens/filter.h"
#include "noiselens/study.h"
#include "support/suite.h"
#include "track/diagnostics.h"

namespace noiselens::test {

/// What a reading can be beside C x + v.
class SensorTest : public QObject {
  Q_OBJECT

  static NoiseSpec spiky(const Settings& more = {}) {
    NoiseSpec spec{
        "mixture",
        {{"weights", List{0.05, 0.95}}, {"means", List{0, 0}}, {"variances", List{400, 1}}}};
    spec.parameters.insert(more.begin(), more.end());
    return spec;
  }

 private slots:
  void the_simulator_has_gain_and_wander() {
    const Log log = simulate(
        {.system = {"random-walk", {{"dt", 0.5}}},
         .noise = {{"gaussian",
                    {{"variance", 1.0}, {"gain", 0.9}, {"wander", 2.0}, {"wander_time", 3.0}}}},
         .study = {.steps = 200'000}});
    Autocorrelation errors;
    double squares = 0;
    for (std::size_t row = 0; row < log.truth.rows(); ++row) {
      const double error = log.readings.at(row, 0) - 0.9 * log.truth.at(row, 0);
      errors.add(error);
      squares += error * error;
    }
    VERIFY_NEAR(squares / 200'000, 5, 0.1);
    VERIFY_NEAR(errors.at(1), 0.8 * std::exp(-0.5 / 3), 0.01);
    VERIFY_NEAR(errors.at(6), 0.8 * std::exp(-1), 0.02);
  }

  void gain_and_wander_are_a_row_of_c_and_a_hidden_state() {
    const double kept = std::exp(-0.1);
    const Scenario sensor{{"random-walk", {{"q", 0.2}, {"x0", List{3}}, {"P0", 2.0}}},
                          {spiky({{"gain", 0.9}, {"wander", 2.0}, {"wander_time", 10.0}})}};
    const Scenario by_hand{{"",
                            {{"A", Rows{{1, 0}, {0, kept}}},
                             {"C", Rows{{0.9, 1}}},
                             {"Q", Rows{{0.2, 0}, {0, 4 * (1 - kept * kept)}}},
                             {"x0", List{3, 0}},
                             {"P0", Rows{{2, 0}, {0, 4}}}}},
                           {spiky()}};
    const Log log{simulate(sensor).readings};
    for (const char* filter : {"kf", "dp", "moment", "gsf", "student"}) {
      const Estimates found = estimate(sensor, filter, log, {.smooth = true});
      QCOMPARE(found.mean.width, 1U);
      VERIFY_NEAR(largest_gap(estimate(by_hand, filter, log, {.smooth = true}), found), 0, 1e-8);
    }
  }

  void each_source_has_its_own_wander() {
    const Scenario scenario{
        {"random-walk", {{"q", 0.0}}},
        {{"gaussian", {{"variance", 1e-4}, {"wander", 1.0}, {"wander_time", 1e9}}}}};
    Log log{{1}};
    for (int row = 0; row < 40; ++row) {
      log.source.push_back(row % 4);
      log.readings.values.push_back(row % 4);
    }
    const Estimates found = estimate(scenario, "moment", log);
    VERIFY_NEAR(found.mean.at(39, 0), 1.5, 1e-3);
    VERIFY_NEAR(found.covariance_at(39, 0, 0), 0.25, 1e-3);
  }

  void a_rows_scale_widens_its_noise() {
    const SystemSpec system{"rotation"};
    const Scenario wide{system, {transformed(spiky(), 0, 3)}};
    Log log = simulate(wide);
    Log scaled = log;
    scaled.scales = {1, List(log.readings.rows(), 3)};
    for (const Description& kind : filter_kinds()) {
      const Estimates expected = estimate(wide, kind.name, log);
      const Estimates found = estimate({system, {spiky()}}, kind.name, scaled);
      QVERIFY2(largest_gap(found, expected) < 1e-6, kind.name.c_str());
      VERIFY_NEAR(found.summary.loglik, expected.summary.loglik, 1e-6);
      QCOMPARE(found.outlier.values, expected.outlier.values);
    }
  }

  void noise_that_grows_is_simulated_and_filtered_alike() {
    const StudyResult study =
        run_study({.system = {"random-walk", {{"q", 0.1}, {"x0", List{50}}, {"P0", 1.0}}},
                   .noise = {spiky({{"growth", 0.5}})},
                   .study = {.trials = 60, .filters = {"moment", "gsf", "pf"}}});
    for (const FilterResult& each : study.filters) {
      VERIFY_NEAR(*each.nees, 1, 0.2);
      // The steady Kalman filter with R = 51 has 1.49, and the spikes cost a little.
      VERIFY_NEAR(each.rmse->mean, 1.5, 0.15);
    }
  }

  void an_error_code_is_a_missing_reading_and_flagged() {
    const Scenario scenario{{"constant-velocity"}, {spiky({{"codes", List{-999, 0}}})}};
    const double none = std::nan("");
    const Log coded{{1, {-999, 1, 2, 0, 4, -999}}};
    for (const Description& kind : filter_kinds()) {
      const Estimates found = estimate(scenario, kind.name, coded, {.smooth = true});
      const Estimates expected =
          estimate(scenario, kind.name, {{1, {none, 1, 2, none, 4, none}}}, {.smooth = true});
      QCOMPARE(largest_gap(found, expected), 0.0);
      QCOMPARE(found.outlier.values, (List{1, 0, 0, 1, 0, 1}));
      QCOMPARE(found.summary.loglik, expected.summary.loglik);
    }
  }

  void an_angle_is_filtered_as_if_it_ran_on() {
    const Scenario straight{{"constant-velocity", {{"q", 0.01}, {"x0", List{300, 9}}, {"P0", 1.0}}},
                            {spiky()}};
    Scenario round = straight;
    round.system.parameters["period"] = 360.0;
    const Log log = simulate(round);
    QVERIFY(std::ranges::min(log.readings.values) >= 0);
    QVERIFY(std::ranges::max(log.readings.values) < 360);
    for (const Description& kind : filter_kinds()) {
      const Estimates expected =
          estimate(straight, kind.name, simulate(straight), {.smooth = true});
      const Estimates found = estimate(round, kind.name, log, {.smooth = true});
      VERIFY_NEAR(*found.summary.rmse, *expected.summary.rmse, 1e-6);
      for (std::size_t row = 0; row < log.readings.rows(); ++row) {
        const double angle = expected.mean.at(row, 0);
        VERIFY_NEAR(found.mean.at(row, 0), angle - 360 * std::floor(angle / 360), 1e-5);
      }
    }
  }

  void half_a_turn_is_one_jump_whichever_way_it_went() {
    const Scenario scenario{
        {"random-walk",
         {{"q", 0.01}, {"period", 360.0}, {"jump_rate", 0.01}, {"jump_variance", 1e4}}},
        {{"student-t", {{"dof", 1.0}}}}};
    Log log{{1}};
    for (int row = 0; row < 60; ++row) {
      log.readings.values.push_back(row < 20 ? 90 : 270 + (row % 2 == 0 ? 1 : -1));
    }
    const Estimates found = estimate(scenario, "gsf", log, {.smooth = true});
    for (std::size_t row = 23; row < 60; ++row) {
      VERIFY_NEAR(found.mean.at(row, 0), 270, 1);
      VERIFY_NEAR(found.covariance_at(row, 0, 0), 0, 1);
    }
  }

  void a_reading_may_bring_its_own_row_and_noise() {
    const NoiseSpec other{"student-t", {{"scale", 0.5}, {"dof", 4.0}, {"location", 1.0}}};
    const System one = make_system({"rotation"});
    System both = one;
    both.C = Matrix{{1, 1}, {0.3, -2}};
    for (const Description& kind : filter_kinds()) {
      Filter own(kind.name, one, {Noise(spiky())});
      Filter outputs(kind.name, both, {Noise(spiky()), Noise(transformed(other, 0, 2))});
      for (const double reading : {1.5, 0.2, 3.0, 2.0}) {
        own.step(reading);
        own.update(-reading, std::array{0.3, -2.0}, Noise(other), 2);
        outputs.step(std::array{reading, std::nan("")});
        outputs.update(std::array{std::nan(""), -reading});
      }
      QVERIFY2((own.mean() - outputs.mean()).norm() < 1e-6, kind.name.c_str());
      QVERIFY2((own.covariance() - outputs.covariance()).norm() < 1e-6, kind.name.c_str());
    }
  }

  void a_bad_reading_of_its_own_is_refused_and_changes_nothing() {
    Filter filter("kf", make_system({"rotation"}), {Noise(spiky())});
    const std::array c{1.0, 0.0};
    const Noise noise(spiky());
    VERIFY_CONTAINS(message_of([&] { filter.update(1, std::array{1.0}, noise); }), "entries of c");
    VERIFY_CONTAINS(message_of([&] { filter.update(1, c, noise, 0); }), "scale");
    VERIFY_CONTAINS(message_of([&] {
                      filter.update(1, c, Noise(spiky({{"wander", 1.0}})));
                    }),
                    "wander");
    VERIFY_CONTAINS(message_of<NotApplicable>([&] { filter.update(1, c, Noise("cauchy", {})); }),
                    "no variance");
    QVERIFY(filter.mean().isOnes(0) && filter.covariance().isIdentity(0));
  }
};

REGISTER_SUITE(SensorTest);

}  // namespace noiselens::test

#include "sensor_test.moc"

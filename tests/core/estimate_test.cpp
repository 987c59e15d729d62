#include "noiselens/estimate.h"

#include "filter/catalog.h"
#include "noiselens/study.h"
#include "support/suite.h"
#include "track/diagnostics.h"

namespace noiselens::test {
namespace {

NoiseSpec gaussian_of(double variance) { return {"gaussian", {{"variance", variance}}}; }

SystemSpec moving(const Value& q, double p0) {
  return {
      "",
      {{"A", Rows{{1, 1}, {0, 1}}}, {"C", Rows{{1, 0}}}, {"Q", q}, {"x0", List{0, 0}}, {"P0", p0}}};
}

Log ramp(int rows, double start = 0) {
  Log log{{1}};
  for (int row = 0; row < rows; ++row) {
    log.readings.values.push_back(start + row);
  }
  return log;
}

}  // namespace

class EstimateTest : public QObject {
  Q_OBJECT

 private slots:
  // The variance at the end of a line through n points is R (4 n - 2) / (n (n + 1)).
  void a_wide_prior_gives_the_least_squares_line() {
    const Scenario scenario{moving(0.0, 1e14), {gaussian_of(1e-6)}};
    for (const char* filter : {"kf", "dp", "moment"}) {
      const Estimates smoothed = estimate(scenario, filter, ramp(20), {.smooth = true});
      VERIFY_NEAR(smoothed.covariance_at(19, 0, 0), 1e-6 * 78 / 420, 1e-11);
      VERIFY_NEAR(smoothed.covariance_at(0, 0, 0), 1e-6 * 78 / 420, 1e-11);
      VERIFY_NEAR(smoothed.mean.at(0, 1), 1, 1e-7);
    }
  }

  void smoothing_takes_a_singular_q_and_p0() {
    const Scenario scenario{moving(Rows{{0, 0}, {0, 0.5}}, 0), {gaussian_of(1)}};
    for (const Description& kind : filter_kinds()) {
      const Estimates smoothed = estimate(scenario, kind.name, ramp(30), {.smooth = true});
      QCOMPARE(smoothed.covariance_at(0, 0, 0), 0.0);
      VERIFY_NEAR(smoothed.mean.at(20, 0), 20, 0.3);
      VERIFY_NEAR(smoothed.mean.at(20, 1), 1, 0.2);
    }
  }

  void kinematic_steps_come_from_the_time() {
    const Scenario scenario{{"constant-velocity", {{"q", 3.0}, {"x0", List{1, 2}}, {"P0", 0.0}}},
                            {gaussian_of(1)}};
    const double none = std::nan("");
    const Estimates found = estimate(scenario, "kf", {{1, {none, none, none}}, {7, 7.5, 9}});
    QCOMPARE(found.mean.at(0, 0), 1.0);
    QCOMPARE(found.mean.at(2, 0), 5.0);
    QCOMPARE(found.covariance_at(2, 0, 0), 3 * 8.0 / 3);
    QCOMPARE(found.covariance_at(2, 0, 1), 3 * 4.0 / 2);
    QCOMPARE(found.covariance_at(2, 1, 1), 3 * 2.0);
    QVERIFY(std::isnan(found.loglik[2]));
  }

  void kinematic_models_start_from_the_first_reading() {
    for (const char* model : {"constant-velocity", "constant-acceleration"}) {
      const Scenario scenario{{model, {{"q", 1e-5}}},
                              {{"student-t", {{"scale", 0.1}, {"dof", 4.0}}}}};
      Log log = ramp(40, 1e7);
      log.readings.values[0] = std::nan("");
      for (const Description& kind : filter_kinds()) {
        const Estimates found = estimate(scenario, kind.name, log);
        VERIFY_NEAR(found.mean.at(1, 0), 1e7 + 1, 0.01);
        VERIFY_NEAR(found.mean.at(39, 0), 1e7 + 39, 0.1);
      }
    }
  }

  void a_row_is_judged_against_its_prediction() {
    const Scenario scenario{{"random-walk", {{"x0", List{0}}, {"P0", 2.0}}}, {gaussian_of(1)}};
    const Estimates found =
        estimate(scenario, "moment", {.readings = {1, {2, 50}}, .truth = {1, {0, 0}}});
    VERIFY_NEAR(found.loglik[0], -0.5 - std::log(8 * M_PI) / 2, 1e-12);
    VERIFY_NEAR(found.pit.at(0, 0), 0.841344746068543, 1e-12);
    VERIFY_NEAR(found.nees[0], 1.5 * 1.5 / 0.75, 1e-12);
    QCOMPARE(found.outlier.values, (std::vector{0.0, 1.0}));
  }

  void honesty_is_told_with_and_without_truth() {
    Scenario scenario{{"random-walk", {{"q", 0.1}}}, {gaussian_of(1)}};
    scenario.study.steps = 3000;
    for (const bool with_truth : {true, false}) {
      Log log = simulate(scenario);
      log.truth = with_truth ? log.truth : Series{};
      const auto summary = [&](double assumed_variance) {
        Scenario assumed = scenario;
        assumed.assumed_noise = {gaussian_of(assumed_variance)};
        return estimate(assumed, "kf", log).summary;
      };
      QCOMPARE(summary(1).honesty, Honesty::honest);
      QCOMPARE(summary(0.2).honesty, Honesty::too_confident);
      QCOMPARE(summary(8).honesty, Honesty::too_cautious);
      QVERIFY(*summary(1).whiteness > 0.01);
      QVERIFY(*summary(0.1).whiteness < 1e-6);
      QCOMPARE(summary(1).rmse.has_value(), with_truth);
      VERIFY_NEAR(summary(1).coverage.value_or(0.95), 0.95, 0.02);
    }
  }

  // The p-values are those of acorr_ljungbox in statsmodels 0.13.5, at lag 10.
  void whiteness_is_the_ljung_box_test() {
    const auto whiteness = [](double centre, double slow, double fast) {
      PitChecks checks(1);
      for (int i = 1; i <= 60; ++i) {
        checks.add(std::array{centre + slow * std::sin(i / 9.0) + fast * std::sin(i * i)});
      }
      RunSummary summary;
      checks.report(summary);
      return *summary.whiteness;
    };
    VERIFY_NEAR(whiteness(0.5, 0, 0.45), 0.6088896362172074, 1e-12);
    VERIFY_NEAR(whiteness(0.98, 0, 0.01), 0.6088896362172074, 1e-12);  // a bias is no correlation
    VERIFY_NEAR(whiteness(0.5, 0.3, 0.1) / 4.456640730387568e-65, 1, 1e-9);
  }

  void a_divergence_ends_the_rows() {
    const Scenario scenario = load_scenario("levy");
    const Estimates found = estimate(scenario, "masreliez", {{1, {-1e3, 0, 0}}});
    QVERIFY(found.summary.diverged);
    QCOMPARE(found.mean.rows(), 0U);
  }

  void errors_that_are_only_rounding_get_no_verdict() {
    const Scenario unstable{
        {"", {{"A", Rows{{1.3}}}, {"C", Rows{{1}}}, {"Q", 1.0}, {"x0", List{0}}, {"P0", 1.0}}},
        {{"laplace"}}};
    const RunSummary summary = estimate(unstable, "moment", simulate(unstable)).summary;
    QCOMPARE(summary.honesty, Honesty::unknown);
    VERIFY_CONTAINS(QString::fromStdString(summary.warnings.at(0)), "their rounding exceeds");
  }

  void rounding_counts_in_any_output() {
    const Scenario unstable{{"",
                             {{"A", Rows{{0.5, 0}, {0, 1.3}}},
                              {"C", Rows{{1, 0}, {0, 1}}},
                              {"Q", 1.0},
                              {"x0", List{0, 0}},
                              {"P0", 1.0}}},
                            {{"laplace"}}};
    QCOMPARE(estimate(unstable, "moment", simulate(unstable)).summary.honesty, Honesty::unknown);
  }

  void bad_logs_name_the_row() {
    const Scenario scenario{{"random-walk"}, {gaussian_of(1)}};
    VERIFY_CONTAINS(message_of([&] { estimate(scenario, "kf", {{1, {1, 2}}, {5, 4}}); }), "row 2");
    VERIFY_CONTAINS(message_of([&] { estimate(scenario, "kf", {{1, {1, 2}}, {5}}); }), "time");
  }

  void it_can_be_cancelled() {
    std::stop_source source;
    source.request_stop();
    QVERIFY_THROWS_EXCEPTION(
        Cancelled, estimate(load_scenario("gamma"), "kf", ramp(5), {.stop = source.get_token()}));
  }
};

REGISTER_SUITE(EstimateTest);

}  // namespace noiselens::test

#include "estimate_test.moc"

#include "textbook.h"

#include "cases.h"
#include "noiselens/study.h"
#include "support/suite.h"

namespace noiselens::test {

/// On random systems of every fixed size, and of sizes that take the general code.
class TextbookTest : public QObject {
  Q_OBJECT

  static Scenario fetched_scenario(const NoiseSpec& noise) {
    QFETCH_GLOBAL(int, states);
    QFETCH_GLOBAL(int, outputs);
    return {.system = Cases(10 * states + outputs).system(states, outputs),
            .noise = {noise},
            .study = {.steps = 25}};
  }

  static NoiseSpec biased() { return {"gaussian", {{"mean", 0.4}, {"variance", 0.7}}}; }

 private slots:
  void initTestCase_data() {
    QTest::addColumn<int>("states");
    QTest::addColumn<int>("outputs");
    for (const int states : {1, 2, 3, 4, 5, 6, 8, 19}) {
      for (const int outputs : {1, 3}) {
        QTest::addRow("%d states, %d outputs", states, outputs) << states << outputs;
      }
    }
  }

  void under_gaussian_noise_all_are_the_kalman_filter() {
    Scenario scenario = fetched_scenario(biased());
    scenario.filters["mckf"] = {{"kernel", 1e6}};
    scenario.filters["masreliez"] = {{"points", 2000.0}, {"span", 9.0}};
    const Log log = simulate(scenario);
    const Estimates expected = run_textbook(scenario.system, log, kalman_update(0.4, 0.7));
    for (const char* filter : {"kf", "dp", "moment", "mckf", "masreliez"}) {
      QVERIFY2(largest_gap(estimate(scenario, filter, log), expected) < 1e-6, filter);
    }
  }

  void many_particles_approach_the_kalman_filter() {
    Scenario scenario = fetched_scenario({"gaussian", {{"variance", 30.0}}});
    scenario.filters["pf"] = {{"particles", 20'000.0}};
    const Log log = simulate(scenario);
    VERIFY_NEAR(largest_gap(estimate(scenario, "pf", log), estimate(scenario, "kf", log)), 0, 0.35);
  }

  void correntropy_is_chens_fixed_point() {
    Scenario scenario = fetched_scenario(biased());
    scenario.filters["mckf"] = {{"kernel", 4.0}};
    const Log log = simulate(scenario);
    const Estimates expected = run_textbook(scenario.system, log, correntropy_update(0.4, 0.7, 4));
    VERIFY_NEAR(largest_gap(estimate(scenario, "mckf", log), expected), 0, 1e-4);
  }

  void dp_fits_every_output_at_the_same_prediction() {
    const Scenario scenario = fetched_scenario({"student-t", {{"location", 1.0}, {"dof", 3.0}}});
    const Log log = simulate(scenario);
    const Estimates expected = run_textbook(scenario.system, log, dp_update(scenario.noise[0]));
    VERIFY_NEAR(largest_gap(estimate(scenario, "dp", log), expected), 0, 1e-6);
  }

  void smoothing_with_drift_and_inputs_is_rauch_tung_striebel() {
    QFETCH_GLOBAL(int, states);
    Scenario scenario = fetched_scenario({"cauchy", {}});
    Cases cases(5);
    scenario.system.parameters["B"] = cases.matrix(states, 2, 1);
    Log log = simulate(scenario);
    log.inputs = {2, cases.matrix(1, 50, 1).front()};
    const Estimates expected =
        run_textbook(scenario.system, log, dp_update(scenario.noise[0]), true);
    VERIFY_NEAR(largest_gap(estimate(scenario, "dp", log, {.smooth = true}), expected), 0, 1e-5);
  }
};

REGISTER_SUITE(TextbookTest);

}  // namespace noiselens::test

#include "textbook_test.moc"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QTableView>

#include "io/scenario_file.h"
#include "noiselens/noise.h"
#include "scenario/keys.h"
#include "support/suite.h"
#include "ui/driver.h"
#include "ui/exported_table.h"
#include "ui/views/sweep_plan.h"
#include "ui/views/sweep_views.h"

namespace noiselens::test {

class SweepPageTest : public QObject {
  Q_OBJECT

  static StudyResult study_with(Scenario scenario, const std::string& key, double value) {
    set_value(scenario, key, value);
    return run_study(scenario);
  }

  static QString note(Driver& driver) { return driver.find<QLabel>("sweep-note").text(); }

  static Values swept_values(Driver& driver) {
    return layer_named(driver.chart("sweep").chart(), filter_title("moment")).x;
  }

 private slots:
  void starts_on_a_key_of_the_noise_and_not_of_the_sensor() {
    const Scenario scenario = quick_scenario("gaussian");
    QCOMPARE(suggested_key(scenario), "noise.variance");
    QVERIFY(!can_hold_moments(scenario, "noise.gain"));
  }

  void each_point_is_the_study_at_that_value() {
    Driver driver;
    driver.show_page("sweep");
    driver.choose("Key to vary", "process noise q");
    driver.type("From", "0.01");
    driver.type("To", "1");
    driver.type("sweep.points", "3");
    driver.settle();
    QCOMPARE(swept_values(driver), Values({0.01, 0.1, 1}));
    const Chart rmse = driver.chart("sweep").chart();
    const Table table = driver.table("sweep-points").table().exported;
    driver.choose("Swept figure", "Gain over Kalman");
    const Chart gain = driver.chart("sweep-gain").chart();
    for (std::size_t i = 0; const double q : {0.01, 0.1, 1.0}) {
      for (const FilterResult& each : study_with(driver.scenario(), "system.q", q).filters) {
        if (each.status == Status::ok) {
          const Layer& line = layer_named(rmse, filter_title(each.filter));
          QVERIFY(line.y[i] == each.rmse->mean);
          QCOMPARE(line.upper[i], each.rmse->mean + each.rmse->ci95);
          QCOMPARE(layer_named(gain, line.name).y[i], 100 * each.gain->mean);
          QCOMPARE(exported_number(table, {q, each.filter}, "rmse"), each.rmse->mean);
        }
      }
      ++i;
    }
  }

  void a_click_loads_the_point_into_explore() {
    Driver driver;
    driver.show_page("sweep");
    const Layer line = layer_named(driver.chart("sweep").chart(), filter_title("kf"));
    driver.click_chart("sweep", {0.35, line.y[3]});
    QCOMPARE(driver.window().page_name(), "sweep");
    driver.click_chart("sweep", {0.3, line.y[3]});
    driver.settle();
    QCOMPARE(driver.window().page_name(), "explore");
    QCOMPARE(present_value(driver.scenario(), "noise.weights.1"), 0.3);
    QCOMPARE(exported_number(driver.table("results").table().exported, {"kf"}, "rmse"), line.y[3]);
    driver.document().history().undo();
    QCOMPARE(driver.scenario(), quick_scenario());
  }

  void the_keyboard_loads_a_point_with_its_moments_held() {
    Driver driver(quick_scenario("gamma"));
    const Noise before(driver.scenario().noise.front());
    driver.show_page("sweep");
    driver.click("sweep.hold");
    driver.settle();
    const double last = swept_values(driver).greatest();
    QTableView& grid = driver.table("sweep-points").grid();
    QTest::keyClick(&grid, Qt::Key_Down);
    QTest::keyClick(&grid, Qt::Key_End, Qt::ControlModifier);
    QTest::keyClick(&grid, Qt::Key_Return);
    const Noise after(driver.scenario().noise.front());
    QCOMPARE(present_value(driver.scenario(), "noise.shape"), last);
    VERIFY_NEAR(*after.mean(), *before.mean(), 1e-9);
    VERIFY_NEAR(*after.variance(), *before.variance(), 1e-9);
  }

  void points_appear_as_they_finish_and_a_stopped_sweep_resumes() {
    Scenario scenario = quick_scenario();
    scenario.study.filters = {"kf", "moment"};
    Driver driver(scenario);
    driver.show_page("sweep");
    // The second point is far too long ever to finish here.
    driver.choose("Key to vary", "trials");
    driver.type("sweep.points", "2");
    driver.type("From", "10");
    driver.type("To", "1e9");
    wait_until([&] { return driver.chart("sweep").exportable(); });
    QVERIFY(driver.window().busy());
    QCOMPARE(swept_values(driver), Values({10}));
    driver.window().page().stop();
    driver.settle();
    VERIFY_CONTAINS(QString::fromStdString(driver.chart("sweep").chart().subtitle), "1 of 2");
    driver.click("Resume");
    QVERIFY(driver.window().busy());
  }

  void a_changed_scenario_leaves_no_stale_point() {
    Driver driver;
    driver.show_page("sweep");
    const double old_height = layer_named(driver.chart("sweep").chart(), "Kalman").y[3];
    driver.document().set("system.q", 0.5);
    QVERIFY(!driver.chart("sweep").exportable());
    driver.click_chart("sweep", {0.3, old_height});
    QCOMPARE(driver.window().page_name(), "sweep");
    driver.settle();
    QCOMPARE(layer_named(driver.chart("sweep").chart(), "Kalman").y[3],
             study_with(driver.scenario(), "noise.weights.1", 0.3).filters.front().rmse->mean);
  }

  void a_bad_range_names_its_rule() {
    Driver driver;
    driver.show_page("sweep");
    driver.type("To", "much");
    VERIFY_CONTAINS(note(driver), "must be a number");
    QVERIFY(driver.chart("sweep").exportable());
    driver.type("To", "2");
    driver.settle();
    VERIFY_CONTAINS(note(driver), "noise.weights.1 is 1.2");
    QVERIFY(!driver.chart("sweep").exportable());
    driver.type("To", "0.5");
    driver.settle();
    QCOMPARE(swept_values(driver).greatest(), 0.5);
  }

  void without_kalman_there_is_no_gain() {
    Driver driver;
    driver.show_page("sweep");
    driver.document().open(quick_scenario("cauchy"));
    driver.settle();
    QCOMPARE(driver.find<QComboBox>("Key to vary").currentText(), "noise scale");
    QVERIFY(!driver.find<QCheckBox>("sweep.hold").isEnabled());
    QCOMPARE(driver.chart("sweep").chart().remarks.at(0).status, "n/a");
    driver.choose("Swept figure", "Gain over Kalman");
    QVERIFY(!driver.chart("sweep-gain").exportable());
  }

  void the_cost_chart_has_the_scenario_and_a_swept_filters_path() {
    Driver driver;
    driver.show_page("sweep");
    driver.choose("Key to vary", "Correntropy: kernel");
    driver.settle();
    const Chart& chart = driver.chart("accuracy-cost").chart();
    const Layer& kalman = layer_named(chart, "Kalman");
    QCOMPARE(kalman.y[0], run_study(driver.scenario()).filters.front().rmse->mean);
    QVERIFY(kalman.x[0] > 0);
    QCOMPARE(chart.layers.back().y, layer_named(driver.chart("sweep").chart(), "Correntropy").y);
  }

  void every_suggested_sweep_can_run() {
    std::vector<Scenario> scenarios;
    for (const std::string& name : builtin_scenario_names()) {
      scenarios.push_back(load_scenario(name));
    }
    for (const NoiseSpec& noise : {NoiseSpec{"uniform", {{"lower", -1e-6}, {"upper", 1e-6}}},
                                   NoiseSpec{"student-t", {{"dof", 4.0}}}}) {
      scenarios.push_back({.system = as_matrices(scenarios.front().system), .noise = {noise}});
    }
    for (const Scenario& scenario : scenarios) {
      for (const Parameter& each : numeric_keys(scenario)) {
        const Sweep sweep =
            suggested_sweep(scenario, each.key, can_hold_moments(scenario, each.key));
        QCOMPARE(message_of([&] { sweep_values(scenario, sweep); }), "");
      }
    }
  }

  void the_caption_says_where_a_filter_stops_winning() {
    SweepResult result{quick_scenario(), {.key = "system.q", .from = 1, .to = 5}, 5};
    for (const auto& [value, gain] :
         {std::pair(1.0, 0.1), {2.0, 0.3}, {3.0, 0.005}, {4.0, -0.2}, {5.0, 0.007}}) {
      const FilterResult kf{.filter = "kf", .rmse = Average{1}, .gain = Average{}};
      const FilterResult dp{.filter = "dp",
                            .rmse = Average{1 - gain},
                            .gain = Average{gain, 0, value == 3 ? 0.004 : 0.01}};
      result.points.push_back({value, {.filters = {kf, dp}, .best = gain > 0 ? "dp" : "kf"}});
    }
    QCOMPARE(sweep_chart(result, SweepQuantity::rmse).caption,
             "Against Kalman, DP (paper) wins from 1 to 2 (by up to 30%, at 2); ties at 3; "
             "loses at 4; has too few trials to tell at 5.");
  }
};

REGISTER_SUITE(SweepPageTest);

}  // namespace noiselens::test

#include "sweep_page_test.moc"


#include "noiselens/noise.h"
#include "noiselens/study.h"
#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/driver.h"
#include "ui/views/study_views.h"

namespace noiselens::test {

class ExploreTest : public QObject {
  Q_OBJECT

  static double final_rmse(Driver& driver, const std::string& filter) {
    return layer_named(driver.chart("rmse").chart(), filter).y.all().back();
  }

  static QString entry(Driver& driver, int row, int column) {
    return qt(driver.table("results").table().rows.at(row).at(column).text);
  }

 private slots:
  void opens_on_impulsive_noise_and_plays() {
    Driver driver(WindowRequest{});
    QCOMPARE(driver.scenario(), load_scenario("impulsive"));
    for (const char* name : {"density", "trajectory", "over-time", "rmse"}) {
      QVERIFY2(driver.chart(name).exportable(), name);
    }
    QCOMPARE(driver.table("results").table().rows.size(), 6U);
    QVERIFY(driver.table("results").table().subtitle.starts_with("Use Moment: "));
    QCOMPARE(entry(driver, 5, 6), "use this one");
    MainWindow untouched;
    QVERIFY(untouched.document().playback().playing());
  }

  void shows_the_figures_of_the_library() {
    Driver driver;
    const StudyResult study = run_study(driver.scenario());
    VERIFY_NEAR(final_rmse(driver, "Kalman"), study.filters[0].rmse->mean, 1e-12);
    const Log log = simulate(driver.scenario());
    const Chart& chart = driver.chart("over-time").chart();
    QVERIFY(layer_named(chart, "truth").y == log.truth.column(0));
    const Estimates estimates = estimate(driver.scenario(), "moment", log);
    const Layer& moment = layer_named(chart, "Moment");
    QVERIFY(moment.y == estimates.mean.column(0));
    VERIFY_NEAR(moment.upper[9] - moment.y[9], 1.96 * std::sqrt(estimates.covariance_at(9, 0, 0)),
                1e-3);
  }

  void a_slider_changes_the_series_but_not_the_truth() {
    Driver driver;
    const Chart density = driver.chart("density").chart();
    const Chart states = driver.chart("over-time").chart();
    const double rmse = final_rmse(driver, "Kalman");
    driver.drag("noise.variances.1", {0.7, 0.95});
    driver.settle();
    QVERIFY(driver.chart("density").chart().layers[0].y != density.layers[0].y);
    const Chart& after = driver.chart("over-time").chart();
    QVERIFY(layer_named(after, "Kalman").y != layer_named(states, "Kalman").y);
    QVERIFY(layer_named(after, "truth").y == layer_named(states, "truth").y);
    QVERIFY(final_rmse(driver, "Kalman") > rmse);
  }

  void a_stale_result_is_never_shown() {
    Driver driver;
    driver.document().set("study.trials", 1e8);
    ChartView& rmse = driver.chart("rmse");
    wait_until([&] { return rmse.exportable(); });
    // Only the old study has six filters, and its partial results keep arriving.
    driver.document().edit("change", [](Scenario& scenario) {
      scenario.study.filters = {"kf"};
      scenario.study.trials = 50;
    });
    for (const ResultCard* card : driver.window().page().findChildren<ResultCard*>()) {
      QVERIFY2(!card->exportable(), qPrintable(card->objectName()));
    }
    bool stale = false;
    wait_until([&] {
      stale = stale || (rmse.exportable() && rmse.chart().layers.size() != 1);
      return !driver.window().busy();
    });
    QVERIFY(!stale);
    VERIFY_NEAR(final_rmse(driver, "Kalman"), run_study(driver.scenario()).filters[0].rmse->mean,
                1e-12);
  }

  void stopping_keeps_the_finished_trials() {
    Driver driver;
    driver.document().set("study.trials", 1e8);
    wait_until([&] { return driver.chart("rmse").exportable(); });
    wait_until([&] { return driver.window().findChild<QWidget*>("stop")->isVisible(); });
    driver.click("stop");
    driver.settle();
    QVERIFY(driver.table("results").exportable());
    VERIFY_CONTAINS(qt(driver.chart("rmse").chart().subtitle), " of 100");
  }

  void says_which_filters_fail_and_why() {
    Driver driver(quick_scenario("levy"));
    QCOMPARE(entry(driver, 0, 1), "n/a");
    VERIFY_CONTAINS(entry(driver, 0, 6), "no variance");
    VERIFY_CONTAINS(entry(driver, 2, 6), "diverged in");
    QCOMPARE(entry(driver, 3, 5), "too confident");
    VERIFY_CONTAINS(entry(driver, 3, 6), "beyond the edge of the noise");
    QVERIFY(!entry(driver, 5, 6).contains("edge") && !entry(driver, 5, 6).contains("support"));
    QCOMPARE(driver.chart("rmse").chart().remarks.front().status, "n/a");
  }

  void leads_with_the_filter_to_use_or_says_that_it_cannot_tell() {
    Scenario scenario = quick_scenario("gaussian");
    scenario.study.filters = {"kf", "masreliez"};
    scenario.study.trials = 50;
    Driver driver(scenario);
    const ShownTable& table = driver.table("results").table();
    QVERIFY(table.subtitle.starts_with("Use Kalman: it shares the lowest RMSE"));
    QCOMPARE(entry(driver, 1, 6), "ties, but costs more");
    scenario.study.filters = {"kf", "pf"};
    scenario.study.trials = 2;
    driver.document().open(scenario);
    driver.settle();
    QVERIFY(table.subtitle.starts_with("Too few trials to tell"));
  }

  void reports_trials_that_lose_the_track() {
    const StudyResult result{
        .trials = 200, .filters = {{.filter = "gated", .rmse = Average{6.6, 50, 8}, .lost = 3}}};
    QCOMPARE(results_table(result).rows[0][6].text, "lost the track in 3 of 200 trials");
  }

  void plays_steps_and_scrubs() {
    Driver driver;
    Playback& playback = driver.document().playback();
    driver.click("Next step");
    QCOMPARE(playback.step(), 2);
    driver.drag("Step", {0.5, 1});
    QCOMPARE(playback.step(), 40);
    const Layer trail = layer_named(driver.chart("trajectory").chart(), "truth");
    QCOMPARE(trail.x.all().back(), simulate(driver.scenario()).truth.at(39, 0));
    QVERIFY(trail.x.size() < 40);
    driver.choose("Path", "whole path");
    QCOMPARE(layer_named(driver.chart("trajectory").chart(), "truth").x.size(), 40U);

    driver.choose("Speed", "16×");
    driver.click("Play or pause");
    QCOMPARE(playback.step(), 1);
    wait_until([&] { return !playback.playing(); });
    QCOMPARE(playback.step(), 40);
    driver.click("New run");
    driver.settle();
    QVERIFY(layer_named(driver.chart("over-time").chart(), "truth").y ==
            simulate(driver.scenario(), 1).truth.column(0));
  }

  void switches_curves_quantities_and_bands() {
    Driver driver(quick_scenario("exponential"));
    const Noise noise(driver.scenario().noise[0]);
    driver.choose("Curve", "CDF");
    driver.choose("Quantity", "error in x2");
    driver.choose("95% band and ellipse", "band: Kalman");
    driver.settle();
    const Layer& cdf = driver.chart("density").chart().layers[0];
    QCOMPARE(cdf.y[200], noise.cdf(cdf.x[200]));
    QCOMPARE(driver.chart("density").chart().shades.at(0).to, 0.0);
    const Chart& errors = driver.chart("over-time").chart();
    const Log log = simulate(driver.scenario());
    QCOMPARE(layer_named(errors, "Kalman").y[5],
             estimate(driver.scenario(), "kf", log).mean.at(5, 1) - log.truth.at(5, 1));
    QVERIFY(!layer_named(errors, "Kalman").upper.empty());
    QVERIFY(layer_named(errors, "Moment").upper.empty());
  }

  void a_click_on_a_time_chart_brings_that_step_to_update() {
    Driver driver;
    driver.click_chart("over-time", {17, 0});
    driver.settle();
    QCOMPARE(driver.window().page_name(), "update");
    QCOMPARE(driver.document().focus()->step, 17U);
  }

  void follows_a_change_made_on_another_page() {
    Driver driver;
    driver.show_page(page_kinds().back().name);
    driver.document().edit("change", [](Scenario& scenario) {
      scenario.system = {"random-walk"};
      scenario.study.filters = {"dp"};
    });
    driver.show_page("explore");
    QCOMPARE(driver.chart("over-time").chart().y.title, "position");
    QCOMPARE(driver.chart("trajectory").chart().x.title, "step");
    QCOMPARE(driver.table("results").table().rows.size(), 1U);
  }
};

REGISTER_SUITE(ExploreTest);

}  // namespace noiselens::test

#include "explore_test.moc"

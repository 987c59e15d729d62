#include <QLabel>

#include "noiselens/study.h"
#include "support/suite.h"
#include "ui/driver.h"
#include "ui/exported_table.h"
#include "ui/widgets/slider_box.h"

namespace noiselens::test {

class UpdatePageTest : public QObject {
  Q_OBJECT

  /// A figure of the answers, as they export.
  static double answer(Driver& driver, const std::string& filter, const std::string& column) {
    return exported_number(driver.table("update-answers").table().exported, {filter}, column);
  }

  static QString heading(Driver& driver) { return driver.find<QLabel>("update-heading").text(); }

  static void drag_across(Driver& driver, const QString& chart, double from, double to) {
    ChartCanvas& canvas = driver.chart(chart).canvas();
    const auto at = [&](double x) {
      return QPointF(canvas.frame().pixel_x(x), canvas.frame().plot.center().y()).toPoint();
    };
    const QPoint end = at(to);
    QTest::mousePress(&canvas, Qt::LeftButton, {}, at(from));
    QTest::mouseMove(&canvas, end);
    QTest::mouseRelease(&canvas, Qt::LeftButton, {}, end);
    driver.settle();
  }

 private slots:
  void follows_the_playback() {
    Driver driver;
    driver.show_page("update");
    driver.click("Next step");
    driver.click("Next step");
    driver.settle();
    const Estimates run = estimate(driver.scenario(), "moment", simulate(driver.scenario()));
    QCOMPARE(heading(driver), "Step 3");
    QCOMPARE(answer(driver, "exact", "residual"), run.residual.at(2, 0));
    QCOMPARE(answer(driver, "exact", "prior_sd"), std::sqrt(run.residual_variance.at(2, 0)));
    // The measured quantity is x1 + x2, and the shift takes it to where the filter went.
    const double predicted = simulate(driver.scenario()).readings.at(2, 0) - run.residual.at(2, 0);
    VERIFY_NEAR(predicted + answer(driver, "moment", "shift"),
                run.mean.at(2, 0) + run.mean.at(2, 1), 1e-12);
  }

  void a_dragged_outlier_is_rejected() {
    Driver driver;
    driver.show_page("update");
    driver.type("prior s.d.", "0.6");
    driver.type("residual", "7");
    driver.settle();
    VERIFY_NEAR(answer(driver, "kf", "shift"), 7 * 0.36 / (0.36 + 3), 1e-4);
    VERIFY_NEAR(answer(driver, "exact", "shift"), 7 * 0.36 / (0.36 + 25), 1e-6);
    VERIFY_CONTAINS(driver.find<QLabel>("update-story").text(), "An outlier");

    for (const auto& [chart, to] :
         {std::pair("update-posterior", 1.0), std::pair("update-cost", 2.0),
          std::pair("update-influence", -1.5)}) {
      drag_across(driver, chart, 4, to);
      VERIFY_NEAR(answer(driver, "exact", "residual"), to, 0.05);
    }
    QCOMPARE(heading(driver), "Step 1, altered");
    driver.click("Reset");
    driver.settle();
    QCOMPARE(answer(driver, "exact", "residual"), driver.document().focus()->residual);
  }

  void the_priors_handle_sets_its_width_and_pauses() {
    Driver driver;
    driver.show_page("update");
    driver.type("residual", "3");
    driver.settle();
    const double before = answer(driver, "exact", "prior_sd");
    driver.document().playback().set_speed(1e-9);
    driver.document().playback().set_playing(true);
    drag_across(driver, "update-posterior", -before, -2 * before);
    VERIFY_NEAR(answer(driver, "exact", "prior_sd"), 2 * before, 0.05);
    QCOMPARE(answer(driver, "exact", "residual"), 3.0);
    QVERIFY(!driver.document().playback().playing());
  }

  void an_alteration_outlasts_the_sidebar_but_not_the_step() {
    Driver driver;
    driver.show_page("update");
    driver.type("prior s.d.", "1");
    driver.type("residual", "6");
    driver.document().set("filters.kf.variance", 1.0);
    QVERIFY(!driver.chart("update-posterior").exportable());
    driver.settle();
    VERIFY_NEAR(answer(driver, "kf", "shift"), 3, 1e-12);
    driver.click("Next step");
    driver.settle();
    QCOMPARE(heading(driver), "Step 2");
  }

  void refuses_a_prior_without_width() {
    Driver driver;
    driver.show_page("update");
    const double before = answer(driver, "exact", "prior_sd");
    driver.type("prior s.d.", "-1");
    driver.settle();
    QCOMPARE(answer(driver, "exact", "prior_sd"), before);
    VERIFY_CONTAINS(driver.find<SliderBox>("prior s.d.").findChildren<QLabel*>().back()->text(),
                    "prior s.d. is -1");
  }

  void a_click_in_explore_brings_that_step() {
    Driver driver;
    const Frame& frame = driver.chart("over-time").canvas().frame();
    driver.click_chart("over-time", {17, frame.view.y.value(0.5)});
    driver.settle();
    QCOMPARE(driver.window().page_name(), "update");
    QCOMPARE(heading(driver), "Step 17");
  }

  void takes_an_update_of_another_log() {
    Driver driver;
    driver.document().set_focus({.noise = {"gaussian", {{"variance", 1.0}}},
                                 .prior_variance = 3,
                                 .residual = 4,
                                 .step = 912,
                                 .origin = "data",
                                 .scenario = driver.scenario()});
    driver.show_page("update");
    QCOMPARE(heading(driver), "Data, row 912");
    VERIFY_NEAR(answer(driver, "dp", "shift"), 3, 1e-12);
    driver.click("Reset");
    driver.settle();
    QCOMPARE(heading(driver), "Step 1");
  }

  void goes_to_the_next_outlier() {
    Driver driver(quick_scenario("cauchy"));
    driver.show_page("update");
    const Estimates run = estimate(driver.scenario(), "moment", simulate(driver.scenario()));
    const auto& flags = run.outlier.values;
    const auto first = std::find(flags.begin() + 1, flags.end(), 1.0);
    QVERIFY(first != flags.end());
    driver.click("Next outlier");
    driver.settle();
    QCOMPARE(driver.document().playback().step(), first - flags.begin() + 1);
  }

  void each_output_has_its_own_update() {
    Scenario scenario = quick_scenario();
    scenario.system = {"constant-velocity", {{"axes", 2.0}, {"q", 0.1}}};
    scenario.noise.push_back({"uniform", {{"lower", -1.0}, {"upper", 1.0}}});
    Driver driver(scenario);
    driver.show_page("update");
    driver.document().playback().set_step(9);
    driver.settle();
    QVERIFY(driver.chart("update-cost").chart().remarks.empty());
    driver.choose("Updated output", "y2");
    driver.settle();
    QCOMPARE(answer(driver, "exact", "residual"),
             estimate(scenario, "moment", simulate(scenario)).residual.at(8, 1));
    QCOMPARE(driver.chart("update-cost").chart().remarks.at(0).status, "n/a");
  }

  void says_why_there_is_nothing_to_show() {
    Scenario scenario = quick_scenario("levy");
    scenario.study.filters = {"kf"};
    Driver driver(scenario);
    driver.show_page("update");
    QVERIFY(!driver.chart("update-posterior").exportable());
    VERIFY_CONTAINS(QString::fromStdString(driver.chart("update-posterior").chart().message),
                    "None of the chosen filters");
  }

  void switches_to_the_variance_that_is_left() {
    Driver driver(quick_scenario("gaussian"));
    driver.show_page("update");
    driver.type("prior s.d.", "1");
    driver.choose("Effect of a reading", "Variance");
    driver.settle();
    const Values& left = layer_named(driver.chart("update-variance").chart(), "Kalman").y;
    VERIFY_NEAR(left.least(), 0.75, 1e-12);
    VERIFY_NEAR(left.greatest(), 0.75, 1e-12);
  }
};

REGISTER_SUITE(UpdatePageTest);

}  // namespace noiselens::test

#include "update_page_test.moc"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QTableView>
#include <QTextBrowser>

#include "filter/catalog.h"
#include "noise/catalog.h"
#include "noiselens/study.h"
#include "scenario/keys.h"
#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/driver.h"
#include "ui/widgets/slider_box.h"

namespace noiselens::test {

class SidebarTest : public QObject {
  Q_OBJECT

  static double value(Driver& driver, const char* key) {
    return std::get<double>(*get_value(driver.scenario(), key));
  }

  static void paste(Driver& driver, const char* grid, const char* text) {
    QApplication::clipboard()->setText(text);
    QTest::keyClick(&driver.find<QTableView>(grid), Qt::Key_V, Qt::ControlModifier);
  }

  static void open_matrices(Driver& driver) {
    driver.click("section_system");
    driver.choose("system.model", "Matrices");
    driver.click("system.matrices");
  }

 private slots:
  void a_box_drops_digits_before_it_cuts_off_an_exponent() {
    SliderBox row("mean", {.key = "mean", .help = ""});
    const auto& box = *row.findChild<QLineEdit*>();
    for (const double value : {-2.56153e-5, -1.23456e120, 0.000123456}) {
      row.set_value(value);
      QVERIFY2(box.fontMetrics().horizontalAdvance(box.text()) < box.width() - 8,
               qPrintable(box.text()));
      VERIFY_NEAR(box.text().toDouble() / value, 1, 0.2);
    }
  }

  void every_family_has_a_control_for_each_number() {
    Driver driver;
    driver.click("noise.sensor");
    for (const Description& family : noise_families()) {
      driver.choose("noise.family", qt(family.title));
      driver.settle();
      QCOMPARE(driver.scenario().noise[0].family, family.name);
      QCOMPARE(driver.chart("density").chart().layers.at(0).name, family.title);
      for (const Parameter& key : numeric_keys(driver.scenario())) {
        if (key.key.starts_with("noise.")) {
          QCOMPARE(driver.find<SliderBox>(qt(key.key)).value(), value(driver, key.key.c_str()));
        }
      }
    }
  }

  void bad_input_keeps_the_last_good_state_data() {
    QTest::addColumn<QString>("family");
    QTest::addColumn<QString>("key");
    QTest::addColumn<QString>("typed");
    QTest::addColumn<QString>("rule");
    QTest::newRow("negative") << "Gamma"
                              << "noise.scale"
                              << "-1"
                              << "greater than 0";
    QTest::newRow("text") << "Gamma"
                          << "noise.scale"
                          << "wide"
                          << "a number";
    QTest::newRow("ambiguous") << "Gamma"
                               << "noise.scale"
                               << "1,000"
                               << "a number";
    QTest::newRow("required") << "Gamma"
                              << "noise.shape"
                              << ""
                              << "a number";
    QTest::newRow("between keys") << "Uniform"
                                  << "noise.lower"
                                  << "99"
                                  << "upper";
  }

  void bad_input_keeps_the_last_good_state() {
    QFETCH(QString, family);
    QFETCH(QString, key);
    QFETCH(QString, typed);
    QFETCH(QString, rule);
    Driver driver;
    driver.choose("noise.family", family);
    driver.settle();
    const Scenario before = driver.scenario();
    const QString shown = driver.find<SliderBox>(key).box()->text();
    driver.type(key, typed);
    QCOMPARE(driver.scenario(), before);
    QVERIFY(driver.chart("rmse").exportable());
    QCOMPARE(driver.find<SliderBox>(key).box()->text(), shown);
    const QLabel* message = driver.find(key).findChildren<QLabel*>().back();
    QVERIFY(message->isVisible());
    VERIFY_CONTAINS(message->text(), key);
    VERIFY_CONTAINS(message->text(), rule);
  }

  void a_box_takes_values_beyond_its_slider() {
    Driver driver(quick_scenario("gamma"));
    driver.type("noise.scale", "2,5e-7");
    QCOMPARE(value(driver, "noise.scale"), 2.5e-7);
    driver.type("noise.scale", "");
    QCOMPARE(driver.find<SliderBox>("noise.scale").value(), 1.0);
  }

  void one_drag_is_one_step_to_undo() {
    Driver driver;
    const Scenario before = driver.scenario();
    driver.drag("noise.weights.1", {0.3, 0.4, 0.5, 0.6});
    const Scenario between = driver.scenario();
    driver.drag("noise.weights.1", {0.8, 0.9});
    QCOMPARE(driver.document().history().count(), 2);
    driver.press("Ctrl+Z");
    QCOMPARE(driver.scenario(), between);
    driver.press("Ctrl+Z");
    QCOMPARE(driver.scenario(), before);
    QCOMPARE(driver.find<SliderBox>("noise.weights.1").value(), 0.1);
    QVERIFY(!driver.window().isWindowModified());
    driver.press("Ctrl+Shift+Z");
    QCOMPARE(driver.scenario(), between);
  }

  void a_mixture_gains_and_loses_components() {
    Driver driver;
    driver.click("noise.add");
    VERIFY_NEAR(value(driver, "noise.weights.2"), 0.81, 1e-12);
    driver.type("noise.means.3", "7");
    driver.click("Remove component 2");
    QVERIFY(*get_value(driver.scenario(), "noise.means") == Value(List{0, 7}));
    VERIFY_NEAR(value(driver, "noise.weights.1"), 0.09 / 0.19, 1e-12);
    driver.click("Remove component 1");
    QVERIFY(*get_value(driver.scenario(), "noise.weights") == Value(List{1}));
  }

  void held_moments_stay_while_the_shape_varies() {
    Driver driver(quick_scenario("gamma"));
    const Noise before(driver.scenario().noise[0]);
    driver.click("noise.hold");
    QVERIFY(!driver.find("noise.scale").isEnabled());
    driver.drag("noise.shape", {0.7, 0.9});
    QVERIFY(value(driver, "noise.shape") > 3);
    for (const char* family : {"Gamma", "Laplace"}) {
      driver.choose("noise.family", family);
      const Noise after(driver.scenario().noise[0]);
      VERIFY_NEAR(*after.mean(), *before.mean(), 1e-9);
      VERIFY_NEAR(*after.variance(), *before.variance(), 1e-9);
    }
    driver.choose("noise.family", "Cauchy");
    QCOMPARE(driver.scenario().noise[0].family, "cauchy");
    QVERIFY(!driver.find<QCheckBox>("noise.hold").isChecked());
  }

  void the_filters_may_assume_another_noise() {
    Driver driver;
    driver.click("section_assumed");
    driver.click("assumed_noise");
    driver.choose("assumed_noise.family", "Laplace");
    driver.settle();
    QCOMPARE(driver.scenario().noise[0].family, "mixture");
    const Layer& assumed = layer_named(driver.chart("density").chart(), "assumed");
    QCOMPARE(assumed.y[50], Noise(driver.scenario().assumed_noise.at(0)).pdf(assumed.x[50]));
    driver.click("assumed_noise");
    QVERIFY(driver.scenario().assumed_noise.empty());
  }

  void each_output_may_have_its_own_noise() {
    Driver driver;
    driver.click("section_system");
    driver.choose("system.model", "Constant velocity");
    driver.type("system.axes", "2");
    driver.click("noise.separate");
    driver.choose("noise.output", "y2");
    driver.choose("noise.family", "Cauchy");
    driver.type("noise.2.scale", "4");
    QCOMPARE(driver.scenario().noise.at(0).family, "mixture");
    QCOMPARE(value(driver, "noise.2.scale"), 4.0);
    driver.type("system.axes", "3");
    QCOMPARE(driver.scenario().noise.size(), 3U);
    driver.type("system.axes", "1");
    QCOMPARE(driver.scenario().noise.size(), 1U);
  }

  void filters_are_chosen_and_tuned() {
    Driver driver(quick_scenario("cauchy"));
    for (const char* name : {"mckf", "masreliez", "dp", "pf", "moment", "kf"}) {
      driver.click(QString("filters.") + name);
    }
    QCOMPARE(driver.scenario().study.filters, std::vector<std::string>{"kf"});
    QVERIFY(driver.find<QCheckBox>("filters.kf").isChecked());
    VERIFY_CONTAINS(driver.status(), "at least one");
    driver.click("Options of Kalman");
    driver.type("filters.kf.variance", "3");
    driver.settle();
    QCOMPARE(driver.chart("rmse").chart().layers.size(), 1U);
    driver.type("filters.kf.variance", "");
    QVERIFY(!driver.scenario().filters.contains("kf"));
  }

  void filters_stand_in_groups_and_all_can_run() {
    Driver driver;
    driver.click("group_rivals");
    int above = -1;
    for (const char* name : {"group_paper", "filters.kf", "filters.pf", "group_rivals",
                             "filters.gated", "filters.wolf", "group_ours", "filters.gsf"}) {
      const int top = driver.find(name).mapTo(&driver.window(), QPoint()).y();
      QVERIFY2(std::exchange(above, top) < top, name);
    }
    for (const Description& kind : filter_kinds().subspan(default_study_filters)) {
      driver.click("filters." + qt(kind.name));
    }
    driver.settle();
    QCOMPARE(driver.table("results").table().rows.size(), filter_kinds().size());
    const Chart states = driver.chart("over-time").chart();
    QVERIFY(layer_named(states, "Moment").weight > 1.5 * layer_named(states, "WoLF").weight);
    for (const char* name : {"rmse", "over-time", "trajectory"}) {
      ChartCanvas& canvas = driver.chart(name).canvas();
      QVERIFY2(canvas.frame().plot.height() > 0.45 * canvas.height(), name);
    }
  }

  void a_rival_has_its_help_and_its_influence_curve() {
    Scenario scenario = quick_scenario("gaussian");
    scenario.study.filters = {"gated"};
    Driver driver(scenario);
    driver.show_page("update");
    driver.type("prior s.d.", "1");
    driver.settle();
    // The residual's variance is 4, so the gate of 3 s.d. is at 6.
    const Layer& curve = layer_named(driver.chart("update-influence").chart(), "Gated Kalman");
    const std::size_t inside = curve.x.nearest(5.7);
    VERIFY_NEAR(curve.y[inside], curve.x[inside] / 4, 1e-9);
    VERIFY_NEAR(curve.y[curve.x.nearest(6.3)], 0, 1e-9);
    driver.click("About Gated Kalman");
    VERIFY_CONTAINS(driver.find<QTextBrowser>("Help").toPlainText(), "gate = 3");
  }

  void gain_and_wander_reach_the_readings_and_outlast_the_family() {
    Driver driver(quick_scenario("steps"));
    const auto readings = [&] {
      driver.settle();
      return layer_named(driver.chart("over-time").chart(), "readings").y;
    };
    const Values plain = readings();
    driver.click("noise.sensor");
    driver.type("noise.gain", "1.5");
    const Values gained = readings();
    VERIFY_NEAR(gained[30] - plain[30], 0.5 * simulate(driver.scenario()).truth.at(30, 0), 1e-9);
    driver.drag("noise.wander", {0.2, 0.5});
    QVERIFY(readings() != gained);
    driver.click("noise.add");
    driver.click("Remove component 1");
    driver.choose("noise.family", "Laplace");
    QCOMPARE(value(driver, "noise.gain"), 1.5);
    VERIFY_NEAR(value(driver, "noise.wander"), 2.5, 0.2);
  }

  void the_study_takes_a_metric_and_smoothing() {
    Driver driver;
    const auto rmse = [&] {
      driver.settle();
      return layer_named(driver.chart("rmse").chart(), "Moment").y.all().back();
    };
    const double filtered = rmse();
    driver.click("section_study");
    driver.click("study.smooth");
    QVERIFY(rmse() < 0.9 * filtered);
    driver.choose("study.metric", "paper");
    driver.type("study.steps", "25");
    driver.settle();
    QCOMPARE(driver.scenario().study.metric, Metric::paper);
    QCOMPARE(driver.document().playback().steps(), 25);
  }

  void matrices_are_pasted_and_checked() {
    Driver driver;
    open_matrices(driver);
    paste(driver, "system.A", "A = [1 1 0; 0 1 1; 0 0 1];");
    QCOMPARE(system_shape(driver.scenario().system).states, 3U);
    paste(driver, "system.C", "np.array([[0., 1., 0.], [0., 0., 1.]])");
    paste(driver, "system.x0", "[1; 2; 3]");
    QCOMPARE(system_shape(driver.scenario().system).outputs, 2U);
    QCOMPARE(value(driver, "system.x0.3"), 3.0);
    VERIFY_CONTAINS(driver.find<QLabel>("system.warning").text(), "Not observable");

    const Scenario good = driver.scenario();
    const QLabel& status = driver.find<QLabel>("system.status");
    paste(driver, "system.Q", "[1 2 0; 2 1 0; 0 0 1]");
    VERIFY_CONTAINS(status.text(), "semidefinite");
    paste(driver, "system.Q", "[1 0; 0 1]");
    VERIFY_CONTAINS(status.text(), "system.Q");
    paste(driver, "system.Q", "[1 x]");
    VERIFY_CONTAINS(status.text(), "Nothing was pasted");
    QCOMPARE(driver.scenario(), good);
  }

  void a_grid_checks_each_key_press() {
    Driver driver;
    open_matrices(driver);
    const int steps = driver.document().history().count();
    auto& grid = driver.find<QTableView>("system.A");
    grid.setCurrentIndex(grid.model()->index(0, 1));
    QTest::keyClick(&grid, Qt::Key_F2);
    auto* box = grid.findChild<QLineEdit*>();
    QTest::keyClicks(box, "0.25");
    QCOMPARE(value(driver, "system.A.1.2"), 0.25);
    QTest::keyClicks(box, "z");
    VERIFY_CONTAINS(driver.find<QLabel>("system.status").text(), "row 1, column 2");
    QCOMPARE(value(driver, "system.A.1.2"), 0.25);
    QCOMPARE(driver.document().history().count(), steps + 1);
  }
};

REGISTER_SUITE(SidebarTest);

}  // namespace noiselens::test

#include "sidebar_test.moc"

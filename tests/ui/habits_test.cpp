#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>
#include <QScrollBar>
#include <QSettings>
#include <QStatusBar>
#include <QTableView>
#include <QTextBrowser>

#include "scenario/keys.h"
#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/driver.h"
#include "ui/views/plain_names.h"
#include "ui/widgets/slider_box.h"

namespace noiselens::test {

class HabitsTest : public QObject {
  Q_OBJECT

 private slots:
  void undo_works_straight_after_a_typed_value() {
    Driver driver;
    driver.press("F6");
    QLineEdit* box = driver.find<SliderBox>("noise.means.1").box();
    box->setFocus();
    driver.type("noise.means.1", "2");
    QCOMPARE(driver.document().history().undoText(), "outlier mean");
    QTest::keyClick(box, Qt::Key_Z, Qt::ControlModifier);
    QCOMPARE(driver.scenario(), quick_scenario());
    QCOMPARE(box->text(), "0");
    QTest::keyClick(box, Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
    QCOMPARE(box->text(), "2");
    // What is still being typed is undone first.
    QTest::keyClicks(box, "5");
    QTest::keyClick(box, Qt::Key_Z, Qt::ControlModifier);
    QCOMPARE(box->text(), "2");
  }

  void undo_and_save_leave_a_hidden_scenario_alone() {
    Driver driver;
    driver.type("noise.means.1", "2");
    const Scenario changed = driver.scenario();
    driver.window().show_page("paper");
    driver.press("Ctrl+Z");
    driver.press("Ctrl+S");
    QCOMPARE(driver.scenario(), changed);
    QCOMPARE(driver.status(), "This page has no scenario to save.");
  }

  void one_key_goes_to_the_sidebar() {
    Driver driver;
    driver.chart("rmse").canvas().setFocus();
    driver.press("F9");
    driver.press("F6");
    QCOMPARE(driver.window().focusWidget(), &driver.find<QComboBox>("scenario"));
  }

  void every_page_fits_1280_by_720_and_the_window_any_screen() {
    Driver driver(quick_scenario("levy"));
    driver.window().resize(1280, 676);  // under a title bar
    const auto& area = driver.find<QScrollArea>("pages");
    for (const PageKind& kind : page_kinds()) {
      driver.window().show_page(kind.name);
      QTest::qWait(0);
      QVERIFY2(area.horizontalScrollBar()->maximum() + area.verticalScrollBar()->maximum() == 0,
               kind.name);
    }
    QSettings().clear();
    MainWindow first({quick_scenario()});
    first.show();
    QVERIFY(first.height() < first.screen()->availableSize().height());
    QVERIFY(first.width() < first.screen()->availableSize().width());
    QVERIFY(first.rect().contains(first.statusBar()->geometry()));
  }

  void the_first_screen_shows_the_whole_sidebar() {
    Driver driver;
    const QWidget& last = driver.find("section_study");
    QCOMPARE(last.visibleRegion().boundingRect(), last.rect());
  }

  void keys_have_plain_names() {
    QCOMPARE(key_title(load_scenario("anchors"), "system.anchors.3.2"), "y of anchor 3");
    QCOMPARE(key_title(load_scenario("anchors"), "noise.wander_time"), "sensor wander time");
    const Scenario impulsive = load_scenario("impulsive");
    QCOMPARE(key_title(impulsive, "noise.weights.1"), "outlier share");
    QCOMPARE(key_title(impulsive, "assumed_noise.variances.2"), "assumed inlier variance");
    QCOMPARE(key_title(load_scenario("bimodal"), "noise.means.2"), "mean of component 2");
    QCOMPARE(key_title(impulsive, "filters.pf.particles"), "Particle: particles");
    std::set<std::string> titles;
    for (const Parameter& each : numeric_keys(impulsive)) {
      QVERIFY2(titles.insert(key_title(impulsive, each.key)).second, each.key.c_str());
    }
  }

  void a_changed_scenario_drops_a_built_in_name() {
    Driver driver(quick_scenario("bimodal"));
    driver.type("noise.means.1", "7");
    QCOMPARE(driver.find<QComboBox>("scenario").currentText(), "Bimodal, changed");
    driver.choose("noise.family", "Gamma");
    QCOMPARE(driver.scenario().title, "Gamma noise, rotation");
    driver.choose("noise.family", "Cauchy");
    QCOMPARE(driver.document().file_stem(), "cauchy-noise-rotation");
    driver.document().edit("title", [](Scenario& scenario) { scenario.title = "My sonar"; });
    driver.choose("noise.family", "Gamma");
    QCOMPARE(driver.scenario().title, "My sonar");
  }

  void the_shortcut_help_names_no_change() {
    Driver driver;
    driver.choose("scenario", "Gamma");
    driver.trigger("help_keys");
    VERIFY_CONTAINS(driver.find<QTextBrowser>("Help").toPlainText(), "Ctrl+Z\nUndo\n");
  }

  void one_click_gives_a_kalman_baseline() {
    Driver driver(quick_scenario("cauchy"));
    const QPushButton& button = driver.find<QPushButton>("Add a Kalman baseline");
    driver.click("Add a Kalman baseline");
    driver.settle();
    // The quartiles are at ±1, and a standard Gaussian's at ±0.6745.
    QVERIFY(get_value(driver.scenario(), "filters.kf.variance") == Value(2.2));
    QCOMPARE(driver.table("results").table().rows[0][2].text, "baseline");
    QVERIFY(!button.isVisible());
  }

  void an_entry_of_a_covariance_fills_in_its_mirror_image() {
    Driver driver;
    driver.click("section_system");
    driver.click("system.matrices");
    auto& grid = driver.find<QTableView>("system.P0");
    grid.setCurrentIndex(grid.model()->index(0, 1));
    QTest::keyClick(&grid, Qt::Key_F2);
    QTest::keyClicks(grid.findChild<QLineEdit*>(), "0.25");
    QVERIFY(get_value(driver.scenario(), "system.P0") == Value(Rows{{1, 0.25}, {0.25, 1}}));
  }
};

REGISTER_SUITE(HabitsTest);

}  // namespace noiselens::test

#include "habits_test.moc"

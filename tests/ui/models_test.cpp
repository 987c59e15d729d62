#include <QComboBox>
#include <QLabel>
#include <QPlainTextEdit>
#include <QTableView>

#include "noiselens/study.h"
#include "scenario/keys.h"
#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/document/system_changes.h"
#include "ui/driver.h"
#include "ui/views/map_chart.h"
#include "ui/views/time_chart.h"

namespace noiselens::test {

/// Ranges and formulas in the window.
class ModelsTest : public QObject {
  Q_OBJECT

  static const Layer& circles(const Chart& chart, const std::string& name) {
    return *std::ranges::find(chart.layers, name, &Layer::name);
  }

  static bool has_circle(const Layer& layer, const List& centre, double radius) {
    constexpr std::size_t points = 162;  // with the gap after it
    for (std::size_t start = 0; start < layer.x.size(); start += points) {
      const auto on_it = [&](std::size_t i) {
        return std::abs(std::hypot(layer.x[i] - centre[0], layer.y[i] - centre[1]) - radius) < 1e-6;
      };
      if (on_it(start) && on_it(start + 20) && on_it(start + 80)) {
        return true;
      }
    }
    return false;
  }

  static QPlainTextEdit& formula(Driver& driver, const char* key) {
    auto& text = driver.find<QPlainTextEdit>(key);
    text.moveCursor(QTextCursor::End);
    return text;
  }

 private slots:
  void every_new_scenario_fills_every_page_with_a_sidebar() {
    for (const char* name : {"anchors", "pendulum", "steps", "manoeuvres", "half-outliers"}) {
      Driver driver(quick_scenario(name));
      for (const char* page : {"explore", "update", "sweep"}) {
        driver.show_page(page);
        for (const ResultCard* card : driver.window().page().findChildren<ResultCard*>()) {
          QVERIFY2(card->exportable() || !card->isVisible(), qPrintable(name + card->objectName()));
        }
      }
    }
  }

  void the_map_has_equal_axes_and_a_circle_for_each_range() {
    const Run run = simulated_run(quick_scenario("anchors"), 0);
    const Series& flags = run.reference()->estimates->outlier;
    QVERIFY(run.reference()->estimates->summary.outliers > 10);
    for (std::size_t row = 0; row < run.rows(); ++row) {
      const Chart map = map_chart(run, row);
      for (std::size_t i = 0; i < 4; ++i) {
        QVERIFY(has_circle(circles(map, flags.at(row, i) > 0 ? "outlier" : "ranges"),
                           run.shape.anchors[i], run.log->readings.at(row, i)));
      }
    }
    const Frame frame(map_chart(run, 39), {0, 0, 300, 500}, {});
    QCOMPARE(circles(frame.chart, "outlier").ink, Ink::bad);
    const QPointF diagonal = frame.pixel(16, 10) - frame.pixel(0, 0);
    VERIFY_NEAR(diagonal.x() / diagonal.y(), -1.6, 1e-9);
    QVERIFY(frame.plot.contains(frame.pixel(0, 0)) && frame.plot.contains(frame.pixel(16, 10)));
    QCOMPARE(layer_named(frame.chart, "95% ellipse").x.size(), 49U);
  }

  void the_map_takes_anchors_from_rows_and_cuts_spheres_at_the_height() {
    const Rows places{{0, 0, 5}, {8, 0, 5}, {0, 8, 5}};
    Log log{.readings = {1}, .source_names = {"door", "desk", "roof"}, .anchors = {3}};
    for (int time = 0; time < 10; ++time) {
      for (int source = 0; source < 3; ++source) {
        const List& place = places[source];
        log.time.push_back(time);
        log.source.push_back(source);
        log.anchors.append(place);
        log.readings.values.push_back(std::hypot(place[0] - 3, place[1] - 4, 4));
      }
    }
    const Scenario scenario{.system = {"random-walk", {{"height", 1.0}, {"q", 0.01}}},
                            .noise = {{"gaussian", {{"variance", 0.01}}}},
                            .study = {.filters = {"moment"}}};
    const Run run = make_run(scenario, std::make_shared<const Log>(log));
    const Chart map = map_chart(run, 29);
    QCOMPARE(layer_named(map, "anchors").labels,
             (std::vector<std::string>{"door", "roof", "desk"}));
    QVERIFY(has_circle(circles(map, "ranges"), places[0], 5));
    const Chart ranges = time_chart(run, {TimeQuantity::reading});
    VERIFY_NEAR(layer_named(ranges, "Moment").y[28], log.readings.at(28, 0), 0.01);
  }

  void a_dragged_anchor_changes_the_study_and_is_one_step_to_undo() {
    Driver driver(quick_scenario("anchors"));
    const auto rmse = [&] { return layer_named(driver.chart("rmse").chart(), "Moment").y[39]; };
    const double before = rmse();
    ChartCanvas& canvas = driver.chart("trajectory").canvas();
    const auto at = [&](double x, double y) { return canvas.frame().pixel(x, y).toPoint(); };
    QTest::mousePress(&canvas, Qt::LeftButton, {}, at(16, 10));
    for (const double x : {12, 8}) {
      QTest::mouseMove(&canvas, at(x, 7));
      driver.settle();
      const Rows anchors = system_shape(driver.scenario().system).anchors;
      VERIFY_NEAR(std::hypot(anchors[2][0] - x, anchors[2][1] - 7), 0, 0.1);
      QCOMPARE(layer_named(canvas.chart(), "anchors").x[2], anchors[2][0]);
      QVERIFY(rmse() != before);
    }
    QTest::mouseRelease(&canvas, Qt::LeftButton, {}, at(8, 7));
    driver.press("Ctrl+Z");
    QCOMPARE(driver.scenario(), quick_scenario("anchors"));
  }

  void a_curved_output_is_drawn_as_the_sensor_reads_it() {
    const Run run = simulated_run(quick_scenario("pendulum"), 0);
    const Chart chart = time_chart(run, {TimeQuantity::reading});
    const Estimates& estimates = *run.find("moment")->estimates;
    const Layer& line = layer_named(chart, "Moment");
    const double angle = estimates.mean.at(20, 0);
    VERIFY_NEAR(layer_named(chart, "truth").y[20], std::sin(run.log->truth.at(20, 0)), 1e-12);
    VERIFY_NEAR(line.y[20], std::sin(angle), 1e-12);
    VERIFY_NEAR(line.upper[20] - line.y[20],
                1.96 * std::cos(angle) * std::sqrt(estimates.covariance_at(20, 0, 0)), 1e-4);
  }

  void the_formula_editor_checks_each_key_press() {
    Driver driver(quick_scenario("pendulum"));
    driver.click("section_system");
    QPlainTextEdit& reads = formula(driver, "system.reads");
    QTest::keyClicks(&reads, " + angl");
    const QLabel& mistake = driver.find<QLabel>("system.mistake");
    VERIFY_CONTAINS(mistake.text(), "Line 1, column 14");
    VERIFY_CONTAINS(mistake.text(), "\"angle\"");
    QCOMPARE(reads.extraSelections().at(0).cursor.selectedText(), "angl");
    QVERIFY(get_value(driver.scenario(), "system.reads") == Value("sin(angle) "));
    QTest::keyClicks(&reads, "e");
    QVERIFY(!mistake.isVisible() && reads.extraSelections().empty());
    driver.choose("Quantity", "readings y");
    driver.settle();
    const double angle = simulate(driver.scenario()).truth.at(5, 0);
    VERIFY_NEAR(layer_named(driver.chart("over-time").chart(), "truth").y[5],
                std::sin(angle) + angle, 1e-12);
    driver.trigger("undo");
    QCOMPARE(driver.scenario(), quick_scenario("pendulum"));
    QCOMPARE(reads.toPlainText(), "sin(angle)");
  }

  void a_formula_of_a_logs_columns_says_that_it_cannot_be_simulated() {
    Scenario scenario = quick_scenario("pendulum");
    set_value(scenario, "system.reads", "length*sin(angle)");
    Driver driver(scenario);
    for (const auto& [page, card] :
         {std::pair("explore", "rmse"), std::pair("explore", "over-time"),
          std::pair("update", "update-cost"), std::pair("sweep", "sweep")}) {
      driver.show_page(page);
      VERIFY_CONTAINS(qt(driver.chart(card).chart().message), "length");
    }
  }

  void a_new_state_gets_a_start_and_a_scale() {
    Driver driver(quick_scenario("pendulum"));
    driver.click("section_system");
    QPlainTextEdit& next = formula(driver, "system.next");
    QTest::keyClick(&next, Qt::Key_Return);
    QTest::keyClicks(&next, "bias = bias");
    QVERIFY(get_value(driver.scenario(), "system.x0") == Value(List{1.1, 0, 0}));
    QVERIFY(get_value(driver.scenario(), "system.q_scales") == Value(List{0, 1, 1}));
  }

  void any_model_can_follow_any_other_and_open_its_grids() {
    for (const char* name : {"anchors", "pendulum", "steps"}) {
      Driver driver(quick_scenario(name));
      driver.click("section_system");
      driver.click("system.matrices");
      for (const Description& model : system_models()) {
        driver.document().open(quick_scenario(name));
        QCOMPARE(driver.scenario(), quick_scenario(name));
        driver.choose("system.model", qt(model.title));
        QCOMPARE(driver.scenario().system.model, model.name);
        VERIFY_CONTAINS(driver.find<QLabel>("system.status").text(), "Valid");
      }
    }
    const SystemSpec slower = with_model(load_scenario("anchors").system, "random-walk");
    QCOMPARE(system_shape(slower).anchors.size(), 4U);
    QCOMPARE(list(slower.parameters, "x0"), (List{3, 3}));
  }

  void anchors_are_typed_into_their_grid() {
    Driver driver(quick_scenario("anchors"));
    driver.click("section_system");
    driver.click("system.matrices");
    QAbstractItemModel& cells = *driver.find<QTableView>("system.anchors").model();
    cells.setData(cells.index(3, 1), "12");
    Scenario wanted = quick_scenario("anchors");
    set_value(wanted, "system.anchors.4.2", 12.0);
    QCOMPARE(driver.scenario().system, wanted.system);
  }
};

REGISTER_SUITE(ModelsTest);

}  // namespace noiselens::test

#include "models_test.moc"

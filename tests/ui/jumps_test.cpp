#include <QLabel>
#include <numbers>

#include "noiselens/study.h"
#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/driver.h"
#include "ui/views/time_chart.h"
#include "ui/views/update_charts.h"

namespace noiselens::test {

/// Jumps, forecasts and hypotheses in the window.
class JumpsTest : public QObject {
  Q_OBJECT

  /// The update on the last of these readings, which follow 30 of 0.
  static UpdateFocus after_zeros(const List& last) {
    Log log{.readings = {1, List(30)}};
    log.readings.append(last);
    const Run run = make_run(quick_scenario("steps"), std::make_shared<const Log>(log));
    return *update_at(run, run.rows() - 1, 0, "");
  }

  static Chart chart_after_zeros(const List& last) {
    return hypotheses_chart(hypothesis_tree(after_zeros(last), "gsf"));
  }

  /// The end of the heaviest hypothesis.
  static const Layer& heaviest(const Chart& chart) {
    return *std::ranges::find_if(chart.layers, [](auto& layer) { return !layer.labels.empty(); });
  }

 private slots:
  void sliders_make_the_truth_jump() {
    Scenario scenario = quick_scenario();
    scenario.system = {"random-walk", {{"q", 0.0}, {"x0", List{0}}, {"P0", 0.0}}};
    Driver driver(scenario);
    const auto reach = [&] {
      driver.settle();
      const Values& truth = layer_named(driver.chart("over-time").chart(), "truth").y;
      return truth.greatest() - truth.least();
    };
    QCOMPARE(reach(), 0.0);
    driver.click("section_system");
    driver.drag("system.jump_rate", {0.5, 1});
    const double small = reach();
    QVERIFY(small > 0);
    driver.type("system.jump_variance", "100");
    VERIFY_NEAR(reach(), 10 * small, 1e-9);
  }

  void the_scenarios_own_filter_has_the_band() {
    Driver driver(quick_scenario("steps"));
    const Chart& chart = driver.chart("over-time").chart();
    QVERIFY(!layer_named(chart, "Gaussian sum").upper.empty());
    QVERIFY(layer_named(chart, "Moment").upper.empty());
  }

  void a_forecast_goes_on_from_the_last_step_with_a_widening_band() {
    Scenario scenario = quick_scenario();
    scenario.system = {"random-walk", {{"q", 0.5}}};
    Driver driver(scenario);
    driver.choose("Forecast", "forecast 10 steps");
    driver.settle();
    const Frame& frame = driver.chart("over-time").canvas().frame();
    const Layer& past = layer_named(frame.chart, "Moment");
    const Layer& ahead = *std::ranges::find(frame.chart.layers, "Moment forecast", &Layer::column);
    QCOMPARE(frame.pixel_x(50), frame.plot.right());
    QCOMPARE(ahead.x[10], 50.0);
    VERIFY_NEAR(ahead.y[10], past.y[39], 1e-12);
    const auto variance = [](const Layer& line, std::size_t row) {
      return std::pow((line.upper[row] - line.y[row]) / 1.959964, 2);
    };
    VERIFY_NEAR(variance(ahead, 10), variance(past, 39) + 10 * 0.5, 1e-9);
    QCOMPARE(frame.chart.shades.at(0).from, 40.0);
  }

  void a_far_reading_is_split_by_bayes_rule() {
    const HypothesisTree tree = hypothesis_tree(after_zeros({12}), "gsf");
    const auto density = [](double variance) {
      return std::exp(-72 / variance) / std::sqrt(2 * std::numbers::pi * variance);
    };
    const double jump = 0.02 * (0.94 * density(101) + 0.06 * density(300));
    const double outlier = 0.98 * 0.06 * density(200);
    VERIFY_NEAR(tree.probability(Explanation::jump, 9, 9), jump / (jump + outlier), 0.01);
    const Chart chart = hypotheses_chart(tree);
    VERIFY_CONTAINS(qt(chart.caption), "The next reading will tell");
    VERIFY_CONTAINS(qt(heaviest(chart).labels[0]), "% outlier at 31");
    const auto marks_the_jump = [](const Layer& layer) {
      return layer.name == "jump" && std::abs(layer.y[9] - 12) < 0.2;
    };
    QVERIFY(std::ranges::any_of(chart.layers, marks_the_jump));
  }

  void the_next_reading_settles_it() {
    const Chart stays = chart_after_zeros({12, 12});
    VERIFY_CONTAINS(qt(heaviest(stays).labels[0]), "% jump at 31");
    VERIFY_CONTAINS(qt(stays.caption).section("1 reading later", 1), "jump 98%");
    VERIFY_NEAR(heaviest(stays).y[0], 12, 0.2);
    VERIFY_CONTAINS(qt(heaviest(chart_after_zeros({12, 12, 12})).labels[0]), "% jump at 31");
    const Chart returns = chart_after_zeros({12, 0});
    VERIFY_CONTAINS(qt(returns.caption), "1 reading later: outlier >99%");
    VERIFY_NEAR(heaviest(returns).y[0], 0, 0.2);
  }

  void the_update_page_shows_hypotheses_while_gsf_is_chosen() {
    Driver driver(quick_scenario("steps"));
    driver.show_page("update");
    driver.document().playback().set_step(20);
    driver.type("residual", "15");
    driver.settle();
    ChartView& card = driver.chart("hypotheses");
    VERIFY_CONTAINS(qt(card.chart().caption), "Reading 20: outlier");
    VERIFY_CONTAINS(driver.find<QLabel>("update-story").text(), "An outlier or a jump?");
    ChartCanvas& canvas = card.canvas();
    const double reading = layer_named(card.chart(), "readings").y[9];
    const QPoint lower = canvas.frame().pixel(20, reading - 5).toPoint();
    QTest::mousePress(&canvas, Qt::LeftButton, {}, canvas.frame().pixel(20, reading).toPoint());
    QTest::mouseMove(&canvas, lower);
    QTest::mouseRelease(&canvas, Qt::LeftButton, {}, lower);
    driver.settle();
    VERIFY_NEAR(layer_named(card.chart(), "readings").y[9], reading - 5, 0.3);
    driver.click("filters.gsf");
    driver.settle();
    QVERIFY(!card.isVisible() && !card.exportable());
    QVERIFY(driver.chart("update-posterior").y() < driver.chart("update-cost").y());
  }

  void an_update_has_the_noise_of_its_own_row() {
    Scenario scenario = quick_scenario("gaussian");
    scenario.filters["kf"]["variance"] = 2.0;
    Log log = simulate(scenario);
    log.scales = {1, List(40, 10)};
    const auto focus = update_at(make_run(scenario, std::make_shared<const Log>(log)), 5, 0, "");
    VERIFY_NEAR(*Noise(focus->noise).variance(), 300, 1e-9);
    VERIFY_NEAR(number(focus->scenario.filters.at("kf"), "variance"), 200, 1e-9);
  }
};

REGISTER_SUITE(JumpsTest);

}  // namespace noiselens::test

#include "jumps_test.moc"

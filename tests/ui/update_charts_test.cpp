#include "ui/views/update_charts.h"

#include "noise/catalog.h"
#include "support/suite.h"
#include "ui/driver.h"
#include "ui/views/insight_figures.h"

namespace noiselens::test {

class UpdateChartsTest : public QObject {
  Q_OBJECT

  static UpdateParts parts_of(const NoiseSpec& noise, double prior_sd, double residual) {
    return UpdateParts({.noise = noise,
                        .prior_variance = prior_sd * prior_sd,
                        .residual = residual,
                        .scenario = quick_scenario()});
  }

  /// The integral of x to this power under the drawn line.
  static double drawn_moment(const Layer& layer, int power) {
    double sum = 0;
    for (std::size_t i = 1; i < layer.x.size(); ++i) {
      const auto at = [&](std::size_t j) { return std::pow(layer.x[j], power) * layer.y[j]; };
      sum += (layer.x[i] - layer.x[i - 1]) * (at(i) + at(i - 1)) / 2;
    }
    return sum;
  }

  static double drawn_slope(const Layer& layer, double x) {
    const std::size_t i = layer.x.nearest(x);
    return (layer.y[i + 1] - layer.y[i - 1]) / (layer.x[i + 1] - layer.x[i - 1]);
  }

 private slots:
  void the_drawn_posterior_is_the_exact_one_in_any_unit() {
    for (const Description& family : noise_families()) {
      for (const double unit : {1e-6, 1.0, 1e6}) {
        const NoiseSpec noise = transformed({family.name, family.examples()}, 0, unit);
        for (const auto& [sd, residual] :
             {std::pair(0.6, 1.0), {0.6, -3.0}, {0.6, 9.0}, {8.0, 2.0}}) {
          const UpdateParts parts = parts_of(noise, sd * unit, residual * unit);
          const Chart chart = posterior_chart(parts);
          const Layer& exact = layer_named(chart, "Exact posterior");
          const double mass = drawn_moment(exact, 0);
          QVERIFY2(std::abs(mass - 1) < 0.02, (family.name + " " + std::to_string(mass)).c_str());
          VERIFY_NEAR(drawn_moment(exact, 1) / mass, parts.exact.mean, 0.01 * sd * unit);
          VERIFY_NEAR(drawn_moment(layer_named(chart, "Prior"), 0), 1, 0.01);
          QVERIFY(*chart.x.lower < parts.exact.mean && parts.exact.mean < *chart.x.upper);
        }
      }
    }
  }

  void the_parabola_sits_on_the_mode_and_has_the_costs_slope() {
    const NoiseSpec gamma{"gamma", {{"shape", 3.0}}};
    const Chart chart = parabola_chart(parts_of(gamma, 0.6, 5));
    // r(v) = v - 2 log v + log 2, whose mode is 2.
    const Layer& dp = layer_named(chart, "DP (paper)");
    VERIFY_NEAR(dp.y[dp.x.nearest(2)], 2 - std::log(2), 1e-9);
    VERIFY_NEAR(dp.y.least(), 2 - std::log(2), 1e-9);
    VERIFY_NEAR(drawn_slope(dp, 5), 0.6, 0.02);
    VERIFY_NEAR(drawn_slope(layer_named(chart, "True cost"), 5), 0.6, 0.02);
    VERIFY_NEAR(drawn_slope(layer_named(chart, "Kalman"), 5), 2.0 / 3, 0.03);
  }

  void a_residual_outside_the_support_is_explained() {
    const UpdateParts parts = parts_of({"exponential", {{"rate", 1.0}}}, 0.6, -1);
    VERIFY_CONTAINS(QString::fromStdString(parabola_chart(parts).caption), "Outside the support");
    VERIFY_CONTAINS(QString::fromStdString(update_story(parts)), "cannot explain");
    QCOMPARE(posterior_chart(parts).shades.at(0).from, -1.0);
    const ShownTable answers = answers_table(parts);
    QCOMPARE(answers.rows.at(4).front().text, "DP (paper)");
    QCOMPARE(answers.rows.at(4).back().text, "too narrow");
  }

  void a_far_reading_is_marked_at_the_edge() {
    const Chart chart = posterior_chart(parts_of({"cauchy", {{"scale", 1.0}}}, 0.6, 12345));
    QVERIFY(*chart.x.upper < 20);
    QCOMPARE(chart.markers.front().label, "reading at 12345 →");
    QCOMPARE(chart.remarks.at(0).status, "n/a");
  }

  void influence_is_a_line_under_gaussian_noise() {
    const Chart chart = influence_charts(parts_of({"gaussian", {{"variance", 3.0}}}, 1, 0)).shift;
    for (const char* filter : {"kf", "dp", "moment"}) {
      const Layer& line = layer_named(chart, filter_title(filter));
      for (std::size_t i = 0; i < line.x.size(); ++i) {
        VERIFY_NEAR(line.y[i], line.x[i] / 4, 1e-7);
      }
    }
  }

  void plot_names_a_step_without_a_reading() {
    auto log = std::make_shared<Log>(Log{.readings = {1, {1, NAN, 2}}});
    PlotRequest request{
        .scenario = quick_scenario(), .view = "", .file = "", .log = log, .step = 2};
    VERIFY_CONTAINS(message_of([&] { update_figure(request); }), "step 2 has no update");
    request.step = 3;
    QCOMPARE(update_figure(request).charts.size(), 4U);
  }
};

REGISTER_SUITE(UpdateChartsTest);

}  // namespace noiselens::test

#include "update_charts_test.moc"

#include <QTemporaryDir>
#include <numeric>

#include "support/suite.h"
#include "ui/driver.h"
#include "ui/entry.h"
#include "ui/made_logs.h"
#include "ui/views/data_views.h"
#include "ui/views/error_charts.h"
#include "ui/views/log_charts.h"
#include "ui/views/log_tables.h"
#include "ui/views/sample_statistics.h"

namespace noiselens::test {
namespace {

Run spiky_run(bool with_truth, std::vector<std::string> filters, std::int64_t rows = 400) {
  Scenario scenario = spiky_scenario(rows);
  scenario.study.filters = std::move(filters);
  return make_run(scenario, made_log(scenario, with_truth));
}

/// The widest gap between a histogram's bars and a curve, as a share of the tallest bar.
double misfit(const Chart& chart, const std::string& curve_name) {
  const Layer& bars = chart.layers.front();
  const Layer& curve = layer_named(chart, curve_name);
  double widest = 0;
  for (std::size_t bin = 0; bin < bars.x.size(); ++bin) {
    widest = std::max(widest, std::abs(bars.y[bin] - curve.y[curve.x.nearest(bars.x[bin])]));
  }
  return widest / bars.y.greatest();
}

double mean_distance_from_diagonal(const Layer& points) {
  double sum = 0;
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    sum += std::abs(points.x[i] - points.y[i]);
  }
  return sum / static_cast<double>(points.x.size());
}

}  // namespace

class LogViewsTest : public QObject {
  Q_OBJECT

 private slots:
  void quantiles_interpolate_between_midpoints() {
    const std::vector<double> sample{1, 2, 4, 8};
    QCOMPARE(sample_quantile(sample, 0.125), 1.0);
    QCOMPARE(sample_quantile(sample, 0.5), 3.0);
    QCOMPARE(sample_quantile(sample, 0), 1.0);
    QCOMPARE(sample_quantile(sample, 1), 8.0);
  }

  void histogram_counts_every_value_once_at_any_scale() {
    for (const double unit : {1e-9, 1.0, 1e9}) {
      std::vector<double> sample = Noise("cauchy", {{"scale", unit}}).sample(5000, 1);
      std::sort(sample.begin(), sample.end());
      const Interval range = bulk_interval(sample);
      const Histogram histogram = histogram_of(sample, range);
      const auto outside = std::count_if(sample.begin(), sample.end(), [&](double value) {
        return value < range.lower || value > range.upper;
      });
      const double area = (histogram.centres[1] - histogram.centres[0]) *
                          std::accumulate(histogram.density.begin(), histogram.density.end(), 0.0);
      QVERIFY(range.upper - range.lower < 40 * unit);
      QCOMPARE(histogram.outside, static_cast<std::size_t>(outside));
      VERIFY_NEAR(area, 1 - static_cast<double>(outside) / 5000, 1e-9);
    }
  }

  void constant_sample_has_a_histogram() {
    for (const double value : {0.0, -7.0}) {
      const std::vector<double> sample(50, value);
      const Interval range = bulk_interval(sample);
      QVERIFY(range.lower < value && value < range.upper);
      QCOMPARE(histogram_of(sample, range).outside, std::size_t{0});
    }
  }

  void thinned_plotting_positions_keep_the_tails() {
    QCOMPARE(plotting_positions(2, 10), (std::vector<double>{0.25, 0.75}));
    const std::vector<double> thinned = plotting_positions(1'000'000, 1000);
    QVERIFY(thinned.size() <= 1000);
    QVERIFY(std::is_sorted(thinned.begin(), thinned.end()));
    for (std::size_t rank = 0; rank < 20; ++rank) {
      const double probability = (static_cast<double>(rank) + 0.5) / 1e6;
      VERIFY_NEAR(thinned[rank], probability, 1e-12);
      VERIFY_NEAR(thinned[thinned.size() - 1 - rank], 1 - probability, 1e-12);
    }
  }

  void errors_are_readings_minus_truth() {
    const Run run = spiky_run(true, {"moment"});
    std::vector<double> expected;
    for (std::size_t row = 0; row < run.rows(); ++row) {
      expected.push_back(run.log->readings.at(row, 0) - run.log->truth.at(row, 0));
    }
    std::sort(expected.begin(), expected.end());
    const LogErrors errors(run, 0);
    QVERIFY(errors.against_truth());
    QVERIFY(std::ranges::equal(errors.sorted(), expected));
  }

  void truth_that_lacks_a_measured_state_gives_residuals() {
    Scenario scenario = load_scenario("gaussian");
    scenario.study.filters = {"kf"};
    QVERIFY(!LogErrors(make_run(scenario, made_log(scenario, true)), 0).against_truth());
  }

  // A random walk with q = R = 1 settles at a predicted variance of the golden ratio.
  void residuals_follow_the_noise_widened_by_the_prediction() {
    const Scenario scenario{.system = {"random-walk"},
                            .noise = {{"gaussian", {{"variance", 1.0}}}},
                            .study = {.steps = 500, .filters = {"moment"}}};
    const LogErrors errors(make_run(scenario, made_log(scenario, false)), 0);
    const Noise expected("gaussian", {{"variance", 1 + std::numbers::phi}});
    VERIFY_NEAR(errors.model_density(1), expected.pdf(1), 1e-6);
    VERIFY_NEAR(errors.model_quantiles(List{0.9}).front(), expected.quantile(0.9), 0.03);
  }

  void errors_with_truth_include_the_wander() {
    const Scenario scenario{.system = {"random-walk"},
                            .noise = {{"gaussian", {{"variance", 1.0}, {"wander", 2.0}}}},
                            .study = {.steps = 50, .filters = {"moment"}}};
    const LogErrors errors(make_run(scenario, made_log(scenario, true)), 0);
    VERIFY_NEAR(errors.model_density(1), Noise("gaussian", {{"variance", 5.0}}).pdf(1), 1e-6);
  }

  void residuals_are_scaled_where_the_noise_grows() {
    const Scenario scenario{.system = {"random-walk", {{"x0", List{99}}, {"P0", 1.0}, {"q", 1e-3}}},
                            .noise = {{"gaussian", {{"variance", 1e-4}, {"growth", 1.0}}}},
                            .study = {.steps = 2000, .filters = {"moment"}}};
    const LogErrors errors(make_run(scenario, made_log(scenario, false)), 0);
    VERIFY_NEAR(sample_quantile(errors.sorted(), 0.841), 0.01, 0.001);
    VERIFY_NEAR(errors.model_quantiles(List{0.841}).front(), 0.01, 0.001);
  }

  void right_noise_fits_where_a_gaussian_does_not() {
    for (const bool with_truth : {true, false}) {
      const LogErrors errors(spiky_run(with_truth, {"moment"}, 20'000), 0);
      const Chart histogram = histogram_chart(errors);
      QVERIFY(misfit(histogram, "Fitted") < 0.1);
      QVERIFY(misfit(histogram, "Gaussian") > 0.5);
      const Chart qq = qq_chart(errors);
      QVERIFY(mean_distance_from_diagonal(layer_named(qq, "Fitted")) < 0.4);
      QVERIFY(mean_distance_from_diagonal(layer_named(qq, "Gaussian")) > 2);
    }
  }

  void too_few_readings_give_a_message() {
    const LogErrors errors(spiky_run(false, {"moment"}, 2), 0);
    for (const Chart& chart : {histogram_chart(errors), qq_chart(errors)}) {
      QVERIFY(chart.layers.empty());
      VERIFY_CONTAINS(QString::fromStdString(chart.message), "too few");
    }
  }

  void rolling_median_skips_gaps_and_shrinks_at_the_ends() {
    const List readings{1, 9, NAN, 2, 8, 3};
    QCOMPARE(rolling_median(readings, 3, true), (List{5, 2, 2, 8, 3, 5.5}));
    QCOMPARE(rolling_median(readings, 3, false), (List{1, 5, 5, 2, 8, 3}));
    QVERIFY(std::isnan(rolling_median(List{NAN, 4}, 3, false).front()));
  }

  void baselines_are_judged_by_the_truth_or_by_the_next_reading() {
    const List readings{1, 3, 50, 4, 6};
    Yardstick yardstick{readings, {}, {false, false, true, false, false}};
    QCOMPARE(yardstick.of_median(1, true).miss, (2 + 46 + 2) / 3.0);
    QCOMPARE(yardstick.of_median(3, true).miss, (2 + 1 + 2) / 3.0);
    yardstick.truth = {1, 2, NAN, 4, 9};
    QCOMPARE(yardstick.of_median(1, true).rmse, std::sqrt(10 / 4.0));
    QCOMPARE(yardstick.of_signal(readings, List(5, 1)).coverage, 0.75);
    QCOMPARE((Yardstick{List{359}, {1}, {false}, 360}.of_median(1, true).rmse), 2.0);
  }

  void position_is_judged_by_its_ellipse() {
    // With a correlation of 0.9, an error of (2, 2) is inside and one of (1, -1) is not.
    Cleaned cleaned;
    cleaned.mean = {2, {2, 2, 1, -1}};
    cleaned.covariance = {3, {1, 0.9, 1, 1, 0.9, 1}};
    const Score score = position_score(cleaned, {2, {0, 0, 0, 0}});
    QCOMPARE(score.rmse, std::sqrt(5.0));
    QCOMPARE(score.coverage, 0.5);
  }

  void table_says_how_the_result_compares() {
    const RunSummary fitting{.honesty = Honesty::honest};
    const std::vector<Method> scored{{"Cleaned", "gsf", {3.0, 0.5}, fitting},
                                     {"Median", "", {2.0}}};
    QCOMPARE(methods_table(scored).subtitle, "50% above the best rolling median");
    QCOMPARE(methods_table(scored).rows[0][2].ink, Ink::bad);
    const ShownTable blind =
        methods_table(std::vector<Method>{{"Cleaned", "gsf", {.miss = 1}, fitting}});
    QCOMPARE(blind.rows[0][2].text, "fit");
    QVERIFY(!qt(table_text(blind, TableFormat::text) + table_text(blind, TableFormat::csv))
                 .contains("honest"));
  }

  void dates_get_a_unit_that_suits_the_log() {
    const Log log{.readings = {1, {1, 2}}, .time = {0, 864'000}};
    LogFormat format{.names = {"when", "level"}, .roles = {.time = {0}, .readings = {1}}};
    QCOMPARE(log_axes(log, format).time[1], 864'000.0);
    format.time_format = TimeFormat::month_first;
    const LogAxes axes = log_axes(log, format);
    QCOMPARE(axes.time[1], 10.0);
    QCOMPARE(axes.time_title, "time from the start (days)");
    QCOMPARE(log_chart(log, axes, 0, {1, 2}).y.title, "level");
    QCOMPARE(log_axes(log, format, 1e9).time_axis().epoch, 1e9);
    QCOMPARE(log_axes(log, format, 1e9).time[1], 864'000.0);
  }

  void cleaned_view_holds_the_filter_and_its_smoother() {
    Scenario scenario = spiky_scenario();
    scenario.study.smooth = true;
    const auto log = made_log(scenario, true);
    const Chart chart = cleaned_view({scenario, "cleaned", "", log}).charts.front();
    QCOMPARE(layer_named(chart, filter_title("moment")).y,
             Values(estimate(scenario, "moment", *log).mean.column(0)));
    QCOMPARE(layer_named(chart, smoother_name).y,
             Values(estimate(scenario, "moment", *log, {.smooth = true}).mean.column(0)));
  }

  void views_plot_time_in_the_unit_that_they_name() {
    PlotRequest request{spiky_scenario(), "", "", made_log(spiky_scenario(), false)};
    request.log_format = {
        .time_format = TimeFormat::clock, .names = {"t", "y"}, .roles = {{0}, {1}}};
    for (const auto make : {log_view, cleaned_view, result_view}) {
      const Chart chart = make(request).charts.front();
      QCOMPARE(chart.x.title, "time from the start (min)");
      QCOMPARE(chart.layers.back().x[120], 2.0);
    }
  }

  void a_chart_without_a_log_says_that_it_is_simulated() {
    const Scenario scenario = spiky_scenario();
    for (const auto make : {log_view, cleaned_view, result_view, histogram_view, qq_view}) {
      VERIFY_CONTAINS(qt(make({scenario, "", ""}).charts[0].title), "simulated");
      QVERIFY(!qt(make({scenario, "", "", made_log(scenario, false)}).charts[0].title)
                   .contains("simulated"));
    }
  }

  void each_chart_is_a_named_view() {
    const QTemporaryDir folder;
    const Scenario scenario = spiky_scenario();
    for (const std::string view : {"log", "cleaned", "result", "histogram", "qq"}) {
      const std::filesystem::path file = folder.filePath("view.svg").toStdString();
      plot({.scenario = scenario, .view = view, .file = file, .log = made_log(scenario, false)});
      QVERIFY(std::filesystem::file_size(file) > 5000);
      std::filesystem::remove(file);
    }
  }
};

REGISTER_SUITE(LogViewsTest);

}  // namespace noiselens::test

#include "log_views_test.moc"

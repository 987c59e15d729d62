#include <QApplication>
#include <QWheelEvent>
#include <numeric>

#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/charts/chart_csv.h"
#include "ui/charts/crosshair.h"
#include "ui/charts/geometry.h"
#include "ui/charts/labels.h"
#include "ui/driver.h"
#include "ui/views/noise_chart.h"
#include "ui/views/study_views.h"
#include "ui/views/sweep_views.h"
#include "ui/views/trajectory_chart.h"
#include "ui/views/update_charts.h"

namespace noiselens::test {

/// What is drawn must be so.
class TrueChartsTest : public QObject {
  Q_OBJECT

  static constexpr QRectF area{0, 0, 600, 320};

  /// Hourly readings of a tide about 50, on a level that rises by `rise` an hour.
  static Chart tide(double rise = 0) {
    std::vector<double> time(480);
    std::vector<double> level(time.size());
    for (std::size_t hour = 0; hour < time.size(); ++hour) {
      time[hour] = 3600.0 * static_cast<double>(hour);
      level[hour] = 50 + 10 * std::sin(time[hour] / 7200) + rise * static_cast<double>(hour);
    }
    // 2024-02-27 00:00 UTC
    return {.x = {.title = "time", .epoch = 1'708'992'000},
            .y = {"level"},
            .layers = {{.name = "readings", .shape = Shape::points, .x = time, .y = level}},
            .over_time = true};
  }

  static QStringList labels_of(const std::vector<Tick>& ticks) {
    QStringList labels;
    for (const Tick& tick : ticks) {
      labels << tick.label;
    }
    return labels;
  }

  static bool is_in_view(const Frame& frame, const Layer& layer) {
    for (std::size_t i = 0; i < layer.y.size(); ++i) {
      if (!frame.plot.adjusted(-0.1, -0.1, 0.1, 0.1)
               .contains(frame.pixel(layer.x[i], layer.y[i]))) {
        return false;
      }
    }
    return true;
  }

 private slots:
  void readings_off_the_scale_are_clipped_counted_and_marked_outside() {
    const Chart chart = tide();
    const Layer& readings = chart.layers[0];
    const Frame frame(chart, area, {.zoom = Zoom{{0, 480 * 3600}, Scale{56, 70}}});
    const auto below = std::ranges::count_if(readings.y.all(), [](double y) { return y < 56; });
    QCOMPARE(dots(frame, readings.x, readings.y).size(), 480 - below);
    const OffScale hidden = off_scale(frame);
    QCOMPARE(static_cast<long>(hidden.below), below);
    QVERIFY(hidden.marks.size() > 10);
    for (std::size_t i = 1; i < hidden.marks.size(); ++i) {
      QVERIFY((hidden.marks[i].edge + hidden.marks[i].outward).y() > frame.plot.bottom());
      QVERIFY(hidden.marks[i].edge.x() - hidden.marks[i - 1].edge.x() > 10);
    }
    QCOMPARE(placed_labels(frame, hidden).at(0).text, QString("↓ %1 off the scale").arg(below));
  }

  void time_shows_dates() {
    const auto labels = [](double from, double to) {
      return labels_of(Frame(tide(), area, {.zoom = Zoom{{from * 3600, to * 3600}}}).x_ticks);
    };
    QCOMPARE(labels(20, 140), (QStringList{"28 Feb", "29 Feb", "1 Mar", "2 Mar", "3 Mar"}));
    QCOMPARE(labels(21.5, 26.5), (QStringList{"22:00", "23:00", "28 Feb", "01:00", "02:00"}));
    QCOMPARE(labels(0, 11'000),
             (QStringList{"Mar", "May", "Jul", "Sep", "Nov", "2025", "Mar", "May"}));
    const Chart chart = tide();
    const Frame frame(chart, area, {});
    QCOMPARE(readout_at(frame, frame.pixel(49 * 3600, 50)).heading, "2024-02-29 01:00:00");
    QVERIFY(chart_csv({&chart, 1}).starts_with("time,readings\n2024-02-27 00:00:00,50\n"));
  }

  void a_stack_zooms_in_time_together_and_refits_each_axis() {
    ChartView view("stack", "Stack");
    view.set_stack({tide(1), tide(1e4)});
    view.resize(700, 500);
    view.show();
    ChartCanvas& upper = *view.canvases()[0];
    ChartCanvas& lower = *view.canvases()[1];
    const QPointF at = lower.frame().plot.center();
    QWheelEvent wheel(at, at, {}, {0, 1200}, {}, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(&lower, &wheel);
    wait_until([&] { return upper.frame().plot.left() == lower.frame().plot.left(); });
    const auto [x, y] = upper.frame().view;
    QVERIFY(x == lower.frame().view.x && x.upper - x.lower < 60 * 3600);
    QVERIFY(y.lower > 230 && y.upper < 350);
    QVERIFY(off_scale(upper.frame()).marks.empty());
    QCOMPARE(view.figure().charts[0].x.lower, x.lower);
  }

  void a_sweeps_band_parts_where_the_filter_diverged() {
    SweepResult result{quick_scenario(), {.key = "system.q", .from = 1, .to = 7}, 7};
    for (int value = 1; value <= 7; ++value) {
      const Status status = value == 3 || value == 6 ? Status::diverged : Status::ok;
      result.points.push_back(
          {1.0 * value,
           {.filters = {{.filter = "dp", .status = status, .rmse = Average{1, 1, 0.1}}}}});
    }
    const Chart chart = sweep_chart(result, SweepQuantity::rmse);
    const Frame frame(chart, area, {});
    const Layer& line = chart.layers[0];
    const std::vector<Band> bands = band_pieces(frame, line.x, line.lower, line.upper);
    QCOMPARE(bands.size(), 2U);
    QCOMPARE(bands[0].upper.back().x(), frame.pixel_x(2));
    QCOMPARE(bands[1].lower.front().x(), frame.pixel_x(4));
    QCOMPARE(chart.layers[1].upper[6], 1.1);
  }

  void the_rmse_axis_holds_the_start_of_the_curves() {
    Scenario scenario = load_scenario("impulsive");
    scenario.study = {.trials = 20, .filters = {"kf", "moment"}};
    for (const double variance : {1.0, 1e4}) {
      scenario.system.parameters["P0"] = variance;
      const Chart chart = rmse_chart(scenario, run_study(scenario));
      for (const Layer& curve : chart.layers) {
        QVERIFY(is_in_view(Frame(chart, area, {}), curve));
      }
    }
  }

  void the_trajectory_holds_the_present_point_and_its_ellipse() {
    Scenario scenario = quick_scenario();
    scenario.study.filters = {"moment"};
    for (const char* model : {"rotation", "constant-velocity"}) {
      scenario.system = {model, {{"P0", 30.0}}};
      const Run run = simulated_run(scenario, 0);
      for (std::size_t row = 0; row < run.rows(); ++row) {
        const Chart chart = trajectory_chart(run, row, {});
        for (const Layer& layer : chart.layers) {
          QVERIFY2(is_in_view(Frame(chart, area, {}), layer), model);
        }
      }
    }
  }

  void a_pole_does_not_flatten_the_density() {
    Scenario scenario = quick_scenario();
    scenario.noise = {{"gamma", {{"shape", 0.5}}}};
    const Noise noise(scenario.noise[0]);
    const Frame frame(noise_chart(scenario, 0, NoiseCurve::pdf), area, {});
    QVERIFY(frame.view.y.share(noise.pdf(noise.quantile(0.5))) > 0.3);
    QCOMPARE(frame.chart.markers.at(0).label, "pole");
    QCOMPARE(noise_chart(quick_scenario("exponential"), 0, NoiseCurve::pdf).markers.at(0).label,
             "mode");
  }

  void the_label_of_the_exact_posterior_is_on_no_filters_curve() {
    const Scenario scenario = quick_scenario();
    for (const double residual : {-9.0, 0.5, 4.0, 6.0, 9.0, 14.0}) {
      const Frame frame(posterior_chart(UpdateParts({.noise = scenario.noise[0],
                                                     .prior_variance = 0.4,
                                                     .residual = residual,
                                                     .scenario = scenario})),
                        area, {});
      const std::vector<PlacedLabel> labels = placed_labels(frame, {});
      const auto label = std::ranges::find(labels, "exact posterior", &PlacedLabel::text);
      QVERIFY(label != labels.end());
      const Layer& kalman = layer_named(frame.chart, "Kalman");
      for (std::size_t i = 0; i < kalman.x.size(); ++i) {
        QVERIFY(!label->rect.contains(frame.pixel(kalman.x[i], kalman.y[i])));
      }
    }
  }

  void a_points_label_is_nearest_to_it_or_has_a_leader() {
    const Layer points{.name = "",
                       .shape = Shape::points,
                       .x = {0, 0.5, 0.5, 0.51, 0.49, 1},
                       .y = {0, 0.5, 0.53, 0.47, 0.44, 1},
                       .labels = {"a", "second", "third", "fourth", "fifth", "z"}};
    const Frame frame({.layers = {points}}, area, {});
    const std::vector<PlacedLabel> labels = placed_labels(frame, {});
    QCOMPARE(labels.size(), 6U);
    for (std::size_t own = 0; own < labels.size(); ++own) {
      const auto gap = [&, rect = labels[own].rect](std::size_t point) {
        const QPointF at = frame.pixel(points.x[point], points.y[point]);
        return std::hypot(at.x() - std::clamp(at.x(), rect.left(), rect.right()),
                          at.y() - std::clamp(at.y(), rect.top(), rect.bottom()));
      };
      for (std::size_t other = 0; other < labels.size() && !labels[own].leader; ++other) {
        QVERIFY(gap(own) < gap(other) + 2);
      }
    }
  }

  void a_margin_says_what_it_is() {
    const Scenario scenario = quick_scenario();
    const Frame frame(rmse_chart(scenario, run_study(scenario)), area, {});
    QVERIFY(frame.chart.subtitle.ends_with("95% bands"));
    QVERIFY(readout_at(frame, frame.plot.center()).lines.at(0).value.endsWith("(95%)"));
  }
};

REGISTER_SUITE(TrueChartsTest);

}  // namespace noiselens::test

#include "true_charts_test.moc"

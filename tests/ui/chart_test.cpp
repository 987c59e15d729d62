#include <QApplication>
#include <QClipboard>
#include <QSvgRenderer>
#include <numeric>

#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/charts/crosshair.h"
#include "ui/charts/export.h"
#include "ui/charts/geometry.h"
#include "ui/driver.h"
#include "ui/views/study_views.h"

namespace noiselens::test {

class ChartTest : public QObject {
  Q_OBJECT

  static std::vector<double> csv_column(const QString& csv, const QString& heading) {
    const QStringList lines = csv.split('\n', Qt::SkipEmptyParts);
    const qsizetype column = lines.front().split(',').indexOf(heading);
    std::vector<double> values;
    for (qsizetype row = 1; column >= 0 && row < lines.size(); ++row) {
      values.push_back(lines[row].split(',').at(column).toDouble());
    }
    return values;
  }

  static void drag_across(ChartCanvas& canvas, QPointF from, QPointF to,
                          Qt::KeyboardModifiers keys = {}) {
    const QPoint start = canvas.frame().pixel(from.x(), from.y()).toPoint();
    const QPoint end = canvas.frame().pixel(to.x(), to.y()).toPoint();
    QTest::mousePress(&canvas, Qt::LeftButton, keys, start);
    QTest::mouseMove(&canvas, end);
    QTest::mouseRelease(&canvas, Qt::LeftButton, keys, end);
  }

  static Chart line_chart(const std::string& name, const Values& x, const Values& y) {
    return {.title = name, .x = {name}, .y = {name}, .layers = {{.name = name, .x = x, .y = y}}};
  }

 private slots:
  void an_exported_csv_holds_the_visible_plotted_values() {
    Driver driver;
    ChartView& view = driver.chart("rmse");
    const LegendEntry& first = view.canvas().frame().legend.front();
    QTest::mouseClick(&view.canvas(), Qt::LeftButton, {}, first.rect.center().toPoint());
    driver.pick("rmse", "Export data");
    driver.answer_file_dialog(driver.path("curves"));
    const QString csv = file_text(driver.path("curves.csv"));
    const Layer& moment = layer_named(view.chart(), "Moment");
    QVERIFY(moment.x == csv_column(csv, "up to step"));
    QVERIFY(moment.y == csv_column(csv, "Moment"));
    QVERIFY(moment.upper == csv_column(csv, "Moment upper"));
    QVERIFY(!csv.contains("Kalman"));
  }

  void an_image_is_exported_at_its_own_size_on_white() {
    Driver driver;
    driver.trigger("dark_theme");
    driver.pick("density", "Export image");
    driver.choose("Size", "Slide (16:9)");
    driver.click("Export…");
    driver.answer_file_dialog(driver.path("slide.png"));
    const QImage image(from_path(driver.path("slide.png")));
    QCOMPARE(image.size(), QSize(1920, 1080));
    QCOMPARE(image.pixelColor(1, 1), QColor(Qt::white));
    driver.pick("density", "Copy image");
    QVERIFY(!QApplication::clipboard()->image().isNull());
  }

  void a_table_is_exported_in_the_columns_of_the_command() {
    Driver driver;
    driver.pick("results", "Export table");
    driver.answer_file_dialog(driver.path("results.csv"));
    const double plotted = layer_named(driver.chart("rmse").chart(), "Kalman").y.all().back();
    VERIFY_NEAR(csv_column(file_text(driver.path("results.csv")), "rmse").at(0), plotted, 1e-12);
  }

  void zooms_pans_and_resets() {
    Driver driver;
    ChartView& view = driver.chart("over-time");
    ChartCanvas& canvas = view.canvas();
    drag_across(canvas, {10, -1}, {20, 1});
    VERIFY_NEAR(canvas.frame().view.x.lower, 10, 0.2);
    VERIFY_NEAR(canvas.frame().view.x.upper, 20, 0.2);
    drag_across(canvas, {15, 0}, {12, 0}, Qt::ShiftModifier);
    VERIFY_NEAR(canvas.frame().view.x.lower, 13, 0.3);
    const Scale before = canvas.frame().view.x;
    const QPointF centre = canvas.frame().plot.center();
    QWheelEvent wheel(centre, centre, {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(&canvas, &wheel);
    QVERIFY(canvas.frame().view.x.lower > before.lower);
    QTest::keyClick(&canvas, Qt::Key_0);
    QVERIFY(!canvas.zoom());
    QCOMPARE(driver.window().page_name(), "explore");
  }

  void maximises_and_restores() {
    Driver driver;
    const ChartCanvas& canvas = driver.chart("density").canvas();
    const QSize size = canvas.size();
    driver.pick("density", "Maximise");
    driver.settle();
    QVERIFY(canvas.width() > 2 * size.width());
    QTest::keyClick(&driver.chart("density").canvas(), Qt::Key_Escape);
    driver.settle();
    QCOMPARE(canvas.size(), size);
  }

  void the_crosshair_gives_true_values() {
    Chart chart = line_chart("a", {1, 2, 3}, {1, 1e12, 3});
    chart.y.upper = 4;
    const Frame frame(chart, {0, 0, 400, 300}, {});
    QCOMPARE(readout_at(frame, frame.pixel(2.1, 2)).lines.at(0).value, "1e12");
  }

  void a_small_axis_has_two_ticks() {
    for (const double reach : {1.0, 1.9, 2.6, 4.9, 9.9}) {
      QVERIFY(ticks({-reach, reach}, 1, false).size() >= 2);
    }
  }

  void a_long_line_is_decimated_but_keeps_its_spike() {
    std::vector<double> x(1'000'000);
    std::iota(x.begin(), x.end(), 0.0);
    std::vector<double> y(x.size());
    y[654'321] = 5;
    const Chart chart = line_chart("a", x, y);
    const Frame frame(chart, {0, 0, 600, 300}, {});
    const QPolygonF line = line_pieces(frame, chart.layers[0].x, chart.layers[0].y).at(0);
    QVERIFY(line.size() <= 1200);
    VERIFY_NEAR(line.boundingRect().top(), frame.pixel_y(5), 0.01);
  }

  void a_dashed_line_is_not_filled() {
    Chart chart = line_chart("a", {0, 1, 2}, {0, 1, 0});
    chart.layers[0].stroke = Stroke::dashed;
    chart.layers.push_back(
        {.name = "b", .shape = Shape::points, .ink = Ink::muted, .x = {0.0}, .y = {0.0}});
    const QImage image = figure_image({{chart}}, {});
    QVERIFY(image.pixelColor(image.rect().center() + QPoint(7, 7)).lightness() > 220);
  }

  void names_stay_text() {
    const QTemporaryDir folder;
    const Figure figure{{line_chart("=1+<b>&x</b>", {1, 2}, {3, 4})}};
    const auto exported = [&](const char* name) {
      export_figure(figure, to_path(folder.filePath(name)), {});
      return file_text(to_path(folder.filePath(name)));
    };
    const QString svg = exported("a.svg");
    QCOMPARE(svg.count("=1+&lt;b&gt;&amp;x&lt;/b&gt;"), 4);
    QVERIFY(QSvgRenderer(svg.toUtf8()).isValid());
    QVERIFY(!exported("a.csv").remove('"').startsWith('='));
  }

  void intervals_are_rounded_to_their_margin() {
    QCOMPARE(interval_text(0.93249, 0.01112), "0.932 ± 0.011");
    QCOMPARE(interval_text(1234.5, 99.7), "1235 ± 100");
    QCOMPARE(interval_text(0.93249, NAN), "0.932");
    QCOMPARE(qt(interval_text(3.21e-9, 1.1e-10)), "3.21e−9 ± 1.1e−10");
  }

  void plot_draws_the_views_of_explore() {
    const QTemporaryDir folder;
    PlotRequest request{quick_scenario("gamma"), "", ""};
    for (const char* view : {"pdf", "log-pdf", "cdf", "cost", "score", "trajectory", "path",
                             "states", "errors", "readings", "rmse"}) {
      request.view = view;
      request.file = to_path(folder.filePath(QString(view) + ".svg"));
      plot(request);
      VERIFY_CONTAINS(file_text(request.file), "Kalman");
    }
    request.view = "trajectroy";
    VERIFY_CONTAINS(message_of([&] { plot(request); }), "\"trajectory\"");
    request.view = "trajectory";
    request.step = 41;
    VERIFY_CONTAINS(message_of([&] { plot(request); }), "from 1 to 40");
  }
};

REGISTER_SUITE(ChartTest);

}  // namespace noiselens::test

#include "chart_test.moc"

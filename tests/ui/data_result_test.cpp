#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSignalSpy>

#include "base/text.h"
#include "io/cleaned_csv.h"
#include "io/estimate_csv.h"
#include "scenario/parts.h"
#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/charts/chart_csv.h"
#include "ui/data_driver.h"
#include "ui/made_logs.h"
#include "ui/views/log_signal.h"

namespace noiselens::test {
namespace {

constexpr const char* export_button = "Export cleaned signal…";

LoadedLog dropped_log(DataDriver& app) {
  return read_log(ByteSource::file(app.path("log.csv")), {}, {.keep_text = true});
}

/// What `clean` would write for the page's log.
QString expected_cleaned(DataDriver& app, const CleanOptions& options = {}) {
  const LoadedLog loaded = dropped_log(app);
  save_cleaned(app.path("expected.csv"), loaded, clean(loaded.log, options));
  return file_text(app.path("expected.csv"));
}

Values exported_column(DataDriver& app, const std::string& name) {
  app.exported_signal();
  return read_log(ByteSource::file(app.path("cleaned.csv")), {.readings = {{name}}})
      .log.readings.values;
}

const Layer& cleaned_line(DataDriver& app) {
  return layer_named(app.chart("cleaned").chart(), cleaned_name);
}

QStringList layer_names(const Chart& chart) {
  QStringList names;
  for (const Layer& layer : chart.layers) {
    names << qt(layer.name);
  }
  return names;
}

bool can_export(DataDriver& app) { return app.find<QPushButton>(export_button).isEnabled(); }

double exported_figure(DataDriver& app, std::size_t row, const std::string& column) {
  const Table& table = app.table("methods").table().exported;
  return std::get<double>(
      table.rows.at(row).at(std::ranges::find(table.header, column) - table.header.begin()));
}

}  // namespace

class DataResultTest : public QObject {
  Q_OBJECT

 private slots:
  void dropped_log_is_cleaned_with_no_click() {
    DataDriver app;
    app.load(spiky_csv(false, 300));
    QCOMPARE(layer_names(app.chart("cleaned").chart()),
             (QStringList{"readings", "outliers", "cleaned"}));
    QCOMPARE(app.exported_signal(), expected_cleaned(app));
    QCOMPARE(cleaned_line(app).y, exported_column(app, "y_clean"));
    VERIFY_NEAR(cleaned_line(app).upper[9] - cleaned_line(app).y[9],
                1.96 * exported_column(app, "y_sd")[9], 1e-4);
    QCOMPARE(app.find<QComboBox>("Model").currentText(),
             "Auto: " + qt(system_model(app.result_scenario().system.model).title));
    QCOMPARE(app.chart("histogram").chart().title, "Residuals");
    QVERIFY(!app.shows("result-warnings"));

    // The readings' own RMSE is 1.6.
    const auto truth = made_log(spiky_scenario(300), true);
    const Yardstick yardstick{{}, truth->truth.values};
    QVERIFY(yardstick.of_signal(cleaned_line(app).y.all(), {}).rmse < 0.12);
    QVERIFY(exported_figure(app, 0, "miss") < exported_figure(app, 1, "miss"));
    QVERIFY(exported_figure(app, 1, "miss") < exported_figure(app, 2, "miss"));
  }

  void example_beats_the_baselines() {
    DataDriver app;
    app.click("Try the simulated example");
    app.settle();
    VERIFY_CONTAINS(app.text("log-name"), "Simulated");
    const Log& log = app.session().log()->loaded.log;
    QCOMPARE(layer_named(app.chart("cleaned").chart(), "truth").y, Values(log.truth.values));
    const ShownTable& table = app.table("methods").table();
    VERIFY_CONTAINS(qt(table.rows.at(1)[0].text), "Rolling median");
    QCOMPARE(table.rows.at(2)[0].text, "Raw readings");
    QVERIFY(exported_figure(app, 0, "rmse") < exported_figure(app, 1, "rmse"));
    VERIFY_NEAR(exported_figure(app, 2, "rmse"), 0.9, 0.2);  // the root of 0.036 + 0.825
    QVERIFY(app.chart("qq").exportable());
    QVERIFY(app.window().close());
  }

  void each_choice_can_be_overridden() {
    DataDriver app;
    app.load(spiky_csv(false, 100));
    app.choose("Model", "Random walk");
    QVERIFY(!can_export(app));
    QCOMPARE(layer_names(app.chart("cleaned").chart()), QStringList{"readings"});
    app.choose("Noise", "Laplace");
    app.choose("Jumps", "No");
    app.click("Smoothed");
    app.settle();
    QCOMPARE(app.exported_signal(),
             expected_cleaned(app, {{"random-walk"}, "laplace", false, true}));
  }

  void other_filters_come_on_request() {
    DataDriver app;
    app.load(spiky_csv(true, 100));
    const Values own = cleaned_line(app).y;
    const Values other =
        estimate(app.result_scenario(), "dp", dropped_log(app).log, {.smooth = true})
            .mean.column(0);
    app.click("Add a filter");
    app.pick_from_menu(qt(filter_title("dp")));
    QCOMPARE(layer_named(app.chart("cleaned").chart(), filter_title("dp")).y, other);
    QCOMPARE(app.table("methods").table().rows.at(1)[0].text, filter_title("dp"));
    QCOMPARE(exported_column(app, "y_clean"), own);

    app.set("Filter", qt(filter_title("dp")));
    QCOMPARE(exported_column(app, "y_clean"), other);
    QCOMPARE(app.result_scenario().filter, "dp");
    app.set("Filter", "Auto");
    QCOMPARE(cleaned_line(app).y, own);
  }

  void chosen_filter_gets_the_treatment_of_the_fit_data() {
    QTest::addColumn<int>("hold");
    QTest::addColumn<double>("late_width");
    QTest::addColumn<double>("step");
    QTest::addColumn<QString>("note");
    QTest::newRow("held") << 5 << 1.0 << 1e-6 << "stands on about 5 rows";
    QTest::newRow("weighted") << 1 << 20.0 << 1e-6 << "weighted";
    QTest::newRow("rounded") << 1 << 1.0 << 10.0 << "rounding";
  }

  void chosen_filter_gets_the_treatment_of_the_fit() {
    QFETCH(int, hold);
    QFETCH(double, late_width);
    QFETCH(double, step);
    QFETCH(QString, note);
    const std::vector<double> errors = Noise("gaussian", {{"variance", 1.0}}).sample(600, 1);
    Log log{{1}};
    for (int row = 0; row < 600; ++row) {
      const int read = row - row % hold;
      const double reading =
          30 * std::sin(read / 100.0) + errors[read] * (row < 300 ? 1 : late_width);
      log.readings.values.push_back(step * std::round(reading / step));
      log.time.push_back(row);
    }
    DataDriver app;
    app.load(csv_of(log, "t,y"));
    VERIFY_CONTAINS(qt(join(app.session().finding()->notes, " ")), note);
    const QString own = app.exported_signal();
    const std::string filter = preferred_filter(app.result_scenario());
    app.set("Filter", qt(filter_title(filter)));
    QCOMPARE(app.result_scenario().filter, filter);
    QCOMPARE(app.exported_signal(), own);
    // The raw readings get no credit for foretelling a value that is only held.
    QVERIFY(hold == 1 || exported_figure(app, 0, "miss") < exported_figure(app, 2, "miss"));
  }

  void filter_that_does_not_apply_says_why() {
    DataDriver app;
    app.load(spiky_csv(true, 60));
    app.set("Noise", "Cauchy");
    app.click("Add a filter");
    app.pick_from_menu(qt(filter_title("kf")));
    VERIFY_CONTAINS(qt(app.table("methods").table().rows.at(1).back().text), "variance");
    app.set("Filter", qt(filter_title("kf")));
    QVERIFY(!can_export(app));
    VERIFY_CONTAINS(app.text("result-warnings"), "variance");
  }

  void forecast_goes_on_in_the_steps_of_the_log() {
    Log log = *made_log(spiky_scenario(100), false);
    std::ranges::transform(log.time, log.time.begin(), [](double t) { return t / 4; });
    DataDriver app;
    app.load(csv_of(log, "t,y"));
    app.type("Forecast", "20");
    app.settle();
    const Layer& ahead = layer_named(app.chart("cleaned").chart(), "forecast");
    QCOMPARE(ahead.x.greatest(), 29.75);
    QCOMPARE(app.chart("cleaned").chart().x.upper, 29.75);
    VERIFY_NEAR(ahead.y[0], cleaned_line(app).y[99], 1e-3);
    QVERIFY(ahead.upper[20] - ahead.lower[20] > ahead.upper[1] - ahead.lower[1]);
    app.choose("Columns", "States and covariances");
    QCOMPARE(exported_column(app, "x1")[119], ahead.y[20]);
    QVERIFY(file_text(app.path("cleaned.csv")).contains("\n29.75,"));
  }

  void columns_of_filter_remain_a_choice() {
    DataDriver app;
    app.load(spiky_csv(true, 60));
    app.choose("Columns", "States and covariances");
    const LoadedLog loaded = dropped_log(app);
    const Scenario& scenario = app.result_scenario();
    save_estimates(app.path("expected.csv"),
                   estimate(scenario, preferred_filter(scenario), loaded.log, {.smooth = true}),
                   loaded.time_text);
    QCOMPARE(app.exported_signal(), file_text(app.path("expected.csv")));
  }

  void channels_stack_and_each_has_its_details() {
    Scenario scenario = spiky_scenario(80);
    scenario.system.parameters["axes"] = 2.0;
    const auto log = made_log(scenario, true);
    DataDriver app;
    app.load(csv_of(*log, "t,y1,y2,truth1,truth2"));
    const Chart second = app.chart("cleaned").figure().charts.at(1);
    QCOMPARE(layer_named(second, "readings").y, Values(log->readings.column(1)));
    QCOMPARE(layer_named(second, "truth").y, Values(log->truth.column(1)));
    QCOMPARE(layer_named(second, cleaned_name).y, exported_column(app, "y2_clean"));
    const Values first_errors = layer_named(app.chart("qq").chart(), "Fitted").y;
    app.set("Channel", "y2");
    QVERIFY(layer_named(app.chart("qq").chart(), "Fitted").y != first_errors);
    QVERIFY(app.text("fit-found").startsWith("y2: "));
    app.set("Filter", qt(filter_title("dp")));
    app.set("Filter", "Auto");
    QCOMPARE(app.exported_signal(), expected_cleaned(app));
  }

  void time_shows_dates_and_leaves_no_room_for_dt() {
    DataDriver app;
    app.load("time,y\n2001-09-09 01:46:40,1\n2001-09-10 01:46:40,2\n");
    QCOMPARE(app.chart("cleaned").chart().x.epoch, 1e9);
    QVERIFY_THROWS_EXCEPTION(std::runtime_error, app.find("dt"));

    std::string ramp = "y\n";
    for (int row = 0; row < 60; ++row) {
      ramp += std::to_string(10 * row + row % 3) + "\n";
    }
    app.load(ramp);
    app.choose("Model", "Constant velocity");
    app.type("dt", "0,5");
    app.settle();
    app.set("Signal to show", "State: velocity");
    const std::string filter = filter_title(preferred_filter(app.result_scenario()));
    VERIFY_NEAR(layer_named(app.chart("cleaned").chart(), filter).y[30], 20, 0.5);
    app.type("dt", "-1");
    QCOMPARE(number(app.session().setup().fit.known, "dt"), 0.5);
  }

  void zoom_in_time_refits_the_values() {
    std::string ramp = "y\n";
    for (int row = 0; row < 100; ++row) {
      ramp += std::to_string(10 * row + row % 3) + "\n";
    }
    DataDriver app;
    app.load(ramp);
    ChartCanvas& canvas = app.chart("cleaned").canvas();
    canvas.set_zoom(Zoom{canvas.frame().view.x.part(0.5, 0.6)});
    QVERIFY(canvas.frame().view.y.value(0) > 450 && canvas.frame().view.y.value(1) < 650);
    app.load(ramp + "5\n");
    QVERIFY(!canvas.zoom());
  }

  void ranges_give_a_map_and_show_the_blocked_anchor() {
    DataDriver app;
    app.load(ranges_csv(240, "t,range,id,ax,ay,truth1,truth2"));
    const Chart& map = app.chart("cleaned").chart();
    QVERIFY(map.equal_axes);
    QCOMPARE(layer_named(map, "anchors").labels.size(), std::size_t{4});
    QCOMPARE(cleaned_line(app).y, exported_column(app, "x2"));
    QVERIFY(exported_figure(app, 0, "rmse") < 0.1);
    QCOMPARE(layer_names(app.chart("sources").chart()), (QStringList{"A", "B", "C", "D"}));
    VERIFY_CONTAINS(qt(app.chart("sources").chart().caption), "Source C is the worst");
    app.set("Source to show", "C");
    QVERIFY(layer_named(app.chart("sources").chart(), "outliers").y.least() > 0);
    app.click("Study in Explore");
    QCOMPARE(system_shape(app.scenario().system).anchors,
             (Rows{{0, 0}, {10, 0}, {0, 10}, {10, 10}}));
  }

  void cleaning_can_be_cancelled_and_resumed() {
    DataDriver app;
    app.load(spiky_csv(false, 60));
    app.choose("Model", "Random walk");
    app.click("Cancel the cleaning");
    QCOMPARE(app.session().work(), LogSession::Work::none);
    QCOMPARE(app.chart("cleaned").chart().subtitle, "not cleaned");
    const QSignalSpy reports(&app.session(), &LogSession::progressed);
    app.click("Resume");
    app.show_page("explore");
    wait_until([&] { return app.session().work() == LogSession::Work::none; });
    app.show_page("data");
    QCOMPARE(app.result_scenario().system.model, "random-walk");
    QVERIFY(!reports.empty());
  }

  void constant_and_short_logs_get_a_result_and_a_note() {
    DataDriver app;
    for (const char* text : {"y\n7\n", "y\n7\n7\n7\n7\n7\n7\n7\n7\n7\n7\n7\n7\n"}) {
      app.load(text);
      VERIFY_NEAR(cleaned_line(app).y[0], 7, 1e-6);
      QVERIFY(app.shows("fit-notes") || app.shows("result-warnings"));
      QCOMPARE(app.session().error(), "");
    }
  }

  void channel_without_readings_is_a_warning() {
    DataDriver app;
    app.load("t,y1,y2\n1,5,\n2,6,\n3,5,\n");
    VERIFY_CONTAINS(app.text("result-warnings"), "y2: ");
    app.set("Channel", "y2");
    app.set("Filter", qt(filter_title("dp")));
    QVERIFY(!app.find<QPushButton>("Save scenario…").isEnabled());
    QVERIFY(std::isfinite(exported_column(app, "y1_clean")[0]));
  }

  void fitted_noise_goes_to_explore_and_can_be_undone() {
    DataDriver app;
    const Scenario before = app.scenario();
    app.click("Example");
    app.settle();
    app.click("Study in Explore");
    QCOMPARE(app.window().page_name(), "explore");
    QCOMPARE(app.scenario().noise, app.result_scenario().noise);
    QCOMPARE(number(app.scenario().system.parameters, "dt"), 0.1);
    app.document().history().undo();
    QCOMPARE(app.scenario(), before);
  }

  void formulas_read_the_columns_that_they_name() {
    const Scenario scenario{
        .system =
            {"formula",
             {{"next", "k = k"}, {"reads", "k*load"}, {"q", 0.0}, {"x0", List{0}}, {"P0", 1e6}}},
        .noise = {{"gaussian", {{"variance", 0.01}}}}};
    DataDriver files;
    DataDriver app(
        {.scenario = scenario, .data_file = files.write("log.csv", "load,y\n1,3\n2,6\n4,12\n")},
        Driver::Stored::clear);
    VERIFY_NEAR(cleaned_line(app).y[1], 6, 1e-3);
    QCOMPARE(app.find<QComboBox>("Model").currentText(), "Explore's, with no fit");
  }

  void system_of_a_file_gets_its_noise_fitted() {
    DataDriver app;
    app.load(spiky_csv(false, 60));
    app.choose("Model", "From a file…");
    app.answer_file_dialog(app.write("bad.toml", "format = 1\n[system]\nmodel = \"walk\"\n"));
    VERIFY_CONTAINS(app.answer_box(), "random-walk");
    QCOMPARE(app.find<QComboBox>("Model").currentIndex(), 0);
    app.choose("Model", "From a file…");
    app.answer_file_dialog(app.write(
        "half.toml", "format = 1\n[system]\nA = [[1]]\nC = [[0.5]]\nQ = 1\nx0 = [0]\nP0 = 100\n"));
    app.settle();
    QCOMPARE(system_shape(app.result_scenario().system).output_matrix, Rows{{0.5}});
    QCOMPARE(app.find<QComboBox>("Model").currentText(), "From half.toml…");
  }

  void band_that_misses_the_truth_is_a_warning() {
    DataDriver files;
    DataDriver app({.scenario = spiky_scenario(),
                    .data_file = files.write("log.csv", "y,truth\n1,1\n1,50\n1,50\n1,50\n")},
                   Driver::Stored::clear);
    VERIFY_CONTAINS(app.text("result-warnings"), "truth on only 25% of the rows");
  }

  void click_on_the_time_chart_hands_that_step_over() {
    DataDriver app;
    app.load(spiky_csv(true, 60));
    const QSignalSpy requests(&app.document(), &Document::page_requested);
    const Scenario scenario = app.result_scenario();
    const Log log = dropped_log(app).log;
    app.click_chart("cleaned", {41, log.truth.at(41, 0)});
    wait_until([&] { return !requests.empty(); });
    QCOMPARE(requests[0][0], "update");
    QCOMPARE(app.document().focus()->step, std::size_t{42});
    QCOMPARE(app.document().focus()->residual,
             estimate(scenario, preferred_filter(scenario), log).residual.at(41, 0));
  }

  void failed_export_says_why_and_keeps_the_result() {
    DataDriver app;
    app.load(spiky_csv(true, 60));
    app.click(export_button);
    app.answer_file_dialog(app.path("no/such/folder.csv"));
    app.settle();
    VERIFY_CONTAINS(app.answer_box(), "folder.csv");
    QCOMPARE(app.exported_signal(), expected_cleaned(app));
  }

  void column_names_stay_text() {
    const std::string name = "=1+<img src=x><b>&amp;";
    DataDriver app;
    app.preview(csv_of(*made_log(spiky_scenario(60), false), "t," + name), "<i>log.csv");
    VERIFY_CONTAINS(qt(chart_csv(app.chart("log").figure().charts)), qt(csv_text(name)));
    VERIFY_CONTAINS(app.find("log-roles").toolTip(), "&lt;img");
    app.click("Results");
    QCOMPARE(app.chart("cleaned").chart().y.title, name);
    for (const QLabel* label : app.find("data_page").findChildren<QLabel*>()) {
      QCOMPARE(label->textFormat(), Qt::PlainText);
    }
  }

  void everything_exports_to_a_folder() {
    DataDriver app;
    app.load(spiky_csv(true, 60));
    std::filesystem::create_directory(app.path("all"));
    app.window().page().export_into(app.path("all"));
    for (const char* name : {"log.png", "cleaned.svg", "histogram.pdf", "qq.csv", "methods.md"}) {
      QVERIFY2(std::filesystem::exists(app.path("all") / name), name);
    }
    QCOMPARE(load_scenario(app.path("all/log-scenario.toml").string()), app.result_scenario());
    QCOMPARE(file_text(app.path("all/cleaned-signal.csv")), expected_cleaned(app));
  }
};

REGISTER_SUITE(DataResultTest);

}  // namespace noiselens::test

#include "data_result_test.moc"

#include <QLabel>
#include <QPushButton>
#include <QSignalSpy>

#include "io/estimate_csv.h"
#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/charts/chart_csv.h"
#include "ui/data_driver.h"
#include "ui/made_logs.h"
#include "ui/views/log_tables.h"

namespace noiselens::test {
namespace {

constexpr const char* export_button = "Export cleaned signal…";

std::string spiky_csv(bool with_truth, std::int64_t rows = 300) {
  return csv_of(*made_log(spiky_scenario(rows), with_truth), with_truth ? "t,y,truth" : "t,y");
}

const Run& run_of(DataDriver& app) { return *app.session().analysis().run; }

/// What `filter` would write for the page's log and scenario.
QString expected_signal(DataDriver& app, const std::string& filter, bool smooth) {
  const LoadedLog loaded = read_log(ByteSource::file(app.path("log.csv")));
  save_estimates(app.path("expected.csv"),
                 estimate(run_of(app).scenario, filter, loaded.log, {.smooth = smooth}),
                 loaded.time_text);
  return file_text(app.path("expected.csv"));
}

bool has_results(DataDriver& app) {
  return app.shows("log-results") || app.find<QPushButton>(export_button).isEnabled() ||
         app.window().findChild<ChartView*>("cleaned")->exportable();
}

}  // namespace

class DataFitTest : public QObject {
  Q_OBJECT

 private slots:
  void three_steps_clean_a_log_without_truth() {
    DataDriver app;
    app.load(spiky_csv(false));
    app.fit();
    QCOMPARE(app.exported_signal(), expected_signal(app, "moment", true));
    VERIFY_CONTAINS(app.text("fit-notes"), "mode");
    QCOMPARE(app.table("filters").table().columns[1].title, "Log-likelihood");
    QCOMPARE(app.chart("histogram").chart().title, "Residuals");

    // The readings' own RMSE is 1.6.
    const Log cleaned =
        read_log(ByteSource::file(app.path("cleaned.csv")), {.readings = {{"x1"}}}).log;
    const auto truth = made_log(spiky_scenario(300), true);
    double squares = 0;
    for (std::size_t row = 0; row < 300; ++row) {
      squares += std::pow(cleaned.readings.at(row, 0) - truth->truth.at(row, 0), 2);
    }
    QVERIFY(std::sqrt(squares / 300) < 0.12);
  }

  void example_works_with_no_file() {
    DataDriver app;
    app.click("Try the simulated example");
    app.settle();
    VERIFY_CONTAINS(app.text("log-name"), "Simulated");
    app.fit();
    const Chart& chart = app.chart("cleaned").chart();
    for (const char* name : {"readings", "outliers", "truth", smoother_name}) {
      QCOMPARE(layer_named(chart, name).y.size(), run_of(app).rows());
    }
    QVERIFY(!layer_named(chart, filter_title("moment")).upper.empty());
    QCOMPARE(app.table("filters").table().columns[1].title, "RMSE");
    QCOMPARE(app.table("filters").table().rows.size(), filter_kinds().size());
    QVERIFY(app.chart("qq").exportable());
    QVERIFY(app.window().close());
  }

  void click_on_the_ranking_switches_the_noise() {
    DataDriver app;
    app.load(spiky_csv(false));
    app.fit();
    const Values best = layer_named(app.chart("histogram").chart(), "Fitted").y;
    app.click_row("ranking", "Gaussian");
    QVERIFY(!app.chart("cleaned").exportable() && !app.chart("histogram").exportable());
    QVERIFY(!app.find<QPushButton>(export_button).isEnabled());
    app.settle();

    const Candidate& gaussian = app.session().fit_result()->ranking[app.session().candidate()];
    QCOMPARE(run_of(app).scenario.noise.front().family, "gaussian");
    QCOMPARE(run_of(app).scenario.system, gaussian.system);
    QVERIFY(layer_named(app.chart("histogram").chart(), "Fitted").y != best);
    VERIFY_CONTAINS(app.text("fit-found"), "Gaussian");
    QCOMPARE(app.exported_signal(), expected_signal(app, "moment", true));
  }

  void chosen_filter_is_banded_and_exported() {
    DataDriver app;
    app.load(spiky_csv(true));
    app.fit();
    app.click_row("filters", filter_title("kf"));
    app.settle();
    QVERIFY(!layer_named(app.chart("cleaned").chart(), filter_title("kf")).upper.empty());
    QCOMPARE(app.exported_signal(), expected_signal(app, "kf", true));
    app.choose("Filter to export", qt(filter_title("dp")));
    app.click("Smoothed");
    app.settle();
    QCOMPARE(app.exported_signal(), expected_signal(app, "dp", false));
  }

  void filter_that_does_not_apply_cannot_be_exported() {
    DataDriver app;
    app.load(spiky_csv(true));
    app.choose("Families to try", "Only Cauchy");
    app.fit();
    QCOMPARE(app.table("ranking").table().rows.size(), std::size_t{1});
    app.click_row("filters", filter_title("kf"));
    app.settle();
    QVERIFY(!app.find<QPushButton>(export_button).isEnabled());
    VERIFY_CONTAINS(app.text("export-status"), "variance");
  }

  void every_change_drops_the_results_at_once() {
    DataDriver app;
    app.load(spiky_csv(true));
    app.fit();
    app.choose("Model", "Random walk");
    QVERIFY(!has_results(app));
    app.fit();
    QCOMPARE(run_of(app).scenario.system.model, "random-walk");
    app.click("Preview");
    app.choose("Time format", "Minutes");
    QVERIFY(!has_results(app));
    app.settle();
    app.fit();
    QVERIFY(app.shows("log-results"));
    app.load(spiky_csv(false), "other.csv");
    QVERIFY(!has_results(app));
  }

  void fit_can_be_cancelled_or_overtaken() {
    DataDriver app;
    app.load(spiky_csv(false));
    app.click("Fit");
    app.click("Cancel the fit");
    QCOMPARE(app.session().work(), LogSession::Work::none);
    app.click("Fit");
    app.choose("Model", "Random walk");
    app.settle();
    QVERIFY(!has_results(app) && !app.session().fit_result());
  }

  void fit_reports_progress_and_goes_on_behind_another_page() {
    DataDriver app;
    app.load(spiky_csv(true));
    const QSignalSpy reports(&app.session(), &LogSession::progressed);
    app.click("Fit");
    app.show_page("explore");
    wait_until([&] { return app.session().work() == LogSession::Work::none; });
    app.show_page("data");
    QVERIFY(app.chart("cleaned").exportable());
    QVERIFY(!reports.empty());
  }

  void short_log_gets_a_clear_message() {
    DataDriver app;
    app.load(spiky_csv(false, 5));
    app.fit();
    VERIFY_CONTAINS(app.text("fit-error"), "too few");
    QVERIFY(!has_results(app));
  }

  void model_takes_an_axis_for_each_reading() {
    Scenario scenario = spiky_scenario(200);
    scenario.system.parameters["axes"] = 2.0;
    const auto log = made_log(scenario, true);
    DataDriver app;
    app.load(csv_of(*log, "t,y1,y2,truth1,truth2"));
    app.fit();
    const Values first_errors = layer_named(app.chart("qq").chart(), "Fitted").y;
    app.choose("Signal to show", "Readings: y2");
    app.settle();
    QCOMPARE(layer_named(app.chart("cleaned").chart(), "readings").y,
             Values(log->readings.column(1)));
    QVERIFY(layer_named(app.chart("qq").chart(), "Fitted").y != first_errors);
  }

  void fitted_noise_goes_to_explore_and_can_be_undone() {
    DataDriver app;
    const Scenario before = app.scenario();
    app.click("Example");
    app.settle();
    app.fit();
    app.click("Study in Explore");
    QCOMPARE(app.window().page_name(), "explore");
    QCOMPARE(app.scenario().noise, run_of(app).scenario.noise);
    QCOMPARE(number(app.scenario().system.parameters, "dt"), 0.1);
    app.document().history().undo();
    QCOMPARE(app.scenario(), before);
  }

  void saved_scenario_filters_the_next_log_without_a_fit() {
    DataDriver app;
    app.load(spiky_csv(true));
    app.fit();
    const Scenario fitted = run_of(app).scenario;
    QVERIFY(!app.window().close());
    VERIFY_CONTAINS(app.answer_box("Cancel"), "the fitted scenario");
    app.click("Save scenario…");
    app.answer_file_dialog(app.path("sensor.toml"));
    QCOMPARE(load_scenario(app.path("sensor.toml").string()), fitted);

    app.drop(app.path("sensor.toml"));
    app.load(spiky_csv(false, 50));
    app.click("Use Explore's");
    app.settle();
    QCOMPARE(run_of(app).scenario, fitted);
    QCOMPARE(app.exported_signal(), expected_signal(app, "moment", true));
  }

  void scenario_given_with_the_log_is_used_at_once() {
    DataDriver files;
    const Scenario scenario = spiky_scenario();
    Driver app({.scenario = scenario, .data_file = files.write("log.csv", spiky_csv(true))});
    QCOMPARE(layer_named(app.chart("cleaned").chart(), filter_title("kf")).y,
             Values(estimate(scenario, "kf", *made_log(spiky_scenario(300), true)).mean.column(0)));
  }

  void click_on_the_time_chart_hands_that_step_over() {
    DataDriver app;
    app.load(spiky_csv(true, 60));
    app.fit();
    const QSignalSpy requests(&app.document(), &Document::page_requested);
    app.click_chart("cleaned", {41, run_of(app).log->truth.at(41, 0)});
    wait_until([&] { return !requests.empty(); });
    QCOMPARE(requests[0][0], "update");
    QCOMPARE(app.document().focus()->step, std::size_t{42});
    QCOMPARE(app.document().focus()->residual,
             app.session().analysis().filtered()->residual.at(41, 0));
    QCOMPARE(app.document().focus()->noise, run_of(app).scenario.noise.front());
  }

  void failed_export_says_why_and_keeps_the_results() {
    DataDriver app;
    app.load(spiky_csv(true));
    app.fit();
    app.click(export_button);
    app.answer_file_dialog(app.path("no/such/folder.csv"));
    app.settle();
    VERIFY_CONTAINS(app.answer_box(), "folder.csv");
    QCOMPARE(app.exported_signal(), expected_signal(app, "moment", true));
  }

  void column_names_stay_text() {
    const std::string name = "=1+<img src=x><b>&amp;";
    DataDriver app;
    app.load(csv_of(*made_log(spiky_scenario(60), false), "t," + name), "<i>log.csv");
    VERIFY_CONTAINS(qt(chart_csv(app.chart("log").figure().charts)), qt(csv_text(name)));
    VERIFY_CONTAINS(app.find("log-summary").toolTip(), "&lt;img");
    app.fit();
    QCOMPARE(app.chart("cleaned").chart().y.title, name);
    for (const QLabel* label : app.find("data_page").findChildren<QLabel*>()) {
      QCOMPARE(label->textFormat(), Qt::PlainText);
    }
  }

  void long_log_can_be_exported_before_the_slow_filters_end() {
    DataDriver app;
    app.load(spiky_csv(true, 21'000));
    app.choose("Families to try", "Only Laplace");
    const auto stop_early = connect(&app.session(), &LogSession::results_changed, [&] {
      if (app.session().analysis().smoothed && app.session().work() != LogSession::Work::none) {
        app.click("Cancel the fit");
      }
    });
    app.fit();
    disconnect(stop_early);
    QCOMPARE(std::get<std::string>(app.table("filters").table().exported.rows[1][1]), "not run");
    QCOMPARE(app.exported_signal().count('\n'), 21'001);
  }

  void everything_exports_to_a_folder() {
    DataDriver app;
    app.load(spiky_csv(true, 60));
    app.fit();
    std::filesystem::create_directory(app.path("all"));
    app.window().page().export_into(app.path("all"));
    for (const char* name : {"log.png", "cleaned.svg", "histogram.pdf", "qq.csv", "ranking.tex",
                             "filters.md", "log-scenario.toml"}) {
      QVERIFY2(std::filesystem::exists(app.path("all") / name), name);
    }
    QCOMPARE(file_text(app.path("all/cleaned-signal.csv")), expected_signal(app, "moment", true));
  }
};

REGISTER_SUITE(DataFitTest);

}  // namespace noiselens::test

#include "data_fit_test.moc"

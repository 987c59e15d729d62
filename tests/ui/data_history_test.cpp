#include <QAction>
#include <QComboBox>
#include <QSettings>

#include "support/suite.h"
#include "ui/base/strings.h"
#include "ui/data_driver.h"
#include "ui/made_logs.h"
#include "ui/views/log_signal.h"

namespace noiselens::test {

/// Undo, Save and the next start.
class DataHistoryTest : public QObject {
  Q_OBJECT

 private slots:
  void undo_acts_on_the_log_and_not_on_explore() {
    DataDriver app;
    app.document().set("study.seed", 77.0);
    app.load(spiky_csv(false, 60));
    QVERIFY(!app.window().findChild<QAction*>("undo")->isEnabled());
    const Scenario automatic = app.result_scenario();
    app.set("Noise", "Laplace");
    app.click("Preview");
    app.type("Rows", ":40");
    app.settle();
    app.press("Ctrl+Z");
    app.settle();
    QCOMPARE(app.session().log()->axes.time.size(), std::size_t{60});
    app.press("Ctrl+Z");
    app.settle();
    QCOMPARE(app.result_scenario(), automatic);
    QVERIFY(app.find<QComboBox>("Noise").currentText().startsWith("Auto: "));
    app.press("Ctrl+Shift+Z");
    app.settle();
    QCOMPARE(app.result_scenario().noise.front().family, "laplace");
    QCOMPARE(app.scenario().study.seed, 77U);
  }

  void save_keeps_the_fit_for_the_next_log() {
    DataDriver app;
    app.trigger("save");
    VERIFY_CONTAINS(app.status(), "no fitted scenario");
    app.load(spiky_csv(true, 60));
    app.trigger("save");
    app.answer_file_dialog(app.path("sensor.toml"));
    QCOMPARE(load_scenario(app.path("sensor.toml").string()), app.result_scenario());
    app.set("Noise", "Laplace");
    app.trigger("save");
    const Scenario fitted = app.result_scenario();
    QCOMPARE(load_scenario(app.path("sensor.toml").string()), fitted);

    app.drop(app.path("sensor.toml"));
    app.load(spiky_csv(false, 50), "next.csv");
    app.set("Model", "Explore's, with no fit");
    QCOMPARE(app.result_scenario(), fitted);
    QCOMPARE(
        layer_named(app.chart("cleaned").chart(), cleaned_name).y,
        Values(estimate(fitted, fitted.filter, app.session().log()->loaded.log, {.smooth = true})
                   .mean.column(0)));
    app.trigger("save");  // Another log's fit must not replace the file unasked.
    app.answer_file_dialog(app.path("next.toml"));
  }

  void log_comes_back_with_its_choices() {
    DataDriver first;
    first.preview(spiky_csv(false, 60));
    first.type("Rows", "11:");
    first.settle();
    first.set("Model", "Random walk");
    QVERIFY(first.window().close());
    {
      DataDriver second({}, Driver::Stored::keep);
      QCOMPARE(second.session().setup(), first.session().setup());
      QCOMPARE(layer_named(second.chart("cleaned").chart(), cleaned_name).y,
               Values(first.session().result().cleaned->mean.values));
    }
    {
      DataDriver other({.data_file = first.write("other.csv", "y\n1\n2\n")}, Driver::Stored::keep);
      QCOMPARE(other.text("log-name"), "other.csv");
      QCOMPARE(other.session().setup().fit, FitChoices{});
    }
    std::filesystem::remove(first.path("log.csv"));
    DataDriver third({}, Driver::Stored::keep);
    QVERIFY(!third.session().source());
    VERIFY_CONTAINS(third.status(), "log.csv");
  }

  void every_choice_is_stored() {
    const LogSetup setup{{"UTF-16LE",
                          Separator::tab,
                          DecimalMark::comma,
                          0,
                          4,
                          TimeFormat::day_first,
                          {{"d", "h"}},
                          {{"é"}},
                          std::vector<std::string>{},
                          {{"u"}},
                          {{"s"}},
                          {{"id"}},
                          {{"ax", "ay"}},
                          {},
                          {},
                          {"-999", "a,b"},
                          {{"3", "x y"}},
                          {2, 9},
                          true,
                          true},
                         {"random-walk",
                          {{"period", 360.0}},
                          load_scenario("cauchy"),
                          true,
                          "a.toml",
                          "laplace",
                          false,
                          false},
                         {"dp", {"kf", "pf"}, 12}};
    QCOMPARE(parse_setup(setup_text(setup)), setup);
  }

  void damaged_choices_take_their_defaults() {
    const LogSetup plain{{.guess_several = true}};
    QCOMPARE(parse_setup(setup_text(plain)), plain);
    for (const char* text :
         {"", "[1", R"({"options": 3, "fit": [], "forecast": -4})",
          R"({"options": {"separator": "x", "first_row": 0, "data_line": "2"}, "filter": "gone",
              "compared": [7], "fit": {"model": "x", "family": "x", "borrowed": "=", "refit": true}})"}) {
      QCOMPARE(parse_setup(text), plain);
    }
  }
};

REGISTER_SUITE(DataHistoryTest);

}  // namespace noiselens::test

#include "data_history_test.moc"

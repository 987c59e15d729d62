#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSpinBox>
#include <QTableView>

#include "support/suite.h"
#include "ui/data_driver.h"
#include "ui/made_logs.h"
#include "ui/pages/data/option_words.h"

namespace noiselens::test {
namespace {

List readings_of(DataDriver& app) { return app.session().log()->loaded.log.readings.values; }

bool is_read(DataDriver& app) { return app.session().log() != nullptr; }

}  // namespace

class DataPreviewTest : public QObject {
  Q_OBJECT

 private slots:
  void shows_what_was_detected() {
    DataDriver app;
    QVERIFY(!is_read(app));
    app.preview("Tank 3\r\nTime;Level \xB5m\r\n31.01.2024 10:00;1,5\r\n31.01.2024 10:01;2,25\r\n");
    QCOMPARE(app.find<QComboBox>("Encoding").currentText(), "Windows-1252");
    QCOMPARE(app.find<QComboBox>("Separator").currentData(), "semicolon");
    QCOMPARE(app.find<QComboBox>("Decimal mark").currentData(), "comma");
    QCOMPARE(app.find<QComboBox>("Time format").currentData(), "day-first");
    QCOMPARE(app.find<QSpinBox>("Header line").value(), 2);
    QCOMPARE(app.find<QSpinBox>("First data line").value(), 3);
    QCOMPARE(app.find<QTableView>("First rows").model()->index(1, 1).data(), "2,25");
    QCOMPARE(layer_named(app.chart("log").chart(), "Level µm").y, (Values{1.5, 2.25}));
    QCOMPARE(app.text("log-summary"), "2 rows, no truth");
    QVERIFY(is_read(app));
  }

  void nothing_looks_detected_before_the_readings_are_known() {
    DataDriver app;
    app.preview("time;east;north;id\n31.01.2024;1,5;7000,5;1\n01.02.2024;2,5;7001,5;1\n");
    QCOMPARE(app.find<QComboBox>("Decimal mark").currentIndex(), -1);
    QCOMPARE(app.find<QComboBox>("Time format").currentIndex(), -1);
    app.set_role(1, "Reading");
    app.set_role(2, "Reading");
    QCOMPARE(app.find<QComboBox>("Decimal mark").currentData(), "comma");
    app.choose("Reading to show", "north");
    QCOMPARE(app.chart("log").chart().layers.at(0).y, (Values{7000.5, 7001.5}));
  }

  void ambiguous_date_waits_for_a_choice() {
    DataDriver app;
    app.preview("time,y\n3/4/22,1\n4/4/22,2\n");
    VERIFY_CONTAINS(app.text("log-problem"), "is ambiguous");
    VERIFY_CONTAINS(app.text("log-problem"), "“Time format: Day/month/year”");
    QCOMPARE(app.find<QComboBox>("Time format").currentIndex(), -1);
    QVERIFY(!is_read(app));
    for (const auto& [format, days] : {std::pair("Day/month/year", 1), {"Month/day/year", 31}}) {
      app.choose("Time format", format);
      app.settle();
      QCOMPARE(app.session().log()->loaded.log.time.back(), days * 86'400.0);
    }
    QVERIFY(is_read(app) && !app.shows("log-problem"));
  }

  void ambiguous_number_waits_for_a_choice() {
    DataDriver app;
    app.preview("t\ty\n1\t1,234\n2\t2,345\n");
    VERIFY_CONTAINS(app.text("log-problem"), "1.234 with “Decimal mark: Comma (1,5)”");
    app.choose("Decimal mark", "Point (1.5)");
    app.settle();
    QCOMPARE(readings_of(app), (List{1234, 2345}));
    app.click("Undo my corrections");
    app.settle();
    QVERIFY(!is_read(app) && app.chart("log").chart().layers.empty());
  }

  void separator_and_lines_can_be_corrected() {
    DataDriver app;
    app.preview("1,5\n2,5\n3,25\n4,75\n");
    app.choose("Separator", "None");
    app.settle();
    QCOMPARE(readings_of(app), (List{1.5, 2.5, 3.25, 4.75}));
    app.type("First data line", "3");
    app.settle();
    QCOMPARE(readings_of(app), (List{3.25, 4.75}));
    app.type("Header line", "1");
    app.settle();
    QCOMPARE(app.session().preview().format.names.front(), "1,5");
  }

  void encoding_can_be_corrected() {
    DataDriver app;
    app.preview("t,\xC3\xA9\n1,5\n2,6\n");
    app.choose("Encoding", "Windows-1252");
    app.settle();
    QCOMPARE(app.chart("log").chart().y.title, "Ã©");
  }

  void roles_are_chosen_in_the_headings() {
    DataDriver app;
    app.preview("clicks,a,b,c\n10,1,2,3\n20,4,5,6\n");
    VERIFY_CONTAINS(app.text("log-problem"), "choose with a column's heading");
    app.set_role(2, "Reading");
    QCOMPARE(readings_of(app), (List{2, 5}));
    app.set_role(3, "Reading");
    QCOMPARE(readings_of(app), (List{2, 3, 5, 6}));
    app.set_role(3, "The only reading");
    QCOMPARE(readings_of(app), (List{3, 6}));
    app.set_role(1, "Reading");
    QCOMPARE(readings_of(app), (List{3, 1, 6, 4}));
    app.set_role(0, "Time");
    app.set_role(1, "Truth");
    QCOMPARE(app.session().preview().format.roles,
             (ColumnRoles{.time = {0}, .readings = {3}, .truth = {1}}));
    app.set_role(0, "Not used");
    QVERIFY(app.session().log()->loaded.log.time.empty());
  }

  void roles_are_chosen_from_the_keyboard() {
    DataDriver app;
    app.preview("t,y,ref\n1,2,3\n2,4,5\n");
    auto& grid = app.find<QTableView>("First rows");
    grid.setCurrentIndex(grid.model()->index(0, 1));
    QTest::keyClick(&grid, Qt::Key_Right);
    QTest::keyClick(&grid, Qt::Key_Return);
    QVERIFY(app.shown<QMenu>() != nullptr);
    for (const auto key : {Qt::Key_Down, Qt::Key_Down, Qt::Key_Down, Qt::Key_Return}) {
      QTest::keyClick(app.shown<QMenu>(), key);
    }
    app.settle();
    QCOMPARE(app.session().log()->loaded.log.truth.values, (List{3, 5}));
  }

  void bad_cell_far_down_is_named_with_its_line() {
    std::string text = "t,y\n";
    for (int row = 1; row <= 5000; ++row) {
      text.append(std::to_string(row)).append(row == 4321 ? ",oops --y\n" : ",1.5\n");
    }
    DataDriver app;
    app.preview(text);
    VERIFY_CONTAINS(app.text("log-problem"), "line 4322");
    VERIFY_CONTAINS(app.text("log-problem"), "\"oops --y\"");
    QVERIFY(!is_read(app));
  }

  void time_that_runs_backwards_can_be_left_out() {
    DataDriver app;
    app.preview("t,y\n1,5\n3,6\n2,7\n");
    VERIFY_CONTAINS(app.text("log-problem"), "“Not used” in the time column's heading");
    VERIFY_CONTAINS(app.text("log-problem"), "“Sort by time”");
    app.click("Sort by time");
    app.settle();
    QCOMPARE(readings_of(app), (List{5, 7, 6}));
    app.set_role(0, "Not used");
    QCOMPARE(readings_of(app), (List{5, 6, 7}));
  }

  void missing_words_and_rows_are_typed() {
    DataDriver app;
    app.preview("t,y\n1,5\n2,-999\n3,6\n4,7\n5,oops\n6,8\n");
    VERIFY_CONTAINS(app.text("log-problem"), "“Missing readings”");
    app.type("Missing readings", "oops, -999");
    app.settle();
    QVERIFY(std::isnan(readings_of(app).at(1)) && std::isnan(readings_of(app).at(4)));
    app.type("Rows", "3:4");
    app.settle();
    QCOMPARE(readings_of(app), (List{6, 7}));
    app.type("Rows", "4:3");
    app.settle();
    QCOMPARE(readings_of(app), (List{6, 7}));
    app.type("Rows", "6");
    app.settle();
    QCOMPARE(readings_of(app), List{8});
  }

  void packed_log_is_read() {
    // The bytes of `printf 't,y\n1,5\n2,6\n' | gzip -n`
    DataDriver app;
    app.load(QByteArray::fromHex("1f8b08000000000000032bd1a9e432d431e532d231e30200493cac120c000000")
                 .toStdString(),
             "tank.csv.gz");
    QCOMPARE(readings_of(app), (List{5, 6}));
    QCOMPARE(app.session().source()->stem(), "tank");
  }

  void first_sensor_is_shown_and_others_can_be_picked() {
    DataDriver app;
    app.load("t,tag,y\n1,A,1\n1,B,11\n2,A,2\n2,B,12\n3,A,3\n3,B,13\n");
    QVERIFY(app.shows("log-results"));
    QCOMPARE(readings_of(app), (List{1, 2, 3}));
    app.set("Sensor", "B  (2 of 2)");
    QCOMPARE(readings_of(app), (List{11, 12, 13}));
    app.set("Sensor", "All rows, as one signal");
    VERIFY_CONTAINS(app.text("result-warnings"), "Choose one with the list under the log's name");
    app.trigger("undo");
    app.settle();
    QCOMPARE(app.find<QComboBox>("Sensor").currentData(), "B");
  }

  void each_kind_of_record_has_its_own_columns() {
    DataDriver app;
    app.load(
        "# BARO,t,pressure\n# TEMP,t,inside,outside\n"
        "BARO,1,990\nTEMP,1,20,5\nBARO,2,991\nTEMP,2,21,6\nBARO,3,992\nTEMP,3,22,7\n");
    QCOMPARE(readings_of(app), (List{990, 991, 992}));
    app.click("Preview");
    app.set_role(2, "Reading");
    app.set("Sensor", "TEMP  (2 of 2)");
    QCOMPARE(app.session().log()->axes.readings, (std::vector<std::string>{"inside", "outside"}));
  }

  void any_column_can_tell_sensors_apart() {
    DataDriver app;
    app.preview("t,y,room\n1,1,7\n2,11,8\n3,2,7\n4,12,8\n");
    app.set_role(2, "Tells sensors apart");
    QCOMPARE(readings_of(app), (List{1, 2}));
    app.set("Sensor", "8  (2 of 2)");
    QCOMPARE(readings_of(app), (List{11, 12}));
  }

  void roles_are_suggested_by_name_and_by_content() {
    const auto roles = [](const std::string& text) {
      const LogSource source{"log.csv", {}, std::make_shared<const std::string>(text)};
      return preview_log(source.open(), suggested_options(source, {})).format.roles;
    };
    QCOMPARE(roles(ranges_csv(40, "t,range,id,x,y,truth1,truth2")),
             (ColumnRoles{
                 .time = {0}, .readings = {1}, .truth = {5, 6}, .source = {2}, .anchor = {3, 4}}));
    // These two keep changing, as an accelerometer's would.
    QVERIFY(roles(ranges_csv(40, "t,range,id,a,b,ax,ay")).anchor.empty());
    QCOMPARE(roles("t,height,accuracy\n1,5,0.5\n2,6,2\n"),
             (ColumnRoles{.time = {0}, .readings = {1}, .scales = {2}}));
    QVERIFY(roles("t,height,accuracy\n1,5,0\n2,6,2\n").scales.empty());
    QCOMPARE(roles("t,accuracy\n1,0.5\n2,0.7\n"), (ColumnRoles{.time = {0}, .readings = {1}}));
  }

  void source_and_anchor_can_be_marked_by_hand() {
    DataDriver app;
    app.preview(ranges_csv(40, "t,y,who,east,north,a,b"));
    app.set_role(2, "Source");
    app.set_role(3, "Anchor");
    VERIFY_CONTAINS(app.text("log-problem"), "“Anchor” takes two or three columns");
    app.set_role(4, "Anchor");
    QCOMPARE(app.session().log()->loaded.log.source_names.size(), std::size_t{4});
    QCOMPARE(app.session().log()->loaded.log.anchors.width, std::size_t{2});
  }

  void options_in_messages_become_controls() {
    QCOMPARE(in_window_terms(R"(Choose one with --where "tag id"="a b", or run each with --by x)"),
             "Choose one with the list under the log's name");
    QCOMPARE(in_window_terms(R"(it is "a --rows", so --rows leaves none)"),
             R"(it is "a --rows", so “Rows” leaves none)");
  }

  void half_written_last_line_is_a_warning() {
    DataDriver app;
    app.preview("t,y,truth\n1,2,3\n2,3,4\n3,4");
    QVERIFY(app.text("log-warnings").startsWith("log.csv, line 4"));
    QCOMPARE(readings_of(app), (List{2, 3}));
  }

  void file_that_cannot_be_opened_leaves_the_log() {
    DataDriver app;
    app.preview("t,y\n1,5\n2,6\n");
    app.click("Open…");
    app.answer_file_dialog(app.write("second.csv", "t,y\n1,7\n2,8\n"));
    app.settle();
    for (const std::filesystem::path& bad : {app.path("gone.csv"), app.path()}) {
      app.drop(bad);
      app.settle();
      VERIFY_CONTAINS(app.answer_box(), QString::fromStdString(bad.filename()));
      QCOMPARE(app.text("log-name"), "second.csv");
      QCOMPARE(readings_of(app), (List{7, 8}));
    }
  }

  void files_that_are_no_logs_are_explained() {
    DataDriver app;
    for (const std::string& bytes : {std::string(), std::string("t,y\n"), std::string(999, '\1')}) {
      app.preview(bytes);
      VERIFY_CONTAINS(app.text("log-problem"), "log.csv");
      QVERIFY(!is_read(app));
    }
  }

  void only_the_last_of_quick_drops_is_shown() {
    DataDriver app;
    app.drop(app.write("first.csv", "t,y\n1,5\n2,6\n"));
    app.preview("t,y\n1,7\n2,8\n", "second.csv");
    QCOMPARE(app.text("log-name"), "second.csv");
    QCOMPARE(layer_named(app.chart("log").chart(), "y").y, (Values{7, 8}));
  }
};

REGISTER_SUITE(DataPreviewTest);

}  // namespace noiselens::test

#include "data_preview_test.moc"

#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSpinBox>
#include <QTableView>

#include "support/suite.h"
#include "ui/data_driver.h"

namespace noiselens::test {
namespace {

List readings_of(DataDriver& app) { return app.session().log()->loaded.log.readings.values; }

bool can_fit(DataDriver& app) { return app.find<QPushButton>("Fit").isEnabled(); }

}  // namespace

class DataPreviewTest : public QObject {
  Q_OBJECT

 private slots:
  void shows_what_was_detected() {
    DataDriver app;
    QVERIFY(!can_fit(app));
    app.load("Tank 3\r\nTime;Level \xB5m\r\n31.01.2024 10:00;1,5\r\n31.01.2024 10:01;2,25\r\n");
    QCOMPARE(app.find<QComboBox>("Encoding").currentText(), "Windows-1252");
    QCOMPARE(app.find<QComboBox>("Separator").currentData(), "semicolon");
    QCOMPARE(app.find<QComboBox>("Decimal mark").currentData(), "comma");
    QCOMPARE(app.find<QComboBox>("Time format").currentData(), "day-first");
    QCOMPARE(app.find<QSpinBox>("Header line").value(), 2);
    QCOMPARE(app.find<QSpinBox>("First data line").value(), 3);
    QCOMPARE(app.find<QTableView>("First rows").model()->index(1, 1).data(), "2,25");
    QCOMPARE(layer_named(app.chart("log").chart(), "Level µm").y, (Values{1.5, 2.25}));
    QCOMPARE(app.text("log-summary"), "2 rows, no truth");
    QVERIFY(can_fit(app));
  }

  void nothing_looks_detected_before_the_readings_are_known() {
    DataDriver app;
    app.load("time;east;north\n31.01.2024;1,5;7000,5\n01.02.2024;2,5;7001,5\n");
    QCOMPARE(app.find<QComboBox>("Decimal mark").currentIndex(), -1);
    QCOMPARE(app.find<QComboBox>("Time format").currentIndex(), -1);
    app.set_role(1, "Reading");
    app.set_role(2, "One more reading");
    QCOMPARE(app.find<QComboBox>("Decimal mark").currentData(), "comma");
    app.choose("Reading to show", "north");
    QCOMPARE(app.chart("log").chart().layers.at(0).y, (Values{7000.5, 7001.5}));
  }

  void ambiguous_date_waits_for_a_choice() {
    DataDriver app;
    app.load("time,y\n3/4/22,1\n4/4/22,2\n");
    VERIFY_CONTAINS(app.text("log-problem"), "is ambiguous");
    VERIFY_CONTAINS(app.text("log-problem"), "“Time format: Day/month/year”");
    QCOMPARE(app.find<QComboBox>("Time format").currentIndex(), -1);
    QVERIFY(!can_fit(app));
    for (const auto& [format, days] : {std::pair("Day/month/year", 1), {"Month/day/year", 31}}) {
      app.choose("Time format", format);
      app.settle();
      QCOMPARE(app.session().log()->loaded.log.time.back(), days * 86'400.0);
    }
    QVERIFY(can_fit(app) && !app.shows("log-problem"));
  }

  void ambiguous_number_waits_for_a_choice() {
    DataDriver app;
    app.load("t\ty\n1\t1,234\n2\t2,345\n");
    VERIFY_CONTAINS(app.text("log-problem"), "1.234 with “Decimal mark: Comma (1,5)”");
    app.choose("Decimal mark", "Point (1.5)");
    app.settle();
    QCOMPARE(readings_of(app), (List{1234, 2345}));
    app.click("Undo my corrections");
    app.settle();
    QVERIFY(!can_fit(app) && app.chart("log").chart().layers.empty());
  }

  void separator_and_lines_can_be_corrected() {
    DataDriver app;
    app.load("1,5\n2,5\n3,25\n4,75\n");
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
    app.load("t,\xC3\xA9\n1,5\n2,6\n");
    app.choose("Encoding", "Windows-1252");
    app.settle();
    QCOMPARE(app.chart("log").chart().y.title, "Ã©");
  }

  void roles_are_chosen_in_the_headings() {
    DataDriver app;
    app.load("clicks,a,b,c\n10,1,2,3\n20,4,5,6\n");
    VERIFY_CONTAINS(app.text("log-problem"), "choose with the column headings");
    app.set_role(2, "Reading");
    QCOMPARE(readings_of(app), (List{2, 5}));
    app.set_role(3, "Reading");
    QCOMPARE(readings_of(app), (List{3, 6}));
    app.set_role(1, "One more reading");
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
    app.load("t,y,ref\n1,2,3\n2,4,5\n");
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
    app.load(text);
    VERIFY_CONTAINS(app.text("log-problem"), "line 4322");
    VERIFY_CONTAINS(app.text("log-problem"), "\"oops --y\"");
    QVERIFY(!can_fit(app));
  }

  void time_that_runs_backwards_can_be_left_out() {
    DataDriver app;
    app.load("t,y\n1,5\n3,6\n2,7\n");
    VERIFY_CONTAINS(app.text("log-problem"), "“Not used” in the time column's heading");
    app.set_role(0, "Not used");
    app.set_role(1, "Reading");
    QCOMPARE(readings_of(app), (List{5, 6, 7}));
  }

  void half_written_last_line_is_a_warning() {
    DataDriver app;
    app.load("t,y,truth\n1,2,3\n2,3,4\n3,4");
    VERIFY_CONTAINS(app.text("log-warnings"), "line 4");
    QCOMPARE(readings_of(app), (List{2, 3}));
  }

  void file_that_cannot_be_opened_leaves_the_log() {
    DataDriver app;
    app.load("t,y\n1,5\n2,6\n");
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
      app.load(bytes);
      VERIFY_CONTAINS(app.text("log-problem"), "log.csv");
      QVERIFY(!can_fit(app));
    }
  }

  void only_the_last_of_quick_drops_is_shown() {
    DataDriver app;
    app.drop(app.write("first.csv", "t,y\n1,5\n2,6\n"));
    app.load("t,y\n1,7\n2,8\n", "second.csv");
    QCOMPARE(app.text("log-name"), "second.csv");
    QCOMPARE(layer_named(app.chart("log").chart(), "y").y, (Values{7, 8}));
  }
};

REGISTER_SUITE(DataPreviewTest);

}  // namespace noiselens::test

#include "data_preview_test.moc"

#include "io/log/time_text.h"
#include "logs.h"

namespace noiselens::test {

class LogTimeTest : public QObject {
  Q_OBJECT

  static QByteArray with_times(const QByteArray& first, const QByteArray& second) {
    return "y;time\n1;" + first + "\n2;" + second + "\n";
  }

 private slots:
  void spellings_data() {
    QTest::addColumn<QByteArray>("first");
    QTest::addColumn<QByteArray>("second");
    QTest::addColumn<double>("seconds");
    const auto add = [](const char* first, const char* second, double seconds) {
      QTest::newRow(first) << QByteArray(first) << QByteArray(second) << seconds;
    };
    add("-1.5", "-0.25", 1.25);
    add("7", "7", 0);
    add("1700000000.000000001", "1700000000.000000004", 3e-9);
    add("1700000000,25", "1700000001,5", 1.25);
    add("1700000000000", "1700000000250", 0.25);
    add("1700000000000000", "1700000000000007", 7e-6);
    add("1700000000000000001", "1700000000000000004", 3e-9);
    add("1.7e9", "1.700000001e9", 1);
    add("2024-02-28", "2024-03-01", 2 * 86'400);
    add("2023-12-31T23:59:59.999999999Z", "2024-01-01T00:00:00.000000001Z", 2e-9);
    add("2024-10-27T02:30:00+02:00", "2024-10-27T02:10:00+0100", 2400);
    add("2024-01-31 10:00:00,5 UTC", "2024-01-31 06:00:01-04", 0.5);
    add("2024/1/31 10:00", "2024/2/1 10:00", 86'400);
    add("20240131T235959", "20240201T000001", 2);
    add("20240131235959", "20240201000001", 2);
    add("6/21/22 10:29", "7/1/22 10:29", 10 * 86'400);
    add("1/6/2022 10:29", "21/6/2022 10:29", 20 * 86'400);
    add("31.01.2024 23:00:00", "01.02.2024 01:00:00", 7200);
    add("1/31/2024 12:30:00 AM", "1/31/2024 12:30:00 PM", 43'200);
    add("03-Apr-2022 11:00 am", "03-Apr-2022 1:00 pm", 7200);
    add("March 3rd, 2022", "March 4th, 2022", 86'400);
    add("Tue Jun 21 10:29:00 2022", "Wed Jun 22 10:29:01 2022", 86'401);
    add("10:00:00.5", "10:01:00", 59.5);
    add("23:59:59", "00:00:01", 2);
    add("23:59:58", "24:00:01", 3);
    add("202401312359", "202402010000", 60);
    add("20240131235959750", "20240201000000250", 0.5);
    add("20240131T2359", "20240201T0001", 120);
    add("20240131T2359+01:00", "20240131T2300Z", 60);
    add("20240131T235959.5Z", "20240201T000000Z", 0.5);
    add("2024-01-31T23", "2024-02-01T01", 7200);
    add("2024-01-31T23:00", "2024-01-31T24:00:00", 3600);
    add("2024-01", "2024-02", 31 * 86'400);
    add("2024-059T12:00", "2024-061T12:00", 2 * 86'400);
    add("2020-W53-7", "2021W011", 86'400);
    add("T10:00", "T10:01", 60);
    add("30 Sept 2024", "1 October 2024", 86'400);
    add("0 days 23:59:59.5", "1 days 00:00:01", 1.5);
    add("-1 days +23:59:59", "0 days", 1);
    add("23:59:58.5", "1 day, 0:00:01", 2.5);
    add("29:59.5", "30:01.0", 1.5);
  }

  void spellings() {
    QFETCH(QByteArray, first);
    QFETCH(QByteArray, second);
    QFETCH(double, seconds);
    QCOMPARE(refusal_of(with_times(first, second)), "");
    const LoadedLog loaded = log_of(with_times(first, second));
    QCOMPARE(loaded.log.time[0], 0);
    VERIFY_NEAR(loaded.log.time[1], seconds, 1e-15);
  }

  void the_text_is_kept() {
    QCOMPARE(log_of(with_times("1700000000000000001", "1700000000000000004")).time_text[1],
             "1700000000000000004");
    QCOMPARE(log_of(with_times("6/21/22 10:29", "6/21/22 10:35")).time_text[1], "6/21/22 10:35");
    QCOMPARE(log_of(with_times("0,5", "1,50")).time_text[1], "1.50");
  }

  void units_come_from_the_header() {
    for (const QByteArray header : {"time (ms),y\n", "t_ms,y\n", "Time/ms,y\n", "t,y\nms,m\n"}) {
      QCOMPARE(numbers_text(log_of(header + "100,1\n350,2\n").log.time), "0 0.25");
    }
    QCOMPARE(log_of("t [min],y\n1,1\n3,2\n").log.time[1], 120);
    QCOMPARE(log_of("t (ms),y\n1,1\n3,2\n", {.time_format = TimeFormat::hours}).log.time[1], 7200);
  }

  void a_date_and_a_clock_go_together() {
    const char* rows = "2024-01-31 23:59:00 1\n2024-02-01 00:01:00 2\n";
    for (const QByteArray header : {"Date Time range\n", "time range\n", ""}) {
      QCOMPARE(numbers_text(log_of(header + rows).log.time), "0 120");
    }
  }

  void a_guess_is_told() {
    VERIFY_CONTAINS(warnings_of(log_of(with_times("1700000000000", "1700000000250"))),
                    "milliseconds since 1970; --time-format");
    VERIFY_CONTAINS(warnings_of(log_of(with_times("45365.5", "45366"))), "--time-format days");
    VERIFY_CONTAINS(warnings_of(log_of(with_times("22/06/21", "23/06/21"))), "year-first");
    VERIFY_CONTAINS(warnings_of(log_of(with_times("23:59:59", "00:00:01"))), "next day");
    VERIFY_CONTAINS(warnings_of(log_of(with_times("00:00", "00:01"))), "as hours and minutes");
    VERIFY_NEAR(log_of("t,y\n45365.5,1\n45365.50069444,1\n45365.50138889,1\n").log.time[2], 120,
                1e-3);
    QCOMPARE(log_of("Date,y\n45365.5,1\n45366,2\n").log.time[1], 43'200);
  }

  void a_temperature_named_t_is_no_time() {
    const auto time_column = [](const QByteArray& bytes) {
      const Columns time = log_of(bytes).format.roles.time;
      return time.empty() ? -1 : static_cast<int>(time.front());
    };
    QCOMPARE(time_column("T,timestamp,y\n20.1,10,1\n20.2,11,2\n20.6,12,3\n"), 1);
    QCOMPARE(time_column("T,y\n20.1,1\n20.4,2\n20.2,3\n"), -1);
    QCOMPARE(time_column("t (degC),y\n20,1\n21,2\n22,3\n"), -1);
    QCOMPARE(time_column("T,y\n0,1\n1,2\n3,3\n"), 0);
    QCOMPARE(time_column("T,date,y\n0,2024-01-01,1\n1,2024-01-01,2\n2,2024-01-01,3\n"), 0);
  }

  void the_parts_of_a_time_may_start_and_end_anywhere() {
    const auto step = [](const QByteArray& bytes, const std::vector<std::string>& columns) {
      return log_of(bytes, {.time = columns}).log.time.at(1);
    };
    QCOMPARE(step("hour,minute,second,y\n9,59,58,1\n10,0,1,2\n", {"1", "2", "3"}), 3);
    QCOMPARE(step("year,month,y\n2023,12,1\n2024,1,2\n", {"1", "2"}), 31 * 86'400);
    QCOMPARE(step("YEAR,DOY,y\n2023,365,1\n2024,2,2\n", {"1", "2"}), 2 * 86'400);
    QCOMPARE(
        step("stamp.sec,stamp.nanosec,y\n1700000000,0,1\n1700000000,250000000,2\n", {"1", "2"}),
        0.25);
    QCOMPARE(step("TimeUS,y\n1000,1\n501000,2\n", {"1"}), 0.5);
  }

  void an_ambiguous_date_is_refused() {
    const QByteArray bytes = with_times("3/4/22 10:00", "3/5/22 10:00");
    VERIFY_CONTAINS(refusal_of(bytes), "line 2, column 2");
    VERIFY_CONTAINS(refusal_of(bytes), "--time-format day-first or --time-format month-first");
    QCOMPARE(log_of(bytes, {.time_format = TimeFormat::month_first}).log.time[1], 86'400);
    QCOMPARE(log_of(bytes, {.time_format = TimeFormat::day_first}).log.time[1], 30 * 86'400);
  }

  void a_far_row_settles_a_date() {
    const QByteArray start = "t,y\n" + QByteArray("3/4/2022 10:00,1\n").repeated(20'000);
    QCOMPARE(log_of(start + "13/4/2022 10:00,1\n").log.time.back(), 10 * 86'400);
    QCOMPARE(log_of(start + "3/14/2022 10:00,1\n").log.time.back(), 10 * 86'400);
    VERIFY_CONTAINS(refusal_of(start), "ambiguous");
  }

  void bad_times_are_located() {
    VERIFY_CONTAINS(refusal_of("y,t\n1,5\n\n2,4\n"),
                    R"(log.csv, line 4, column 2 ("t"): time runs backwards: "4" is 1 s before)");
    VERIFY_CONTAINS(refusal_of(with_times("1700000000000000002", "1700000000000000001")),
                    "backwards");
    VERIFY_CONTAINS(refusal_of(with_times("1", "")),
                    "line 3, column 2 (\"time\"): the time is missing");
    VERIFY_CONTAINS(refusal_of(with_times("2023-02-28", "2023-02-29")), "line 3");
    VERIFY_CONTAINS(refusal_of(with_times("10:00:00", "10:61:00")), "line 3");
    VERIFY_CONTAINS(refusal_of(with_times("1", "1e300")), "line 3");
    VERIFY_CONTAINS(refusal_of(with_times("2024-01-31T23:00:00", "2024-01-31T24:30:00")), "line 3");
  }

  void the_steps_tell_packed_digits_from_a_count() {
    const auto times = [](const QByteArray& stamps) {
      return numbers_text(log_of("t,y\n" + QByteArray(stamps).replace(' ', ",1\n")).log.time);
    };
    QCOMPARE(times("235858 235859 235900 235901 "), "0 1 2 3");
    QCOMPARE(times("100058 100059 100060 100061 "), "0 1 2 3");
    QCOMPARE(times("2024013122 2024013123 2024020100 2024020101 "), "0 3600 7200 10800");
    QCOMPARE(times("20240130 20240131 20240201 20240202 "), "0 86400 172800 259200");
    QCOMPARE(times("2024013122 2024013123 2024013124 2024013125 "), "0 1 2 3");
  }

  void midnight_tells_the_day_from_the_month() {
    const LoadedLog loaded = log_of(with_times("3/4/22 23:50", "3/5/22 00:10"));
    QCOMPARE(loaded.log.time[1], 1200);
    VERIFY_CONTAINS(warnings_of(loaded), "taken as month-first");
  }

  void later_times_keep_the_unit() {
    QCOMPARE(time_after("0.2", TimeFormat::seconds, 0.1), "0.3");
    QCOMPARE(time_after("1700000000000000001", TimeFormat::nanoseconds, 2), "1700000002000000001");
    QCOMPARE(time_after("31.01.2024 23:59", TimeFormat::day_first, 60.5), "2024-02-01T00:00:00.5");
    QCOMPARE(time_after("2024-01-31T10:00+01:00", TimeFormat::year_first, 1),
             "2024-01-31T09:00:01Z");
    QCOMPARE(time_after("23:59:59", TimeFormat::clock, 2), "00:00:01");
    QCOMPARE(time_after("0 days 23:59:59", TimeFormat::duration, 2), "1 days 00:00:01");
  }
};

REGISTER_SUITE(LogTimeTest);

}  // namespace noiselens::test

#include "log_time_test.moc"

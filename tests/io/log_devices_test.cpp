#include <zlib.h>

#include "base/strings.h"
#include "logs.h"

namespace noiselens::test {

/// Logs as devices and apps write them: gaps, several sensors, other orders, headers and gzip.
class LogDevicesTest : public QObject {
  Q_OBJECT

  /// As in "0 60 / 5 6".
  static QString table_of(const QByteArray& bytes, const LogOptions& options = {}) {
    if (QString refusal = refusal_of(bytes, options); !refusal.isEmpty()) {
      return refusal;
    }
    const Log log = log_of(bytes, options).log;
    return numbers_text(log.time) + " / " + numbers_text(log.readings.values);
  }

  static QByteArray packed(QByteArray bytes) {
    z_stream stream{};
    deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    QByteArray result(static_cast<qsizetype>(deflateBound(&stream, bytes.size())), '\0');
    stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_in = bytes.size();
    stream.next_out = reinterpret_cast<Bytef*>(result.data());
    stream.avail_out = result.size();
    deflate(&stream, Z_FINISH);
    deflateEnd(&stream);
    return result.left(static_cast<qsizetype>(stream.total_out));
  }

  static QByteArray labview(const QByteArray& segment_rows) {
    return "Channels\t2\t\t\nSamples\t2\t2\t\nDate\t2024/01/31\t2024/01/31\t\n"
           "Time\t10:00:00,5\t10:00:00,5\t\nY_Unit_Label\tN\tV\t\nX_Dimension\tTime\tTime\t\n"
           "X0\t0,0E+0\t0,0E+0\t\nDelta_X\t0,250000\t0,250000\t\n***End_of_Header***\t\t\t\n"
           "X_Value\tForce\tBridge\tComment\n" +
           segment_rows;
  }

 private slots:
  void words_and_marks_are_missing_and_counted() {
    for (const QByteArray word :
         {"unavailable", "Unknown", "-", "--", "MM", "ovf", "#DIV/0!", "#WERT!", "?"}) {
      const QByteArray bytes = "y,t\n" + word + ",1\n5,2\n" + word + ",3\n";
      QCOMPARE(table_of(bytes), "0 1 2 / nan 5 nan");
      QCOMPARE(warnings_of(log_of(bytes)),
               "log.csv: 2 cells with \"" + word + "\" count as missing, the first on line 2");
    }
    QCOMPARE(table_of("y\n4\n-\n5\n"), " / 4 nan 5");
    VERIFY_CONTAINS(warnings_of(log_of("y\n-\n5\n")), "units; if it is data, say --data-line 2");
    QCOMPARE(table_of("t,y\n-99,hot\n1,-99.0\n2,5\n", {.missing = {"HOT", "-99"}}),
             "0 100 101 / nan nan 5");
  }

  void one_of_several_sensors_is_chosen() {
    const QByteArray bytes = "entity_id,state,last_changed\nlamp,on,2024-01-31T10:00:00Z\n" +
                             QByteArray("lamp,off,2024-01-31T10:05:00Z\n").repeated(900) +
                             "shed,5.5,2024-01-31T10:00:00Z\nshed,6,2024-01-31T10:01:00Z\n";
    QCOMPARE(table_of(bytes, {.where = {{"entity_id", "shed"}}}), "0 60 / 5.5 6");
    VERIFY_CONTAINS(table_of(bytes, {.where = {{"entity_id", "barn"}}}),
                    R"(it has "lamp", "shed")");
    QCOMPARE(column_values(ByteSource::text(bytes.toStdString(), ""), {}, 0),
             (std::vector<std::string>{"lamp", "shed"}));
    QCOMPARE(table_of("t,id,rssi\n0,7.0,5\n0,8,9\n1,7.0,6\n", {.where = {{"id", "7"}}}),
             "0 1 / 5 6");
  }

  void mixed_sensors_are_named() {
    const QByteArray falling = "tag,t,rssi\nA,10,1\nB,0,2\nA,11,3\nB,1,4\n";
    VERIFY_CONTAINS(table_of(falling), "--where tag=A, or run each by itself with --by tag");
    QVERIFY(!table_of(falling).contains("--sort"));
    const LoadedLog loaded = log_of(falling, {.group = {{"tag"}}});
    QCOMPARE(loaded.group, (std::vector{0, 1, 0, 1}));
    QCOMPARE(numbers_text(loaded.log.time), "0 0 1 1");
    VERIFY_CONTAINS(table_of("room,t,y\n" + QByteArray("hall,5,1\n").repeated(900) + "attic,0,2\n"),
                    "--by room");
    VERIFY_CONTAINS(warnings_of(log_of("mac,t,y\nA,0,1\nB,1,2\nA,2,3\nB,3,4\n")), "--by mac");
  }

  void the_number_of_groups_is_limited() {
    QByteArray bytes = "id,y\n";
    for (std::size_t i = 0; i <= limits::log_labels; ++i) {
      bytes += QByteArray::number(i) + ",1\n";
    }
    VERIFY_CONTAINS(table_of(bytes, {.group = {{"id"}}}), "line 1002, column 1");
  }

  void each_kind_of_record_has_its_header() {
    const QByteArray raw = QByteArray("Raw,17,72076939000000,2,31.6,15\n").repeated(500);
    const QByteArray bytes = "# Version: 1.4\n#\n# Fix,Provider,Altitude,UnixTimeMillis,Mock\n" +
                             QByteArray("#\n# Mag,X,Y\n").repeated(15) +
                             "# Raw,Elapsed,Nanos,Svid,Cn0,State\n#\n" + raw +
                             "Fix,gps,5,1700000000000,\nFix,wifi,50,1700000000000,\n" + raw +
                             "Fix,gps,6,1700000000500,\n";
    QCOMPARE(table_of(bytes, {.where = {{"Provider", "gps"}, {"1", "Fix"}}}), "0 0.5 / 5 6");
    VERIFY_CONTAINS(table_of(bytes, {.readings = {{"Cn0"}}}), R"(kinds of record, "Raw", "Fix")");
    QCOMPARE(table_of("IMU,t,ax,ay\nBAR,t,hPa\nIMU,0,1,2\nBAR,0,5\nIMU,1,1,2\nBAR,2,6\n",
                      {.where = {{"1", "BAR"}}}),
             "0 2 / 5 6");
  }

  void rows_are_put_in_order() {
    QCOMPARE(table_of("t,y\n3,7\n2,6\n2,5\n0,4\n"), "0 2 2 3 / 4 5 6 7");
    QCOMPARE(table_of("t,y\n00:00:01,7\n23:59:59,6\n23:59:58,5\n"), "0 1 3 / 5 6 7");
    VERIFY_CONTAINS(table_of("t,y\n0,4\n2,6\n1,5\n"), "--sort");
    QCOMPARE(table_of("t,y\n0,4\n2,6\n2,7\n1,5\n", {.sort = true}), "0 1 2 2 / 4 5 6 7");
    VERIFY_CONTAINS(table_of("t,y\n3,1\n2,1\n" + QByteArray("1,1\n").repeated(900) + "9,1\n"),
                    "backwards");
    VERIFY_CONTAINS(table_of("y\n1\n", {.sort = true}), "no time");
  }

  void a_range_of_rows_is_taken() {
    const QByteArray bytes = "t,y\n0,bad\n1,5\n# note\n2,6\n3,bad\n";
    QCOMPARE(table_of(bytes, {.rows = parse_row_range("2:3")}), "0 1 / 5 6");
    VERIFY_CONTAINS(table_of(bytes, {.rows = parse_row_range("9:")}), "has 4 rows");
    for (const char* text : {"5", "0:3", "4:3", "a:", "1:2:3", "-1:"}) {
      VERIFY_CONTAINS(message_of([&] { parse_row_range(text); }), "--rows is");
    }
  }

  void a_time_may_stand_in_several_columns() {
    QCOMPARE(table_of("#YY  MM DD hh mm PRES\n#yr  mo dy hr mn  hPa\n2024 02 01 00 10    7\n"
                      "2024 02 01 00 00   MM\n2024 01 31 23 50    5\n"),
             "0 600 1200 / 5 nan 7");
    QCOMPARE(table_of("Year,Month,Day,Hour,y\n2024,1,31,23,5\n2024,2,1,0,6\n"), "0 3600 / 5 6");
    QCOMPARE(table_of("day,month,year,time,y\n31,1,24,23:59,5\n1,2,24,00:00,6\n"), "0 60 / 5 6");
    QCOMPARE(table_of("year,month,day,min\n2024,1,31,5\n2024,2,1,6\n"), "0 86400 / 5 6");
    QCOMPARE(table_of("time,y\n2024-01-31,23:59:00,5\n2024-02-01,00:01:00,6\n"), "0 120 / 5 6");
    QCOMPARE(table_of("Date Time y\n1/31/24 11:59 AM 5\n1/31/24 12:01 PM 6\n"), "0 120 / 5 6");
    QCOMPARE(
        table_of("sec,nanosec,y\n7,62500000,5\n8,312500000,6\n", {.time = {{"sec", "nanosec"}}}),
        "0 1.25 / 5 6");
  }

  void a_coarse_time_is_told() {
    QByteArray bytes = "Timestamp,ms,y\n";
    for (int i = 0; i < 12; ++i) {
      bytes += QString("2024-01-31 10:00:0%1,%2,1\n").arg(i / 4).arg(i % 4 * 250).toUtf8();
    }
    VERIFY_CONTAINS(warnings_of(log_of(bytes)), "--time Timestamp,ms takes it");
    const LoadedLog finer = log_of(bytes, {.time = {{"Timestamp", "ms"}}});
    QCOMPARE(finer.log.time.back(), 2.75);
    QCOMPARE(warnings_of(finer), "");
  }

  void a_step_comes_from_the_header() {
    const QByteArray start =
        "LabVIEW "
        "Measurement\t\nSeparator\tTab\nDecimal_Separator\t,\nDate\t2024/01/"
        "31\n***End_of_Header***\t\n\t\n";
    const LogOptions force{.readings = {{"Force"}}};
    QCOMPARE(table_of(start + labview("\t5,5\t1\n\t6\t1\n"), force), "0 0.25 / 5.5 6");
    QCOMPARE(table_of(start + labview("0\t5,5\t1\n2\t6\t1\n"), force), "0 2 / 5.5 6");
    QCOMPARE(
        table_of(start + labview("\t5,5\t1\n\t6\t1\n\t\n") + labview("\t7\t1\n\t8\t1\n"), force),
        "0 0.25 0.5 0.75 / 5.5 6 7 8");
    VERIFY_CONTAINS(table_of(start + labview("\t5,5\t1\n\t6\t1\n")), R"(column 2 ("Force"))");
    QCOMPARE(table_of("# Sample rate: 2 kHz\ny\n5\n6\n"), "0 5e-04 / 5 6");
    QCOMPARE(table_of("Sample interval (ms),20\nlevel,y\n1,5\n1,6\n"), "0 0.02 / 5 6");
  }

  void a_header_may_be_a_comment() {
    for (const QByteArray header :
         {"# Columns: t, range\n", "#Fields: t range\n", "# t range\n# more words here\n"}) {
      QCOMPARE(table_of(header + "0,5\n2,6\n"), "0 2 / 5 6");
    }
  }

  void any_name_can_be_given() {
    const QByteArray bytes =
        "\"Plot Title: Pond\"\n\"#\",\"Date Time, GMT-05:00\",\"Temp, °C (S/N: 1, LBL: "
        "a)\",\"Light, Lux\"\n"
        "1,01/31/24 11:59:00 PM,5,300\n2,02/01/24 12:00:00 AM,6,400\n";
    for (const char* name : {"Temp, °C (S/N: 1, LBL: a)", "temp, °C", "Temp"}) {
      QCOMPARE(table_of(bytes, {.readings = split(name, ',')}), "0 60 / 5 6");
    }
    QCOMPARE(table_of(bytes, {.readings = split("Light, Lux,Temp", ',')}), "0 60 / 300 5 400 6");
  }

  void the_header_decides_against_spaces() {
    QCOMPARE(table_of("t,y\n0 days 00:00:01,104\n0 days 00:00:03,105\n"), "0 2 / 104 105");
    VERIFY_CONTAINS(table_of("t,y\nJan 31 10:00:01,104\nJan 31 10:00:02,105\n"), "is no time");
    VERIFY_CONTAINS(warnings_of(log_of(QByteArray("Jan 31 10:00:01,104\n").repeated(9))),
                    "is \"31\" on each");
  }

  void a_row_of_empty_cells_keeps_its_step() {
    QCOMPARE(table_of("y1,y2\n,\n1,2\n,\n\n3,4\n"), " / nan nan 1 2 nan nan 3 4");
  }

  void full_rows_with_a_mark_are_told() {
    const QByteArray skipped = "t,y\n#0,4\n1,5\n# a note\n2,6\n";
    QCOMPARE(table_of(skipped), "0 1 / 5 6");
    VERIFY_CONTAINS(warnings_of(log_of(skipped)), "line 2: \"#0,4\" is a full row");
    QCOMPARE(table_of("label,t,y\n#1,0,4\nb,1,5\n%RH,2,6\n# c,3,7\n"), "0 1 2 / 4 5 6");
    QCOMPARE(table_of("run,t,y\n#1,0,4\n#2,1,5\n"), "0 1 / 4 5");
  }

  void packed_dates_are_the_time_under_any_name() {
    QCOMPARE(numbers_text(log_of("202401312359,5\n202402010000,6\n").log.time), "0 60");
    QCOMPARE(numbers_text(log_of("MESS_DATUM;TT\n2023123122;1\n2023123123;2\n2024010100;3\n"
                                 "2024010101;4\n")
                              .log.time),
             "0 3600 7200 10800");
    QVERIFY(log_of("run,y\n202401312359,5\n202401312359,6\n").log.time.empty());
  }

  void numbers_with_marks_are_not_passed_over_in_silence() {
    VERIFY_CONTAINS(warnings_of(log_of("t,a,b\n0,(1),5\n1,(2),6\n2,(3),7\n3,(4),8\n")),
                    "column 2 (\"a\") has cells such as \"(1)\"");
    VERIFY_CONTAINS(refusal_of("t,a\n0,1 mm\n1,2 mm\n2,3 mm\n3,4 mm\n"), "no plain numbers");
    VERIFY_CONTAINS(refusal_of("{\"t\": 0, \"y\": 5}\n{\"t\": 1, \"y\": 6}\n"), "is JSON");
  }

  void a_counter_is_no_channel_and_words_that_take_turns_are_sensors() {
    QByteArray bytes = "t,entry,what,level\n";
    for (int row = 0; row < 10; ++row) {
      bytes += QString("%1,%2,%3,5.%1\n")
                   .arg(row)
                   .arg(row + 7)
                   .arg(row % 2 == 0 ? "in" : "out")
                   .toUtf8();
    }
    const LoadedLog loaded = log_of(bytes, {.guess_several = true});
    QCOMPARE(loaded.format.roles.readings, Columns{3});
    VERIFY_CONTAINS(warnings_of(loaded), "--by what");
    VERIFY_CONTAINS(warnings_of(log_of("10:00:00.1 -> 21,41\n10:00:00.2 -> 21,43\n")),
                    "is read with decimal commas");
  }

  void gzip_is_unpacked() {
    QCOMPARE(table_of(packed("t,y\n0,5\n") + packed("2,6\n") + QByteArray(9, '\0')), "0 2 / 5 6");
    const QByteArray whole =
        packed(encoded(QString("1.5\n").repeated(100'000), QStringEncoder::Utf16LE, true));
    QCOMPARE(log_of(whole).log.readings.rows(), 100'000U);
    VERIFY_CONTAINS(refusal_of(whole.chopped(20)), "cut short");
    VERIFY_CONTAINS(refusal_of(whole.chopped(8) + "12345678"), "damaged");
    VERIFY_CONTAINS(refusal_of(packed(QByteArray(2'000'000, '1'))), "bytes that a line may have");
    VERIFY_CONTAINS(refusal_of(packed((QByteArray(999, ' ') + '\n').repeated(1000)).repeated(200)),
                    "times its size");
  }
};

REGISTER_SUITE(LogDevicesTest);

}  // namespace noiselens::test

#include "log_devices_test.moc"

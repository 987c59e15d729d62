#include "logs.h"

namespace noiselens::test {

/// The choice of columns, and logs that must be refused or warned of.
class LogProblemsTest : public QObject {
  Q_OBJECT

  static QString roles_of(const QByteArray& bytes, const LogOptions& options = {}) {
    return QString::fromStdString(roles_text(log_of(bytes, options).format)).remove('"');
  }

 private slots:
  void usual_names_give_roles() {
    QCOMPARE(roles_of("u,Y2,truth_1,y1,time,x\n1,2,3,4,5,6\n"),
             "time from time, readings from y1 and Y2, truth from truth_1, inputs from u");
    QCOMPARE(roles_of("range,truth\n1,2\n"), "readings from range, truth from truth");
    QCOMPARE(roles_of("when,level\n2024-01-31,2\n"), "time from when, readings from level");
    QCOMPARE(roles_of("timestamp,t,y\n1,2,3\n"), "time from t, readings from y");
  }

  void options_choose_by_name_or_number() {
    const QByteArray bytes = "a,B (m),c,t,T\n1,2,3,4,5\n";
    QCOMPARE(roles_of(bytes, {.time = {{"t"}}, .readings = {{"b", "1"}}, .truth = {{"T"}}}),
             "time from t, readings from B (m) and a, truth from T");
    QCOMPARE(roles_of("t,y,u\n1,2,3\n",
                      {.time = ColumnChoice(std::in_place), .inputs = ColumnChoice(std::in_place)}),
             "readings from y");
  }

  void ranges_bring_their_source_anchor_and_scale() {
    const QByteArray bytes = "t,range,id,ax,ay,sd\n0,5,B,1,2,0.5\n1,6,A,3,4,2\n2,,B,,,\n";
    const Log log =
        log_of(bytes, {.scales = {{"sd"}}, .source = {{"id"}}, .anchor = {{"ax", "ay"}}}).log;
    QCOMPARE(numbers_text(log.readings.values), "5 6 nan");
    QCOMPARE(numbers_text(log.scales.values), "0.5 2 1");
    QCOMPARE(numbers_text(log.anchors.values), "1 2 3 4 nan nan");
    QCOMPARE(log.source, (std::vector{0, 1, 0}));
    QCOMPARE(log.source_names, (std::vector<std::string>{"B", "A"}));
    VERIFY_CONTAINS(refusal_of("y,sd\n1,0\n", {.scales = {{"sd"}}}), "above 0");
    VERIFY_CONTAINS(refusal_of(bytes, {.readings = {{"range"}}, .anchor = {{"ax"}}}), "X,Y,Z");
    QCOMPARE(numbers_text(log_of("y1,y2,sd\n1,2,3\n", {.scales = {{"sd"}}}).log.scales.values),
             "3 3");
  }

  void variables_are_not_open_to_guesses() {
    QCOMPARE(roles_of("T,u,volts\n9,2,3\n", {.variables = {{"u", "T"}}}),
             "readings from volts, variables from u and T");
    QCOMPARE(roles_of("t,volts\n9,3\n", {.variables = {{"t"}}}),
             "time from t, readings from volts, variables from t");
    VERIFY_CONTAINS(refusal_of("y,speed\n1,2\n", {.variables = {{"sped"}}}),
                    "the nearest is \"speed\"");
  }

  void a_choice_picks_its_columns_whatever_the_names() {
    const QByteArray bytes = "t,v,v,2,\"a,b\"\n1,2,3,4,5\n";
    const std::vector<std::size_t> columns{2, 3, 4};
    const LogFormat format = preview_log(ByteSource::text(bytes.toStdString(), "")).format;
    QCOMPARE(numbers_text(
                 log_of(bytes, {.readings = column_choice(format, columns)}).log.readings.values),
             "3 4 5");
  }

  void refusals_data() {
    QTest::addColumn<QByteArray>("bytes");
    QTest::addColumn<QString>("message");
    const auto add = [](const char* name, const QByteArray& bytes, const QString& message) {
      QTest::newRow(name) << bytes << message;
    };
    add("two candidates", "t,a,b\n1,2,3\n",
        R"(--y. The log has column 1 ("t"), column 2 ("a"), column 3 ("b"))");
    add("no header", "1.5,2\n2.5,3\n", "choose with --y");
    add("two columns or one", "1,5\n2,5\n", "--decimal comma");
    add("y twice", "t,y,y\n1,2,3\n", "choose with --y");
    add("a gap", "t,y1,y3\n1,2,3\n", "choose with --y");
    add("from 0", "t,y0,y1\n1,2,3\n", "choose with --y");
    add("two times", "t,time,y\n1,2,3\n", "choose with --time");
    add("a word", "t,y\n1,2\n2,oops\n3,4\n", R"(log.csv, line 3, column 2 ("y"): "oops")");
    add("one in the first row", "t,y\n1,oops\n2,3\n3,4\n", "line 2, column 2");
    add("one in a lone column", "y\noops\n2\n3\n", "line 2, column 1");
    add("one with no header", "1\n2\noops\n3\n", "line 3, column 1:");
    add("infinity", "t,y\n1,2\n2,inf\n", "finite");
    add("overflow", "t,y\n1,2\n2,1e999\n", "finite");
    add("another word", "y,t\n1,2\nHIGH,3\n", "add it to --missing");
    add("a missing input", "t,y,u\n1,2,3\n2,3,\n", R"(line 3, column 3 ("u"))");
    add("a cell too many", "t,y\n1,2\n2,3,5\n3,4\n", "line 3: \"2,3,5\" has 3 cells");
    add("bare decimal commas", "t,y\n1,2,5\n2,3,5\n", "has 3 cells");
    add("a cell too few", "t y z\n1 2 3\n2 3\n3 4 5\n", "line 3");
    add("1,234", "t;y\n1;1,234\n2;2,345\n",
        "1.234 with --decimal comma, and 1234 with --decimal point");
    add("a late 1,234", "t;y\n" + QByteArray("1;2\n").repeated(999) + "2;1,234\n", "line 1001");
    add("two marks", "t;y\n1;1.5\n2;2,5\n", "keep to one mark");
    add("an open quote", "t,y\n1,2\n2,\"3\n3,4\n4,5\n", "line 3: a quotation mark");
    add("nothing", "\n\n", "log.csv is empty");
    add("a header alone", "t,y\n", "no rows");
    add("a workbook", "PK\3\4 and so on", "save a workbook as CSV");
    add("a long line", QByteArray(limits::log_line_bytes + 1, '1'), "1048576 bytes");
    add("many columns", QByteArray("1,").repeated(limits::log_columns + 5) + "1\n",
        "16384 columns");
  }

  void refusals() {
    QFETCH(QByteArray, bytes);
    QFETCH(QString, message);
    VERIFY_CONTAINS(refusal_of(bytes), message);
  }

  void bad_options_are_refused() {
    const QByteArray bytes = "t,v,v\n1,2,3\n";
    VERIFY_CONTAINS(refusal_of(bytes, {.readings = {{"w"}}}), "--y names \"w\", but no column");
    VERIFY_CONTAINS(refusal_of(bytes, {.readings = {{"4"}}}), "no column");
    VERIFY_CONTAINS(refusal_of(bytes, {.readings = {{"v"}}}), "give its number");
    VERIFY_CONTAINS(refusal_of(bytes, {.time = {{"1"}}, .readings = {{"1"}}}), "has a role");
    VERIFY_CONTAINS(refusal_of(bytes, {.header_line = 9}), "--header-line");
    VERIFY_CONTAINS(refusal_of(bytes, {.encoding = "klingon"}), "unknown encoding");
  }

  void options_and_later_rows_settle_a_number() {
    const QByteArray bytes = "t;y\n" + QByteArray("1;1,234\n").repeated(1000);
    QCOMPARE(log_of(bytes, {.decimal = DecimalMark::comma}).log.readings.at(0, 0), 1.234);
    QCOMPARE(log_of(bytes, {.decimal = DecimalMark::point}).log.readings.at(0, 0), 1234);
    QCOMPARE(log_of(bytes + "2;1,5\n").log.readings.at(0, 0), 1.234);
    QCOMPARE(log_of(bytes + "2;1.5\n").log.readings.at(0, 0), 1234);
    QCOMPARE(log_of("1,5\n2,5\n", {.decimal = DecimalMark::comma}).log.readings.at(1, 0), 2.5);
    VERIFY_CONTAINS(warnings_of(log_of("t;y\n1;1.234\n")), "--decimal comma would make it 1234");
  }

  void options_place_the_table() {
    const QByteArray bytes = "10,20\n1,2\n3,4\n5,6\n";
    const LoadedLog loaded =
        log_of(bytes, {.header_line = 1, .data_line = 3, .readings = {{"20"}}});
    QCOMPARE(numbers_text(loaded.log.readings.values), "4 6");
    QCOMPARE(log_of("t,y\n1,2\n", {.header_line = 0, .readings = {{"2"}}}).format.names[1],
             "column 2");
  }

  void a_half_written_last_line_is_skipped() {
    for (const QByteArray last : {"3", "3,", "3,-", "3,1e", "3,\"4", "1"}) {
      const LoadedLog loaded = log_of("t,y\n1,5\n2,6\n" + last);
      QCOMPARE(numbers_text(loaded.log.readings.values), "5 6");
      VERIFY_CONTAINS(warnings_of(loaded), "line 4: the last line");
    }
    QCOMPARE(log_of("y,t\n5,2024-01-31 10:00\n6,2024-01-3").log.readings.rows(), 1U);
  }

  void oddities_are_told_once() {
    const LoadedLog loaded = log_of("t,y\n1,5\n2\n3\nt,y\n4,6\nt,y\n5,7\n");
    QCOMPARE(numbers_text(loaded.log.readings.values), "5 nan nan 6 7");
    QCOMPARE(loaded.warnings.size(), 2U);
    VERIFY_CONTAINS(warnings_of(log_of("t,y\nfoo,baz\n1,2\n")), "line 2: \"foo,baz\" is skipped");
  }

  void a_preview_shows_what_it_can() {
    const LogPreview preview = preview_log(ByteSource::text("Title\nt;a;b\n1;2,5;3\n\n2;4\n", "x"));
    VERIFY_CONTAINS(QString::fromStdString(preview.problem), "--y");
    QVERIFY(preview.format.separator == Separator::semicolon);
    QCOMPARE(preview.format.header_line, 2U);
    QCOMPARE(preview.format.roles.time, std::vector<std::size_t>{0});
    QCOMPARE(preview.lines, (std::vector<std::size_t>{3, 5}));
    QCOMPARE(preview.rows[1], (std::vector<std::string>{"2", "4", ""}));
    QVERIFY(preview_log(ByteSource::text("t,y\n1,2\n", "x")).problem.empty());
    QVERIFY(!preview_log(ByteSource::text("t,y\n1,2\n2,x\n", "x")).problem.empty());
  }

  void reading_reports_progress_and_stops() {
    std::stop_source stop;
    double share = 0;
    const ReadOptions reading{.stop = stop.get_token(), .progress = [&](double now) {
                                share = now;
                                stop.request_stop();
                              }};
    const std::string bytes = QByteArray("1.5\n").repeated(200'000).toStdString();
    QVERIFY_THROWS_EXCEPTION(Cancelled, read_log(ByteSource::text(bytes, ""), {}, reading));
    QVERIFY(share > 0 && share < 0.5);
  }
};

REGISTER_SUITE(LogProblemsTest);

}  // namespace noiselens::test

#include "log_problems_test.moc"

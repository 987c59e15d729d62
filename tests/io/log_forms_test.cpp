#include "logs.h"

namespace noiselens::test {

/// Every form in which people save one and the same log gives the same numbers.
class LogFormsTest : public QObject {
  Q_OBJECT

  static void form(const char* name, const QByteArray& bytes) { QTest::newRow(name) << bytes; }

  static void add_encodings() {
    const QString text = "t,y,Größe\r\n0,1.5,ä\r\n0.5,-2,b\r\n2,3.25,c\r\n";
    form("UTF-8", text.toUtf8());
    form("UTF-8 with a mark", encoded(text, QStringEncoder::Utf8, true));
    form("a mark before quotes", "\xEF\xBB\xBF\"t\",\"y\"\n0,1.5\n0.5,-2\n2,3.25\n");
    form("UTF-16LE", encoded(text, QStringEncoder::Utf16LE, true));
    form("UTF-16BE", encoded(text, QStringEncoder::Utf16BE, true));
    form("UTF-16LE without a mark", encoded(text, QStringEncoder::Utf16LE, false));
    form("UTF-16BE without a mark", encoded(text, QStringEncoder::Utf16BE, false));
    form("UTF-32", encoded(text, QStringEncoder::Utf32LE, true));
    form("Windows-1252", text.toLatin1());
    form("its no-break spaces", "t\xA0,y\n0,\xA0 1.5\n0.5,-2\xA0\n2,3.25\n");
    form("CR", "t,y\r0,1.5\r0.5,-2\r2,3.25\r");
    form("CR CR LF", "t,y\r\r\n0,1.5\r\r\n0.5,-2\r\r\n2,3.25\r\r\n");
    form("mixed line ends", "t,y\r\n0,1.5\n0.5,-2\r2,3.25\n");
    form("no last line end", "t,y\n0,1.5\n0.5,-2\n2,3.25");
    form("Ctrl-Z", "t,y\n0,1.5\n0.5,-2\n2,3.25\n\x1A");
    form("zeros at the end", "t,y\n0,1.5\n0.5,-2\n2,3.25\n" + QByteArray(900, '\0'));
    form("a zero in a cell",
         QByteArray("t,y,s\n0,1.5,a@\n0.5,-2,b\n2,3.25,c\n").replace('@', '\0'));
  }

  static void add_cells() {
    form("semicolons", "t;y\n0;1.5\n0.5;-2\n2;3.25\n");
    form("tabs", "t\ty\n0\t1.5\n0.5\t-2\n2\t3.25\n");
    form("bars", "t|y\n0|1.5\n0.5|-2\n2|3.25\n");
    form("runs of spaces", "    t      y\n  0.0   1.50\n  0.5  -2.00\n  2.0   3.25 \n");
    form("comma and space", "t, y\n0, 1.5\n0.5, -2\n2, 3.25\n");
    form("comma and tab", "t,\ty\n0,\t1.5\n0.5,\t-2\n2,\t3.25\n");
    form("decimal commas, semicolons", "t;y\n0;1,5\n0,5;-2\n2;3,25\n");
    form("decimal commas, tabs", "t\ty\n0\t1,5\n0,5\t-2\n2\t3,25\n");
    form("decimal commas, spaces", "t y\n0,0 1,5\n0,5 -2,0\n2,0 3,25\n");
    form("decimal commas in quotes", "t,y\n0,\"1,5\"\n\"0,5\",-2\n2,\"3,25\"\n");
    form("quotes", "\"t\",\"y\"\n\"0\",\"1.5\"\n\"0.5\", \"-2\"\n\"2\",\"3.25\"\n");
    form("notes", "t,note,y\n0,\"a, \"\"b\"\"\",1.5\n0.5,\"two\nlines\",-2\n2,5\" nail,3.25\n");
    form("signs and exponents",
         "t,y\n0,+1.5\n5E-1,\xE2\x88\x92"
         "2\n2.,0.325D+01\n");
    form("trailing separators", "t,y,,\n0,1.5,,\n0.5,-2,\n2,3.25,,\n");
    form("those on data alone", "t,y\n0,1.5,\n0.5,-2,\n2,3.25,\n");
    form("empty rows", "\n,\nt,y\n\n0,1.5\n,\n  \n0.5,-2\n2,3.25\n,\n\n");
    form("an empty first column", ",t,y\n,0,1.5\n,0.5,-2\n,2,3.25\n");
    form("a data frame's index", ",t,range\n0,0,1.5\n1,0.5,-2\n2,2,3.25\n");
  }

  static void add_headers() {
    const QByteArray rows = "0,1.5\n0.5,-2\n2,3.25\n";
    form("a title", "Range log\nt,y\n" + rows);
    form("a title as wide as the data", "Range log,roof\n\nt,y\n" + rows);
    form("settings", "Logger,7\nRate,100\n2024,1\nDate,2024-01-31\nt,y\n" + rows);
    form("a separator hint", "sep=;\nt;y\n0;1,5\n0,5;-2\n2;3,25\n");
    form("comments", "# a, \"b\n% 1,2\nt,y\n// c\n0,1.5\n# d\n0.5,-2\n2,3.25\n# end\n");
    form("many comments", QByteArray("# note\n").repeated(2000) + "t,y\n" + rows);
    form("NumPy's header", "# t y\n0 1.5\n0.5 -2\n2 3.25\n");
    form("a ROS header", "%time,y\n" + rows);
    form("units", "t,y\ns,m\n" + rows);
    form("units in brackets", "Title\ntime,range\n[s],[furlong]\n" + rows);
    form("one unit", "t,range\n,mm\n" + rows);
    form("a rule", "t    y\n---  ---\n0 1.5\n0.5 -2\n2 3.25\n");
    form("units in the names", "Time (s),Range [m]\n" + rows);
    form("those between spaces", "Time (s) Range (m)\n0 1.5\n0.5 -2\n2 3.25\n");
    form("names with spaces", "Time   Raw range\n0 1.5\n0.5 -2\n2 3.25\n");
    form("a name on two lines", "t,\"range\n(m)\"\n" + rows);
    form("case and stray spaces", " TIME , Y ,z\n0,1.5,1\n0.5,-2,1\n2,3.25,1\n");
    form("duplicate names", "t,y,v,v\n0,1.5,1,1\n0.5,-2,1,1\n2,3.25,1,1\n");
    form("time last", "range,status,Time\n1.5,ok,0\n-2,so so,0.5\n3.25,ok,2\n");
  }

 private slots:
  void same_numbers_data() {
    QTest::addColumn<QByteArray>("bytes");
    add_encodings();
    add_cells();
    add_headers();
  }

  void same_numbers() {
    QFETCH(QByteArray, bytes);
    QCOMPARE(refusal_of(bytes), "");
    const LoadedLog loaded = log_of(bytes);
    QCOMPARE(numbers_text(loaded.log.time), "0 0.5 2");
    QCOMPARE(numbers_text(loaded.log.readings.values), "1.5 -2 3.25");
    QCOMPARE(warnings_of(loaded), "");
  }

  void one_column_data() {
    QTest::addColumn<QByteArray>("bytes");
    form("no header", "1.5\n-2\n3.25\n");
    form("a name", "range\n1.5\n-2\n\n3.25\n");
    form("a name with a comma", "range, in metres\n1.5\n-2\n3.25\n");
    form("a title and a unit", "Run 7\nrange\nm\n1.5\n-2\n3.25\n");
    form("decimal commas", "range\n1,5\n-2,0\n3,25\n");
    form("those with no header", "1,5\n-2\n3,25\n");
    form("trailing separators", "range;\n1,5;\n-2;\n3,25;\n");
  }

  void one_column() {
    QFETCH(QByteArray, bytes);
    QCOMPARE(refusal_of(bytes), "");
    QCOMPARE(numbers_text(log_of(bytes).log.readings.values), "1.5 -2 3.25");
    QVERIFY(log_of(bytes).log.time.empty());
  }

  void no_header_takes_columns_by_number() {
    const LoadedLog loaded = log_of("Range log\n0,1.5\n1,2.5\n", {.time = {{"1"}}});
    QCOMPARE(loaded.format.header_line, 0U);
    QCOMPARE(numbers_text(loaded.log.readings.values), "1.5 2.5");
  }

  void missing_values() {
    for (const QByteArray word : {"", "NaN", "nan", "NA", "N/A", "null", "NULL", "#N/A", "\"\""}) {
      const QByteArray bytes = "y,t\n" + word + ",1\n5,2\n" + word + ",3\n";
      QCOMPARE(numbers_text(log_of(bytes).log.readings.values), "nan 5 nan");
    }
    QCOMPARE(numbers_text(log_of("#N/A\n1\nNaN\n\"\"\n2\n").log.readings.values),
             "nan 1 nan nan 2");
    QCOMPARE(numbers_text(log_of("t,y1,y2\n1,2,\n").log.readings.values), "2 nan");
    QCOMPARE(numbers_text(log_of("t,y\n1,\n2,\n").log.readings.values), "nan nan");
  }

  void thousands() {
    for (const QByteArray rows : {"1;1,234.5\n2;1,000\n", "1;1.234,5\n2;1.000\n",
                                  "1;1 234,5\n2;1 000\n", "1;1'234.5\n2;1'000\n"}) {
      QCOMPARE(numbers_text(log_of("t;y\n" + rows).log.readings.values), "1234.5 1000");
    }
  }

  void a_late_decimal_comma_is_learnt() {
    const LoadedLog loaded = log_of("t;y\n" + QByteArray("1;2\n").repeated(1000) + "1;2,5\n");
    QCOMPARE(loaded.log.readings.values.back(), 2.5);
    QVERIFY(loaded.format.decimal == DecimalMark::comma);
  }

  void names_keep_their_letters() {
    const LoadedLog loaded = log_of("t,\x80 \xB0\n1,2\n");
    QCOMPARE(loaded.format.encoding, "Windows-1252");
    QCOMPARE(QString::fromStdString(loaded.format.names[1]), "€ °");
    QCOMPARE(QString::fromStdString(
                 log_of("t,\xC4\xE0\n1,2\n", {.encoding = "Windows-1251"}).format.names[1]),
             "Да");
  }

  void blocks_may_end_anywhere() {
    QString text = "t,y,note\r\n";
    for (int i = 0; i < 20'000; ++i) {
      text += QString("%1,%1.5,𝜎\r\n").arg(i);
    }
    for (const auto encoding : {QStringEncoder::Utf8, QStringEncoder::Utf16LE}) {
      ByteSource source = ByteSource::text(encoded(text, encoding, true).toStdString(), "log.csv");
      LogReader reader(source, {}, [](const std::string& warning) { QFAIL(warning.c_str()); });
      std::size_t rows = 0;
      while (const LogRow* row = reader.next()) {
        QCOMPARE(row->readings[0], *row->time + 0.5);
        QCOMPARE(reader.line(), ++rows + 1);
      }
      QCOMPARE(rows, 20'000U);
    }
  }
};

REGISTER_SUITE(LogFormsTest);

}  // namespace noiselens::test

#include "log_forms_test.moc"

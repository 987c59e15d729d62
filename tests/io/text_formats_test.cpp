#include <QProcess>
#include <clocale>

#include "io/estimate_csv.h"
#include "io/example_log.h"
#include "io/matrix_text.h"
#include "io/result_tables.h"
#include "io/scenario_file.h"
#include "logs.h"
#include "support/scratch_folder.h"

namespace noiselens::test {

/// Tables, estimates and pasted matrices.
class TextFormatsTest : public QObject {
  Q_OBJECT

  static QString formatted(const Table& table, TableFormat format) {
    return QString::fromStdString(format_table(table, format));
  }

  static QString matrix_of(const char* text) {
    return QString::fromStdString(value_text(parse_matrix(text)));
  }

 private slots:
  void tables_in_each_format() {
    const Table table{{"name", "rmse"}, {{"kf", 0.1 + 0.2}, {"größe", double{NAN}}, {"n", 1e5}}};
    QCOMPARE(formatted(table, TableFormat::csv),
             "name,rmse\nkf,0.30000000000000004\ngröße,\nn,100000\n");
    QCOMPARE(formatted(table, TableFormat::text),
             "name     rmse\nkf        0.3\ngröße\nn      100000\n");
    VERIFY_CONTAINS(formatted(table, TableFormat::markdown),
                    "| name  |   rmse |\n| ----- | -----: |\n| kf    |    0.3 |\n");
    VERIFY_CONTAINS(formatted(table, TableFormat::latex),
                    "\\begin{tabular}{lr}\n\\hline\nname  &   rmse \\\\\n\\hline\n");
  }

  void the_verdict_names_a_gain_only_if_there_is_one() {
    const auto verdict = [](const char* noise) {
      Scenario scenario = load_scenario(noise);
      scenario.study = {.trials = 20, .filters = {"kf", "masreliez", "moment"}};
      return QString::fromStdString(verdict_text(run_study(scenario)));
    };
    VERIFY_CONTAINS(verdict("impulsive"), "% below that of kf");
    QVERIFY(!verdict("gaussian").contains('%'));
  }

  void names_stay_text() {
    for (const std::string formula : {"=1+1", "+1", "-x", "@SUM(A1)", " =1"}) {
      QCOMPARE(csv_text(formula), std::string("'").append(formula));
    }
    QCOMPARE(csv_text("a,\"b\""), "\"a,\"\"b\"\"\"");
    const Table table{{"50% a_b & \\x|<i>\x1B"}};
    VERIFY_CONTAINS(formatted(table, TableFormat::latex),
                    R"(50\% a\_b \& \textbackslash{}x\textbar{})");
    VERIFY_CONTAINS(formatted(table, TableFormat::markdown), R"(a\_b \& \\x\|\<i\>)");
    QVERIFY(!formatted(table, TableFormat::text).contains('\x1B'));
  }

  void csv_numbers_round_trip() {
    const std::vector<double> values{1.0 / 3, -2.2250738585072014e-308, 5e-324,
                                     1.7976931348623157e308, -123456789012345680.0};
    std::string text;
    for (const double value : values) {
      append_csv_row(text, std::array{value});
    }
    QCOMPARE(numbers_text(log_of(text.c_str()).log.readings.values), numbers_text(values));
  }

  void estimates_keep_their_time_and_gaps() {
    const Scenario scenario{.system = {"random-walk", {{"q", 0.0}, {"x0", List{0}}, {"P0", 1.0}}},
                            .noise = {{"gaussian", {{"variance", 1.0}}}}};
    const Estimates estimates = estimate(scenario, "kf", log_of("y\n2\nNaN\nNaN\n").log);
    const ScratchFolder folder;
    TextColumn times;
    for (const char* time : {"-1.5", "May 1, 2024", "=1"}) {
      times.push_back(time);
    }
    save_estimates(folder.path("e.csv").toStdString(), estimates, times);
    const QList<QByteArray> lines = folder.read("e.csv").split('\n');
    QCOMPARE(lines[0], "t,x1,P1_1,loglik,residual1,pit1,outlier1");
    VERIFY_CONTAINS(lines[1], "-1.5,1,0.5,-2.2655");
    QCOMPARE(lines[2], "\"May 1, 2024\",1,0.5,,,,0");
    QCOMPARE(lines[3], "'=1,1,0.5,,,,0");
  }

  void the_example_is_labelled_and_reads_cleanly() {
    QVERIFY(example_log().starts_with("# Simulated") && example_log() == example_log());
    const LoadedLog loaded = log_of(example_log().c_str());
    QCOMPARE(loaded.log.truth.rows(), 600U);
    QCOMPARE(loaded.log.time.back(), 59.9);
    QCOMPARE(warnings_of(loaded), "");
  }

  void pasted_matrices() {
    for (const char* text :
         {"[1 0.5; 0 -2]", "A = [1, .5; 0, -2];  % step", "A = [1 0.5\r\n 0 -2];",
          "[1, ...\n 0.5; 0, -2]", "A =\n\n    1.0000    0.5000\n         0   -2.0000\n",
          "ans =\n\n   1.0e+03 *\n\n    0.0010    0.0005\n         0   -0.0020\n",
          "[[1, 0.5], [0, -2]]", "np.array([[1., 0.5],\n  [0., -2.]], dtype=float)",
          "A = array([[ 1. ,  0.5],\n       [ 0. , -2. ]])", "[[ 1.   0.5]\n [ 0.  -2. ]]",
          "[[1.e+00\n  5.e-01]\n [0 -2]]", "1\t0.5\r\n0\t-2\r\n", "1\t0,5\n0\t-2", "1,0.5\n0,-2"}) {
      QCOMPARE(matrix_of(text), "[[1, 0.5], [0, -2]]");
    }
    QCOMPARE(matrix_of("[1, 2]"), "[[1, 2]]");
    QCOMPARE(matrix_of("[1; 2]"), "[[1], [2]]");
  }

  void bad_matrices() {
    for (const auto& refused : std::initializer_list<std::array<const char*, 2>>{
             {"[1 2; 3]", "row 2 has 1 number, but row 1 has 2"},
             {"[1 dt; 0 1]", "row 1, entry 2: \"dt\""},
             {"[1 - 2]", "entry 2"},
             {"[1 nan]", "finite"},
             {"[[1 2 ... 9]]", "entry 3"},
             {"[1 2; 3 4", "a ] for each ["},
             {"[1 2]'", "expression"},
             {"0.1 * [1 0; 0 1]", "expression"},
             {"2 * np.array([1, 2])", "expression"},
             {"np.array([1, 2]) * (2)", "expression"},
             {"np.diag([1, 2])", "expression"},
             {"] [", "expression"},
             {" ", "no numbers"}}) {
      VERIFY_CONTAINS(message_of([&] { parse_matrix(refused[0]); }), refused[1]);
    }
  }

  void no_locale_changes_a_number() {
    const ScratchFolder folder;
    const QString source = folder.write("source",
                                        "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\n"
                                        "grouping 3\nEND LC_NUMERIC\n");
    QString characters = "<code_set_name> ASCII\nCHARMAP\n";
    for (int i = 0; i < 128; ++i) {
      characters += QString::asprintf("<U%04X> \\x%02x\n", i, i);
    }
    const QString map = folder.write("map", (characters + "END CHARMAP\n").toUtf8());
    QProcess compiler;
    compiler.start("localedef", {"-c", "-f", map, "-i", source, folder.path("comma")});
    QVERIFY(compiler.waitForFinished());
    qputenv("LOCPATH", folder.path().toUtf8());

    const auto everything = [] {
      Scenario scenario = parse_scenario(scenario_text(load_scenario("bimodal")), "");
      apply_assignment(scenario, "system.x0=[1234.5, 0.25]");
      return QString::fromStdString(scenario_text(scenario)) + matrix_of("[1.5 2]") +
             formatted({{"x"}, {{1234.5}, {0.25}}}, TableFormat::text) +
             numbers_text(log_of("t,y\n0.5,1.25\n1.75,2\n").log.time);
    };
    const QString expected = everything();
    const std::string before = std::setlocale(LC_NUMERIC, nullptr);
    QVERIFY(std::setlocale(LC_NUMERIC, "comma") != nullptr);
    QCOMPARE(std::localeconv()->decimal_point, ",");
    const QString actual = everything();
    std::setlocale(LC_NUMERIC, before.c_str());
    QCOMPARE(actual, expected);
  }
};

REGISTER_SUITE(TextFormatsTest);

}  // namespace noiselens::test

#include "text_formats_test.moc"

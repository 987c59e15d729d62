#include "io/scenario_file.h"
#include "program.h"

namespace noiselens::test {

/// What the `clean` command adds to the library's call: columns, groups, files and messages.
class CleanTest : public QObject {
  Q_OBJECT

  const Program program_;

  /// Two levels with a little noise, in the columns a and b, and a spike in b on row 21.
  static QByteArray two_levels() {
    QByteArray log = "t,note,a,b\n";
    for (int row = 0; row < 60; ++row) {
      const double noise = std::sin(row * row);
      log += QString("%1.50,x y,%2,%3\n")
                 .arg(row)
                 .arg(10 + noise)
                 .arg(row == 20 ? 900 : 500 - noise)
                 .toUtf8();
    }
    return log;
  }

 private slots:
  void the_example_gives_its_levels() {
    program_.write("tank.csv", file_bytes(SOURCE_DIR "/resources/examples/tank.csv"));
    const Outcome done = program_.run("clean tank.csv --save tank.toml");
    QCOMPARE(done.header(), "time,level_mm,level_mm_clean,level_mm_sd,level_mm_outlier");
    const std::vector<double> level = done.numbers("level_mm_clean");
    for (const auto& [row, truth] : {std::pair(0, 1150), {299, 1240}, {300, 980}, {599, 1180}}) {
      VERIFY_NEAR(level.at(row), truth, 8);
    }
    VERIFY_CONTAINS(done.err, "8190");
    QVERIFY2(!done.err.contains("warning"), qPrintable(done.err));
    QCOMPARE(program_.run("filter tank.toml tank.csv --smooth").numbers("x1"), level);
  }

  void the_ranging_example_gives_its_path() {
    const Outcome done = program_.run("clean - --y range --source id --anchor ax,ay,az --height 1",
                                      file_bytes(SOURCE_DIR "/resources/examples/ranges.csv"));
    QCOMPARE(done.header(),
             "t,range,id,ax,ay,az,x1,x2,x1_sd,x2_sd,P1_2,range_residual,range_outlier");
    VERIFY_NEAR(done.numbers("x1").at(150), 14, 0.2);
    VERIFY_NEAR(done.numbers("x2").at(225), 2, 0.2);
  }

  void each_channel_has_its_columns_and_its_scenario() {
    const Outcome done = program_.run("clean - --save s.toml", two_levels());
    QCOMPARE(done.header(), "t,note,a,b,a_clean,a_sd,a_outlier,b_clean,b_sd,b_outlier");
    QCOMPARE(done.cells("t")[1], "1.50");
    VERIFY_NEAR(done.numbers("a_clean")[20], 10, 1);
    VERIFY_NEAR(done.numbers("b_clean")[20], 500, 1);
    QCOMPARE(done.cells("b_outlier").indexOf("1"), 20);
    VERIFY_CONTAINS(done.err, "1 outlier among 60 readings");
    QCOMPARE(load_scenario(program_.path("s-2.toml").toStdString()).title, "b");
  }

  void each_group_is_cleaned_by_itself() {
    const QByteArray log = two_levels();
    const QByteArray both = log + QByteArray(log).replace("x y", "z").mid(log.indexOf('\n') + 1);
    const QStringList alone = program_.run("clean - --y b", log).cells("b_clean");
    const Outcome done = program_.run("clean - --y b --by note", both);
    QCOMPARE(done.cells("b_clean"), alone + alone);
    VERIFY_CONTAINS(done.err, "note \"z\", b: ");
  }

  void a_dead_sensor_costs_the_others_nothing() {
    const Outcome done =
        program_.run("clean - --by id --save live.toml", "id,t,u\ndead,1,\nlive,1,5\nlive,2,5\n");
    QCOMPARE(done.cells("u_clean").value(0, "none"), "");
    VERIFY_NEAR(done.cells("u_clean")[2].toDouble(), 5, 1e-9);
    VERIFY_CONTAINS(done.err, "warning: id \"dead\", u: There is nothing to clean");
    QCOMPARE(load_scenario(program_.path("live.toml").toStdString()).title, "id \"live\", u");
  }

  void what_is_known_narrows_the_search() {
    const Outcome done = program_.run(
        "clean - -q --y a --model constant-velocity --family laplace --jumps no --save k.toml",
        two_levels());
    QCOMPARE(done.status, 0);
    const Scenario saved = load_scenario(program_.path("k.toml").toStdString());
    QCOMPARE(saved.system.model, "constant-velocity");
    QCOMPARE(saved.noise.at(0).family, "laplace");
  }

  void causal_is_the_filter_of_the_saved_scenario() {
    program_.write("log.csv", two_levels());
    const Outcome done = program_.run("clean log.csv --y b --causal --save c.toml");
    QCOMPARE(done.cells("b_clean"), program_.run("filter c.toml log.csv --y b").cells("x1"));
    QCOMPARE(done.cells("b_outlier").indexOf("1"), 20);
  }

  void no_saved_scenario_replaces_the_log() {
    program_.write("same-2.txt", two_levels());
    const Outcome done = program_.run("clean same-2.txt --save same.txt -o same.csv");
    QCOMPARE(done.status, 2);
    VERIFY_CONTAINS(done.err, "would be lost");
    QCOMPARE(program_.read("same-2.txt"), two_levels());
    QCOMPARE(program_.entries().filter("same"), QStringList{"same-2.txt"});
  }
};

REGISTER_SUITE(CleanTest);

}  // namespace noiselens::test

#include "clean_test.moc"

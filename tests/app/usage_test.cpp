#include <QRegularExpression>

#include "program.h"

namespace noiselens::test {

/// Help, and the exit statuses.
class UsageTest : public QObject {
  Q_OBJECT

  const Program program_;
  const QStringList commands_{"clean", "pdf",   "simulate", "filter", "study",
                              "table", "sweep", "fit",      "plot"};

 private slots:
  void help_and_version() {
    const Outcome overview = program_.run("--help");
    QCOMPARE(overview.status, 0);
    for (const QString& command : commands_) {
      VERIFY_CONTAINS(overview.out, "\n  " + command + " ");
      const Outcome done = program_.run(command + " --help");
      QCOMPARE(done.status, 0);
      VERIFY_CONTAINS(done.out, "Examples:\n  noiselens " + command);
      QCOMPARE(program_.run("help " + command).out, done.out);
    }
    QVERIFY(program_.run("--version")
                .out.contains(QRegularExpression(R"(^NoiseLens \d+\.\d+\.\d+\n$)")));
  }

  void the_manuals_name_every_option() {
    const QString page = QString(file_bytes(SOURCE_DIR "/resources/noiselens.1")).remove('\\');
    const QString docs =
        file_bytes(SOURCE_DIR "/docs/commands.md") + file_bytes(SOURCE_DIR "/docs/data.md");
    for (const QString& command : commands_) {
      const QString help = program_.run(command + " --help").out;
      for (const auto& option : QRegularExpression("--[a-z-]+").globalMatch(help)) {
        QVERIFY2(page.contains(option.captured()) && docs.contains(option.captured()),
                 qPrintable(option.captured()));
      }
    }
  }

  void a_time_column_that_is_not_recognised_is_warned_of() {
    const QString words = "filter gaussian - --set system.model=random-walk --quiet";
    const QByteArray log = "millis,y\n0,1\n100,2\n";
    VERIFY_CONTAINS(program_.run(words, log).err, "no column is taken as the time");
    QCOMPARE(program_.run(words + " --time none", log).err, "");
    QCOMPARE(program_.run(words, "y\n1\n2\n").err, "");
  }

  void failures_data() {
    QTest::addColumn<int>("status");
    QTest::addColumn<QString>("message");
    const auto add = [](const char* words, int status, const QString& message) {
      QTest::newRow(words) << status << message;
    };
    add("stdy gamma", 2, "did you mean \"study\"");
    add("study", 2, "SCENARIO is required");
    add("study gama", 2, "did you mean \"gamma\"");
    add("study gamma levy", 2, "\"levy\" is one argument too many");
    add("study gamma --trails 5", 2, "did you mean \"--trials\"");
    add("study gamma --trials", 2, "--trials");
    add("study gamma --trials 0", 2, "study.trials is 0, but must be at least 1");
    add("study gamma --seed -1", 2, "--seed");
    add("study gamma --threads many", 2, "--threads is \"many\", but must be a whole number");
    add("study gamma --filters kf,ukf", 2, "\"ukf\"");
    add("study gamma --format xml", 2, "one of csv, text, markdown, latex");
    add("study gamma --set noise.scale=-1", 2, "noise.scale is -1, but must be greater than 0");
    add("study gamma --curves a.csv -o a.csv", 2, "choose another file");
    add("simulate gamma --steps 1e9", 2, "at most 10000000");
    add("pdf gamma --from 2 --to 1", 2, "--from is 2");
    add("pdf gaussian --set noise.family=student-t --set noise.dof=0.001", 2, "give no range");
    add("pdf gamma --from 1,5", 2, "such as 2.5");
    add("sweep gamma --vary noise.shape --from 1", 2, "--to is required");
    add("sweep gamma --vary noise.shape --from -1 --to 1", 2, "noise.shape is -1");
    add("fit log.csv --model cv", 2, "\"cv\". Allowed: rotation");
    add("filter log.csv walk.toml", 2, "log.csv looks like a log");
    add("filter walk.toml log.csv --y a --y b", 2, "write --y a,b");
    add("fit log.csv --model rotation --scenario walk.toml", 2,
        "either --model NAME or --scenario FILE");
    add("fit log.csv --model random-walk", 2, "too few to fit");
    add("clean log.csv --set noise.scale=2", 2, "only keys of the system");
    add("clean log.csv --jumps maybe", 2, "one of no, yes");
    add("clean log.csv --period 0", 2, "--period: system.period is 0");
    add("clean log.csv --save log.csv", 2, "would be lost");
    add("clean log.csv --save a.toml -o ./a.toml", 2, "would be lost");
    add("clean log.csv --save absent/a.toml", 1, "cannot write absent/a.toml");
    add("clean log.csv --scenario walk.toml -o walk.toml", 2, "would be lost");
    add("filter walk.toml log.csv --forecast -1", 2, "a whole number from 0");
    add("filter walk.toml absent.csv", 2, "cannot read absent.csv: No such file");
    add("filter walk.toml log.csv --filter ukf", 2, "Allowed: kf");
    add("filter walk.toml log.csv --y t,y --time none", 2, "the system has 1 output");
    add("filter walk.toml log.csv --input t --time none", 2, "the system has 0 inputs");
    add("filter walk.toml log.csv -o log.csv", 2, "would be lost");
    add("filter cauchy log.csv --filter kf", 1, "no variance");
    add("filter levy log.csv --filter masreliez", 1, "masreliez diverged on row 1");
    add("filter levy log.csv --filter masreliez --smooth -o a.csv", 1, "no file is written");
    add("plot gamma --view pdf", 2, "is required");
    add("plot gamma --view pfd -o a.png", 2, "pdf");
    add("plot gamma --view pdf -o a.bmp", 2, "png");
    add("plot gamma --view pdf -o a.png --width 5", 2, "--width");
    add("plot gamma --view pdf -o absent/a.png", 1, "cannot write absent/a.png");
    add("absent.csv", 2, "cannot read absent.csv");
    add("gamma --set noise.shape=0", 2, "noise.shape is 0");
    add("gamma", 1, "display");
    add("log.csv", 1, "display");
    add("pdf gamma -o absent/a.csv", 1, "cannot write absent/a.csv");
  }

  void a_missing_plugin_is_named() {
    QProcess process;
    process.start("env", {"QT_QPA_PLATFORM=absent", PROGRAM, "gamma"});
    const Outcome done = Program::finish(process);
    VERIFY_CONTAINS(done.err, "plugin \"absent\", which is not installed");
    QVERIFY(!done.err.contains("no display"));
    QCOMPARE(done.status, 1);
  }

  void failures() {
    QFETCH(int, status);
    QFETCH(QString, message);
    const QByteArray log = "t,y\n1,5\n2,-1000\n3,5\n";
    program_.write("log.csv", log);
    const Outcome done = program_.run(QTest::currentDataTag());
    VERIFY_CONTAINS(done.err, message);
    QCOMPARE(done.status, status);
    QCOMPARE(program_.entries(), (QStringList{"log.csv", "walk.toml"}));
    QCOMPARE(program_.read("log.csv"), log);
  }
};

REGISTER_SUITE(UsageTest);

}  // namespace noiselens::test

#include "usage_test.moc"

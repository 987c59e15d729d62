#include "program.h"

namespace noiselens::test {

/// `filter` with forecasts, groups, angles, formulas and ranges, as rows arrive and smoothed.
class FilterOptionsTest : public QObject {
  Q_OBJECT

  const Program program_;

  [[nodiscard]] Outcome filter(const QString& words, const QByteArray& log) const {
    QFETCH_GLOBAL(QString, mode);
    return program_.run("filter " + words + mode, log);
  }

 private slots:
  void initTestCase_data() {
    QTest::addColumn<QString>("mode");
    QTest::newRow("streamed") << "";
    QTest::newRow("smoothed") << " --smooth";
  }

  void a_forecast_widens_by_q_dt() {
    const Outcome done = filter("walk.toml - --forecast 2 --set system.dt=0.5", "t,y\n10,2\n");
    QCOMPARE(done.cells("t"), (QStringList{"10", "10.5", "11"}));
    QCOMPARE(done.cells("loglik").mid(1), (QStringList{"", ""}));
    const std::vector<double> variance = done.numbers("P1_1");
    VERIFY_NEAR(variance[2] - variance[0], 1, 1e-12);
    QCOMPARE(done.numbers("x1")[2], done.numbers("x1")[0]);
  }

  void a_forecast_continues_the_logs_kind_of_time() {
    const auto last_time = [&](const QString& scenario, const QByteArray& log) {
      return filter(scenario + " - --forecast 2", log).cells("t").value(3);
    };
    QCOMPARE(last_time("walk.toml", "y\n1\n2\n"), "4");
    QCOMPARE(last_time("walk.toml", "t_ms,y\n0,1\n1000,2\n"), "3000");
    QCOMPARE(last_time("walk.toml", "t,y\n2024-01-31 23:59:58,1\n2024-01-31 23:59:59,2\n"),
             "2024-02-01T00:00:01");
    QCOMPARE(last_time("gaussian", "t,y\n0,1\n60,2\n"), "180");
    VERIFY_CONTAINS(filter("walk.toml - --forecast 1", "t,y\n0,1\n60,2\n").err,
                    "system.dt = 1 s apart, but the log's up to 60 s");
  }

  void each_group_is_a_log_of_its_own() {
    const QByteArray log = "tag,t,y\nA,5,1\n-2,0,90\nA,6,3\n-2,4,70\nA,7,2\n";
    const Outcome all = filter("walk.toml - --by tag --forecast 1", log);
    QCOMPARE(all.cells("tag"), (QStringList{"A", "-2", "A", "-2", "A", "A", "-2"}));
    QCOMPARE(all.cells("t"), (QStringList{"5", "0", "6", "4", "7", "8", "5"}));
    const QStringList x = all.cells("x1");
    QCOMPARE((QStringList{x[1], x[3], x[6]}),
             filter("walk.toml - --where tag=-2 --forecast 1", log).cells("x1"));
    VERIFY_CONTAINS(all.err, "tag \"A\": moment");
    QCOMPARE(filter("walk.toml - --by 1", "id,y\na,1\nb,2\na,3\n").cells("t"),
             (QStringList{"1", "1", "2"}));
  }

  void angles_wrap() {
    const Outcome done = filter("walk.toml - --period 360 --filter kf", "y\n358\n358\n358\n");
    QVERIFY(done.numbers("x1")[0] > 358 && done.numbers("x1")[0] < 360);
    VERIFY_NEAR(done.numbers("residual1")[0], -2, 1e-12);
  }

  void the_scenario_names_the_filter() {
    VERIFY_CONTAINS(filter("steps -", "y\n1\n").err, "gsf");
    VERIFY_CONTAINS(filter("walk.toml - --set filter=huber", "y\n1\n").err, "huber");
    QVERIFY(filter("steps - --filter kf", "y\n1\n").err.startsWith("kf"));
  }

  void without_truth_nothing_is_called_honest() {
    const QByteArray run = program_.run("simulate walk.toml").out.toUtf8();
    VERIFY_CONTAINS(filter("walk.toml -", run).err, "uncertainty: honest");
    const QString blind = filter("walk.toml - --truth none", run).err;
    VERIFY_CONTAINS(blind, "a slow error cannot be seen");
    QVERIFY(!blind.contains("honest"));
  }

  void a_system_without_time_tells_of_uneven_steps() {
    VERIFY_CONTAINS(filter("gaussian - -q", "t,y\n0,1\n1,1\n9,1\n").err, "from 1 to 8 s long");
    QCOMPARE(filter("gaussian - -q", "t,y\n0,1\n2,1\n4.1,1\n").err, "");
    QCOMPARE(filter("walk.toml - -q", "t,y\n0,1\n1,1\n9,1\n").err, "");
  }

  void a_formula_reads_the_logs_columns() {
    program_.write("line.toml",
                   "format = 1\n[system]\nmodel = 'formula'\nnext = 'slope = slope'\n"
                   "reads = 'slope * load'\nq = 0\nx0 = [0]\nP0 = 1\n"
                   "[noise]\nfamily = 'gaussian'\nvariance = 1\n");
    VERIFY_NEAR(filter("line.toml -", "Load (kg),volts\n3,20\n").numbers("x1")[0], 6, 1e-6);
    VERIFY_CONTAINS(filter("line.toml -", "weight,y\n3,20\n").err, "\"load\"");
  }

  void ranges_give_a_position_or_a_warning() {
    const QString words =
        "gaussian - --set system.model=random-walk --set system.x0=[1,1] --set system.P0=100 "
        "--set noise.variance=1e-4 --set system.q=1e-2 --height 0 --y d --source id "
        "--anchor x,y,z --time t";
    const QByteArray header = "t,d,id,x,y,z\n";
    QByteArray log = header;
    for (int second = 0; second < 30; ++second) {
      for (const char* rest : {",13,a,0,0,12\n", ",5,b,6,0,0\n", ",5,c,0,8,0\n"}) {
        log += QByteArray::number(second) + rest;
      }
    }
    const Outcome done = filter(words, log);
    QVERIFY2(done.status == 0, qPrintable(done.err));
    VERIFY_NEAR(done.numbers("x1").back(), 3, 0.01);
    VERIFY_NEAR(done.numbers("x2").back(), 4, 0.01);
    VERIFY_CONTAINS(filter(words + " -q", header + "0,5,b,6,0,0\n").err, "warning: ");
  }
};

REGISTER_SUITE(FilterOptionsTest);

}  // namespace noiselens::test

#include "filter_options_test.moc"

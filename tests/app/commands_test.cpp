#include <numeric>

#include "io/example_log.h"
#include "io/scenario_file.h"
#include "program.h"

namespace noiselens::test {

/// What each command gives when all goes well.
class CommandsTest : public QObject {
  Q_OBJECT

  const Program program_;

 private slots:
  void pdf_tabulates_the_density() {
    const Outcome done = program_.run("pdf walk.toml --from -1 --to 1 --points 3");
    QCOMPARE(done.header(), "v,pdf,cdf,r,dr");
    QCOMPARE(done.cells("v"), (QStringList{"-1", "0", "1"}));
    VERIFY_NEAR(done.numbers("pdf")[1], 0.3989422804014327, 1e-15);
    VERIFY_NEAR(done.numbers("cdf")[2], 0.8413447460685429, 1e-14);
    VERIFY_NEAR(done.numbers("dr")[0], -1, 1e-15);
    QCOMPARE(program_.run("pdf gamma --from -1 --points 1").out, "v,pdf,cdf,r,dr\n-1,0,0,inf,\n");
  }

  void pdf_finds_a_readable_range() {
    for (const std::string& name : builtin_scenario_names()) {
      const std::vector<double> cdf =
          program_.run("pdf " + QString::fromStdString(name)).numbers("cdf");
      QCOMPARE(cdf.size(), 201U);
      QVERIFY2(cdf.back() - cdf.front() > 0.85 && cdf[1] - cdf[0] < 0.4, name.c_str());
    }
  }

  void simulate_follows_the_seed() {
    const Outcome done = program_.run("simulate levy --steps 3 --seed 5");
    QCOMPARE(done.header(), "t,y1,truth1,truth2");
    QCOMPARE(done.cells("t"), (QStringList{"1", "2", "3"}));
    QCOMPARE(program_.run("simulate levy --set study.steps=3 --set study.seed=5").out, done.out);
    QVERIFY(program_.run("simulate levy --steps 3 --seed 6").out != done.out);
  }

  void a_simulation_has_the_time_of_its_steps() {
    const QString scenario = " walk.toml --set system.dt=0.1 ";
    const Outcome run = program_.run("simulate" + scenario + "--steps 2000");
    QCOMPARE(run.cells("t").mid(0, 3), (QStringList{"0.1", "0.2", "0.3"}));
    const std::vector<double> nees =
        program_.run("filter" + scenario + "-", run.out.toUtf8()).numbers("nees");
    VERIFY_NEAR(std::accumulate(nees.begin(), nees.end(), 0.0) / 2000, 1, 0.2);
  }

  void every_builtin_filters_its_own_simulation() {
    for (const std::string& builtin : builtin_scenario_names()) {
      const QString name = QString::fromStdString(builtin);
      const Outcome run = program_.run("simulate --steps 30 " + name);
      const Outcome done = program_.run("filter " + name + " -", run.out.toUtf8());
      QVERIFY2(done.status == 0 && !done.err.contains("warning"), qPrintable(name + done.err));
      QCOMPARE(done.cells("t"), run.cells("t"));
    }
  }

  void filter_gives_the_kalman_estimates() {
    const QByteArray log = "t,y\n10,2\n11,\n11.50,4\n";
    const Outcome done = program_.run("filter walk.toml - --filter kf", log);
    QCOMPARE(done.status, 0);
    QCOMPARE(done.header(), "t,x1,P1_1,loglik,residual1,pit1,outlier1");
    QCOMPARE(done.cells("t"), (QStringList{"10", "11", "11.50"}));
    QCOMPARE(done.numbers("P1_1")[1], 1.5);
    QCOMPARE(done.numbers("x1")[2], 3);
    QCOMPARE(done.cells("loglik")[1], "");
    VERIFY_CONTAINS(done.err, "kf: 3 rows");
    VERIFY_CONTAINS(program_.run("filter walk.toml -", log).err, "moment: 3 rows");
    QCOMPARE(program_.run("filter walk.toml - -q", log).err, "");
    QCOMPARE(program_.run("filter walk.toml - --filter kf --smooth", log).numbers("x1")[0], 1.5);
  }

  void filter_takes_columns_and_forms() {
    const Outcome done = program_.run(
        "filter walk.toml - --time when --y 3 --truth ref --decimal comma --time-format day-first",
        "when;ref;b\n3/4/22;1;2,000\n");
    QCOMPARE(done.cells("t"), QStringList{"3/4/22"});
    QCOMPARE(done.numbers("x1")[0], 1);
    QCOMPARE(done.numbers("nees")[0], 0);
    QCOMPARE(program_.run("filter walk.toml - --time none --y y", "t,y\n9,1\n5,2\n").cells("t"),
             (QStringList{"1", "2"}));
  }

  void filter_agrees_with_study() {
    program_.run("simulate gamma --steps 500 -o run.csv");
    const Outcome done = program_.run("filter gamma run.csv --filter dp");
    const double rmse =
        program_.run("study gamma --steps 500 --trials 1 --filters dp").numbers("rmse")[0];
    VERIFY_CONTAINS(done.err, "RMSE " + QString::number(rmse, 'g', 4));
    VERIFY_CONTAINS(done.err, "uncertainty: too confident");
    VERIFY_CONTAINS(done.err, "outside the support");
  }

  void study_reports_every_status() {
    const Outcome done = program_.run("study levy --trials 8 --curves curves.csv");
    QCOMPARE(done.status, 0);
    QVERIFY(
        done.header().startsWith("filter,status,rmse,rmse_sd,rmse_ci95,nees,diverged,ns_per_step"));
    QCOMPARE(done.cells("status"), (QStringList{"n/a", "n/a", "diverged", "ok", "ok", "ok"}));
    QCOMPARE(done.cells("rmse")[0], "");
    VERIFY_CONTAINS(done.err, "no variance");
    VERIFY_CONTAINS(program_.read("curves.csv"), "moment,200," + done.cells("rmse")[5].left(10));
  }

  void study_depends_on_neither_threads_nor_company() {
    const QString study = "study impulsive --trials 40 --steps 30 ";
    const QStringList both = program_.run(study + "--filters kf,pf --threads 2").cells("rmse");
    QCOMPARE(program_.run(study + "--filters pf --threads 1").cells("rmse"), both.mid(1));
    QVERIFY(program_.run(study + "--filters kf --smooth").numbers("rmse")[0] < both[0].toDouble());
  }

  void tables_come_in_each_format() {
    const QString study = "study gaussian --trials 2 --filters kf --format ";
    QVERIFY(program_.run(study + "text").out.startsWith("filter  status "));
    QVERIFY(program_.run(study + "markdown").out.startsWith("| filter | status |"));
    QVERIFY(program_.run(study + "latex").out.startsWith("\\begin{tabular}"));
  }

  void table_has_the_papers_cells() {
    const Outcome done = program_.run("table --trials 4");
    QCOMPARE(done.status, 0);
    QVERIFY(done.header().startsWith("noise,filter,status,rmse,rmse_sd,time_vs_kf,published"));
    QCOMPARE(done.cells("noise").size(), 40);
    QCOMPARE(done.cells("published")[0], "0.213");
    VERIFY_NEAR(done.numbers("rmse")[0], 0.213, 0.1);
    QCOMPARE(program_.run("table --trials 2 --metric state").cells("filter").count("moment"), 8);
  }

  void a_sweeps_point_is_a_study() {
    const QString rest = " gamma --trials 5 --filters kf,dp ";
    const QString sweep = "sweep" + rest + "--vary noise.shape --from 1 --to 9 --points 3 --log";
    const Outcome done = program_.run(sweep);
    QCOMPARE(done.cells("value"), (QStringList{"1", "1", "3", "3", "9", "9"}));
    QCOMPARE(done.cells("rmse").mid(2, 2),
             program_.run("study" + rest + "--set noise.shape=3").cells("rmse"));
    const std::vector<double> held = program_.run(sweep + " --hold-moments").numbers("rmse");
    QVERIFY(done.numbers("rmse")[4] > 1.2 * done.numbers("rmse")[0]);
    VERIFY_NEAR(held[4], held[0], 0.1 * held[0]);
  }

  void fit_writes_a_scenario_that_filters() {
    program_.write("log.csv", example_log().c_str());
    const Outcome done = program_.run("fit log.csv --model constant-velocity -o fitted.toml");
    QCOMPARE(done.status, 0);
    VERIFY_CONTAINS(done.err, "family,parameters,loglik,bic,delta_bic\nmixture-2,");
    VERIFY_CONTAINS(program_.run("filter fitted.toml log.csv").err, "uncertainty: honest");
    VERIFY_CONTAINS(program_.run("fit log.csv --scenario fitted.toml --family laplace").out,
                    "family = \"laplace\"");
  }

  void plot_draws_with_no_display() {
    program_.run("simulate gamma -o drawn.csv");
    for (const auto& drawing : std::initializer_list<std::array<const char*, 3>>{
             {"--view pdf --width 400 --height 300", "a.png", "PNG"},
             {"--view trajectory --filters kf,dp", "a.svg", "<svg"},
             {"--view rmse --trials 4", "a.pdf", "%PDF"},
             {"drawn.csv --view states --smooth", "b.svg", "<svg"}}) {
      const Outcome done = program_.run(QString("plot gamma %1 -o %2").arg(drawing[0], drawing[1]));
      QCOMPARE(done.err, "");
      QCOMPARE(done.status, 0);
      QVERIFY(program_.read(drawing[1]).left(500).contains(drawing[2]));
    }
  }

  void plot_takes_a_size_words_and_ranges() {
    QCOMPARE(
        program_
            .run("plot gamma --view pdf --size 88x60mm --style print --title Sonar --x-label volts "
                 "--x-range -30:30 --y-range :7 --font-size 8 -o styled.svg")
            .err,
        "");
    const QString svg = program_.read("styled.svg");
    VERIFY_CONTAINS(svg, R"(width="88mm" height="60mm")");
    QVERIFY(svg.contains(">volts<") && svg.contains(">−20<") && svg.contains(">6<"));
    QVERIFY(svg.contains(">Sonar<") && !svg.contains("Noise density"));
    for (const auto& [option, rule] : {std::pair("--size 88mm", "such as 88x60mm"),
                                       {"--size 9x6mm", "each side must be"},
                                       {"--x-range 5:1", "must rise"},
                                       {"--y-range 0:1 --y-scale log", "above 0"},
                                       {"--font-size 0", "from 4 to 72"}}) {
      const Outcome done = program_.run(QString("plot gamma --view pdf -o bad.svg ") + option);
      QCOMPARE(done.status, 2);
      VERIFY_CONTAINS(done.err, rule);
    }
  }

  void fit_takes_an_axis_for_each_reading() {
    const Outcome log =
        program_.run("simulate walk.toml --set system.axes=2 --set system.x0=[0,0]");
    VERIFY_CONTAINS(
        program_.run("fit - --model random-walk --family gaussian", log.out.toUtf8()).out,
        "axes = 2");
  }
};

REGISTER_SUITE(CommandsTest);

}  // namespace noiselens::test

#include "commands_test.moc"

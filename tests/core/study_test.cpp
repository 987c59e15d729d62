#include "noiselens/study.h"

#include <algorithm>

#include "io/result_tables.h"
#include "paper/paper_table.h"
#include "study/sweep.h"
#include "study/tally.h"
#include "support/suite.h"

namespace noiselens::test {
namespace {

Scenario studied(const std::string& name, std::int64_t trials, std::vector<std::string> filters) {
  Scenario scenario = load_scenario(name);
  scenario.study = {.trials = trials, .filters = std::move(filters)};
  return scenario;
}

FilterResult result_of(const StudyResult& study, const std::string& filter) {
  return *std::ranges::find(study.filters, filter, &FilterResult::filter);
}

}  // namespace

class StudyTest : public QObject {
  Q_OBJECT

 private slots:
  void threads_and_other_filters_change_no_number() {
    const StudyResult one = run_study(studied("bimodal", 37, {}), {.threads = 1});
    for (const int threads : {2, 5}) {
      const StudyResult more =
          run_study(studied("bimodal", 37, {"pf", "dp"}), {.threads = threads});
      for (const FilterResult& each : more.filters) {
        const FilterResult expected = result_of(one, each.filter);
        QVERIFY(each.rmse->mean == expected.rmse->mean);
        QVERIFY(each.rmse->sd == expected.rmse->sd);
        QVERIFY(each.nees == expected.nees);
      }
    }
  }

  void the_figures_are_those_of_the_trials() {
    for (const bool smooth : {false, true}) {
      Scenario scenario = studied("gamma", 2, {"kf", "moment"});
      scenario.study.smooth = smooth;
      const auto rmse = [&](const char* filter, int trial) {
        return *estimate(scenario, filter, simulate(scenario, trial), {.smooth = smooth})
                    .summary.rmse;
      };
      const FilterResult found = result_of(run_study(scenario), "moment");
      const double sum = rmse("moment", 0) + rmse("moment", 1);
      VERIFY_NEAR(found.rmse->mean, sum / 2, 1e-12);
      // Student's 97.5% point for one degree of freedom.
      VERIFY_NEAR(found.rmse->ci95, 12.7062 * std::abs(rmse("moment", 0) - rmse("moment", 1)) / 2,
                  1e-5);
      VERIFY_NEAR(found.gain->mean, 1 - sum / (rmse("kf", 0) + rmse("kf", 1)), 1e-12);
    }
  }

  void moment_is_as_good_as_a_thousand_particles_and_honest() {
    for (const std::string& noise : paper_noises()) {
      const StudyResult study = run_study(studied(noise, 1000, {"pf", "moment"}));
      const FilterResult moment = result_of(study, "moment");
      QCOMPARE(moment.diverged, 0);
      QVERIFY2(moment.rmse->mean <= 1.01 * result_of(study, "pf").rmse->mean, noise.c_str());
      VERIFY_NEAR(*moment.nees, 2, 0.1);
      QCOMPARE(moment.honesty, Honesty::honest);
    }
  }

  void the_papers_table_is_reproduced() {
    const std::vector<PaperCell> cells = run_paper_table({});
    QCOMPARE(cells.size(), 40U);
    for (const PaperCell& cell : cells) {
      QCOMPARE(cell.result.status, cell.published->status);
      VERIFY_NEAR(cell.standard_errors.value_or(0), 0, 3);
    }
  }

  void the_papers_weak_points_show() {
    const StudyResult study = run_study(studied("exponential", 40, {"masreliez", "dp", "moment"}));
    QCOMPARE(result_of(study, "masreliez").status, Status::diverged);
    const FilterResult dp = result_of(study, "dp");
    QVERIFY(*dp.nees > 1e5);
    QCOMPARE(dp.honesty, Honesty::too_confident);
    QVERIFY(dp.events.outside_support > 0);
    QCOMPARE(study.best, "moment");
    QCOMPARE(study.cheapest_tie, "moment");
  }

  void the_gains_interval_is_that_of_a_ratio() {
    constexpr int trials = 11;
    const Scenario scenario = studied("impulsive", trials, {"kf", "moment"});
    const StudyResult study = run_study(scenario);
    const double kalman = study.filters[0].rmse->mean;
    const double ratio = study.filters[1].rmse->mean / kalman;
    double squares = 0;
    for (int trial = 0; trial < trials; ++trial) {
      const Log log = simulate(scenario, trial);
      squares += std::pow(*estimate(scenario, "moment", log).summary.rmse -
                              ratio * *estimate(scenario, "kf", log).summary.rmse,
                          2);
    }
    // Student's 97.5% point for ten degrees of freedom.
    VERIFY_NEAR(study.filters[1].gain->ci95,
                2.228139 * std::sqrt(squares / (trials - 1) / trials) / kalman, 1e-7);
  }

  void a_tie_must_be_shown() {
    Scenario scenario = studied("gamma", 200, {"mckf", "moment"});
    scenario.system = {"constant-velocity"};
    scenario.noise = {{"gamma", {{"shape", 0.5}, {"location", 0.5}}}};
    std::int64_t lost = 0;
    for (scenario.study.seed = 1; scenario.study.seed <= 4; ++scenario.study.seed) {
      const StudyResult study = run_study(scenario);
      QVERIFY(study.filters[0].standing != Standing::ties);
      QCOMPARE(study.cheapest_tie, "moment");
      QCOMPARE(study.filters[1].lost, 0);
      lost += study.filters[0].lost;
    }
    QVERIFY(lost > 0);
  }

  void lost_trials_are_those_far_above_the_median() {
    LogHistogram rmse;
    for (const double value : {0.9, 1.0, 1.0, 1.0, 1.1, 4.8, 5.3, 900.0, 0.1}) {
      rmse.add(value);
    }
    QCOMPARE(rmse.count_above_median(5), 2);
  }

  void the_verdict_leads_with_the_filter_to_use() {
    StudyResult study = run_study(studied("impulsive", 100, {"kf", "pf", "moment"}));
    QCOMPARE(study.filters[0].standing, Standing::behind);
    QVERIFY(verdict_text(study).starts_with("Use moment: it shares the lowest RMSE, "));
    QVERIFY(verdict_text(study).ends_with("below that of kf; pf ties with it but costs more."));
    const Table table = study_table(study);
    QCOMPARE(table.header.back(), "ties_best");
    QVERIFY(table.rows[0].back() == Cell(0.0) && table.rows[2].back() == Cell(1.0));

    study = run_study(studied("impulsive", 1, {"kf", "moment"}));
    QVERIFY(verdict_text(study).starts_with("Too few trials to tell"));
  }

  void rounding_gets_a_warning_and_no_verdict() {
    Scenario scenario = studied("impulsive", 10, {"kf", "moment"});
    scenario.system = {
        "", {{"A", Rows{{1.27}}}, {"C", Rows{{1}}}, {"Q", 1.0}, {"x0", List{1}}, {"P0", 1.0}}};
    const StudyResult study = run_study(scenario);
    QVERIFY(study.best.empty() && !study.filters[1].gain);
    QCOMPARE(study.filters[1].honesty, Honesty::unknown);
    QVERIFY(verdict_text(study).starts_with("No verdict: the states reach"));
    scenario.study.steps = 60;
    QCOMPARE(run_study(scenario).best, "moment");
  }

  void the_truth_stays_put_when_the_noise_changes() {
    QCOMPARE(simulate(load_scenario("gamma")).truth.values,
             simulate(load_scenario("cauchy")).truth.values);
  }

  void an_assumed_noise_misleads_only_the_filters() {
    Scenario scenario = studied("impulsive", 20, {"moment"});
    const Log log = simulate(scenario);
    const double informed = run_study(scenario).filters[0].rmse->mean;
    scenario.assumed_noise = {{"gaussian", {{"variance", 0.5}}}};
    QCOMPARE(simulate(scenario).readings.values, log.readings.values);
    QVERIFY(run_study(scenario).filters[0].rmse->mean > 1.2 * informed);
  }

  void a_stopped_study_is_a_shorter_one() {
    std::stop_source source;
    Scenario scenario = studied("cauchy", 100'000'000, {"dp"});
    const StudyResult partial = run_study(
        scenario, {.threads = 2,
                   .stop = source.get_token(),
                   .progress = [&](const StudyResult& /*so_far*/) { source.request_stop(); }});
    QVERIFY(!partial.complete);
    scenario.study.trials = partial.trials;
    QVERIFY(run_study(scenario).filters[0].rmse->mean == partial.filters[0].rmse->mean);
  }

  void a_workers_error_reaches_the_caller() {
    Scenario scenario = studied("gaussian", 50, {"kf"});
    scenario.system = {
        "", {{"A", Rows{{1e3}}}, {"C", Rows{{1}}}, {"Q", 1.0}, {"x0", List{1}}, {"P0", 1.0}}};
    VERIFY_CONTAINS(message_of([&] { run_study(scenario, {.threads = 2}); }), "unstable");
  }

  void a_sweeps_point_is_the_study_at_that_value() {
    Scenario scenario = studied("gamma", 8, {"pf"});
    const std::vector<SweepPoint> points = run_sweep(
        scenario, {.key = "noise.shape", .from = 1, .to = 100, .points = 3, .logarithmic = true});
    QCOMPARE(points.size(), 3U);
    scenario.noise[0].parameters["shape"] = 10.0;
    QVERIFY(points[1].result.filters[0].rmse->mean == run_study(scenario).filters[0].rmse->mean);
  }

  // The Kalman filter sees only the two moments, so its NEES stays honest and its error level.
  void a_sweep_can_hold_the_moments() {
    const std::vector<SweepPoint> points =
        run_sweep(studied("gamma", 200, {"kf"}),
                  {.key = "noise.shape", .from = 2, .to = 50, .points = 2, .hold_moments = true});
    VERIFY_NEAR(points[1].result.filters[0].rmse->mean, points[0].result.filters[0].rmse->mean,
                0.03);
  }
};

REGISTER_SUITE(StudyTest);

}  // namespace noiselens::test

#include "study_test.moc"

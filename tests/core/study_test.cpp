#include "noiselens/study.h"

#include <algorithm>

#include "paper/paper_table.h"
#include "study/sweep.h"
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

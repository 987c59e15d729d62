#include "simd/targets.h"

#include <hwy/targets.h>

#include "cases.h"
#include "noise/catalog.h"
#include "noiselens/study.h"
#include "support/suite.h"

namespace noiselens::test {

/// Every instruction set that this CPU has, against the plainest of them.
class TargetsTest : public QObject {
  Q_OBJECT

 private slots:
  void cleanup() { hwy::SetSupportedTargetsForTest(0); }

  void every_target_agrees_with_the_plainest() {
    const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    Cases cases(3);
    for (const Description& family : noise_families()) {
      // Resampling is a step function of the weights, so it would magnify a rounding error.
      const Scenario scenario{.system = cases.system(9, 2),
                              .noise = {transformed({family.name, family.examples()}, 0, 4)},
                              .filters = {{"pf", {{"resample_below", 0.0}}}},
                              .study = {.steps = 4}};
      const Log log = simulate(scenario);
      for (const std::string filter : {"moment", "masreliez", "pf", "gsf"}) {
        hwy::SetSupportedTargetsForTest(targets.back());
        const Estimates plain = estimate(scenario, filter, log, {.smooth = true});
        for (const std::int64_t target : targets) {
          hwy::SetSupportedTargetsForTest(target);
          const Estimates vector = estimate(scenario, filter, log, {.smooth = true});
          QCOMPARE(vector.summary.rows, plain.summary.rows);
          const double gap = plain.summary.rows > 0 ? largest_gap(vector, plain) : 0;
          QVERIFY2(
              gap < (filter == "pf" ? 1e-3 : 1e-8),
              qPrintable(QString::asprintf("%s on %s noise, %s: %g", filter.c_str(),
                                           family.name.c_str(), hwy::TargetName(target), gap)));
        }
      }
    }
  }

  void every_target_resamples_as_well() {
    Scenario scenario = load_scenario("impulsive");
    scenario.study = {.trials = 8, .filters = {"pf", "moment"}};
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      const StudyResult study = run_study(scenario);
      VERIFY_NEAR(study.filters[0].rmse->mean / study.filters[1].rmse->mean, 1, 0.02);
    }
  }
};

REGISTER_SUITE(TargetsTest);

}  // namespace noiselens::test

#include "targets_test.moc"

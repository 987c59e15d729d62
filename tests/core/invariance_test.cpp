#include "cases.h"
#include "filter/catalog.h"
#include "model/factor.h"
#include "noise/catalog.h"
#include "noiselens/study.h"
#include "support/suite.h"

namespace noiselens::test {
namespace {

/// The same problem with the states and the readings in other units, and the noise shifted.
void change_units(Scenario& scenario, Log& log, double unit, double shift) {
  for (const char* key : {"x0", "drift"}) {
    for (double& entry : numbers_of(scenario.system.parameters[key])) {
      entry *= unit;
    }
  }
  for (const char* key : {"Q", "P0"}) {
    for (List& row : std::get<Rows>(scenario.system.parameters[key])) {
      for (double& entry : row) {
        entry *= unit * unit;
      }
    }
  }
  for (NoiseSpec& noise : scenario.noise) {
    noise = transformed(noise, shift, unit);
  }
  for (double& reading : log.readings.values) {
    reading = shift + unit * reading;
  }
}

Estimates divided(Estimates estimates, double unit) {
  for (double& entry : estimates.mean.values) {
    entry /= unit;
  }
  for (double& entry : estimates.covariance.values) {
    entry /= unit * unit;
  }
  return estimates;
}

/// Empty if the filter does not apply, or is the one that is known to diverge.
std::optional<Estimates> run_if_sound(const Scenario& scenario, const std::string& filter,
                                      const Log& log, bool smooth) {
  try {
    Estimates estimates = estimate(scenario, filter, log, {.smooth = smooth});
    return estimates.summary.diverged && filter == "masreliez" ? std::nullopt
                                                               : std::optional(estimates);
  } catch (const NotApplicable&) {
    return std::nullopt;
  }
}

/// Whether Cholesky's method succeeds once the variances are raised by a rounding error.
bool semidefinite(const Estimates& estimates, std::size_t row) {
  const std::size_t n = estimates.mean.width;
  std::vector<double> matrix(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      matrix[i * n + j] = estimates.covariance_at(row, i, j) * (i == j ? 1 + 1e-10 : 1);
    }
  }
  factorize_in_place(matrix.data(), n);
  for (std::size_t i = 0; i < n; ++i) {
    if (!(matrix[i * n + i] > 0)) {
      return false;
    }
  }
  return true;
}

}  // namespace

/// Random families, parameters and systems of 1 to 8 states and 1 to 3 outputs.
class InvarianceTest : public QObject {
  Q_OBJECT

  static Scenario fetched_scenario() {
    QFETCH_GLOBAL(int, seed);
    Cases cases(seed);
    const int outputs = cases.count(1, 3);
    Scenario scenario{cases.system(cases.count(1, 8), outputs), {}};
    for (int i = 0; i < outputs; ++i) {
      scenario.noise.push_back(cases.noise());
    }
    scenario.filters["pf"] = {{"particles", 200.0}};
    scenario.study.steps = 20;
    return scenario;
  }

  static void compare_changed(double unit, double shift, std::span<const std::string> filters) {
    const Scenario scenario = fetched_scenario();
    const Log log = simulate(scenario);
    Scenario changed = scenario;
    Log changed_log = log;
    change_units(changed, changed_log, unit, shift);
    for (const std::string& filter : filters) {
      if (const auto expected = run_if_sound(scenario, filter, log, false)) {
        const double gap =
            largest_gap(divided(estimate(changed, filter, changed_log), unit), *expected);
        QVERIFY2(gap < 1e-4, qPrintable(QString::asprintf("%s is off by %g", filter.c_str(), gap)));
      }
    }
  }

 private slots:
  void initTestCase_data() {
    QTest::addColumn<int>("seed");
    for (int seed = 0; seed < std::max(qEnvironmentVariableIntValue("NOISELENS_CASES"), 100);
         ++seed) {
      QTest::addRow("%d", seed) << seed;
    }
  }

  void covariances_stay_positive_semidefinite() {
    const Scenario scenario = fetched_scenario();
    const Log log = simulate(scenario);
    for (const Description& kind : filter_kinds()) {
      for (const bool smooth : {false, true}) {
        if (const auto estimates = run_if_sound(scenario, kind.name, log, smooth)) {
          QVERIFY2(!estimates->summary.diverged, kind.name.c_str());
          for (std::size_t row = 0; row < log.readings.rows(); ++row) {
            QVERIFY2(semidefinite(*estimates, row), kind.name.c_str());
          }
        }
      }
    }
  }

  // A power of two changes no rounding, so even the particles must agree.
  void units_change_nothing() {
    const std::vector<std::string> all{"kf", "mckf", "masreliez", "dp", "pf", "moment"};
    compare_changed(0x1p-40, 0, all);
    compare_changed(0x1p40, 0, all);
    compare_changed(1e-6, 0, std::vector<std::string>{"kf", "mckf", "moment"});
  }

  void a_shift_of_the_noise_changes_nothing() {
    compare_changed(1, 100, std::vector<std::string>{"kf", "mckf", "dp", "moment"});
  }
};

REGISTER_SUITE(InvarianceTest);

}  // namespace noiselens::test

#include "invariance_test.moc"

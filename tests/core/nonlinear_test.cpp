#include "cases.h"
#include "filter/catalog.h"
#include "noiselens/filter.h"
#include "study/sweep.h"
#include "support/suite.h"

namespace noiselens::test {

class NonlinearTest : public QObject {
  Q_OBJECT

  static Scenario formulas(const char* next, const char* reads, const List& x0, double q = 0.1) {
    return {{"formula", {{"next", next}, {"reads", reads}, {"q", q}, {"x0", x0}, {"P0", 1.0}}},
            {{"student-t", {{"dof", 5.0}}}}};
  }

 private slots:
  void linear_formulas_equal_their_matrices_in_every_filter_and_smoother() {
    Scenario text = formulas("a = 0.9*a + 0.2*b + 1\nb = b - 0.3*a", "a + b\n2*b", {1, 0});
    Scenario matrices{{"",
                       {{"A", Rows{{0.9, 0.2}, {-0.3, 1}}},
                        {"drift", List{1, 0}},
                        {"C", Rows{{1, 1}, {0, 2}}},
                        {"Q", 0.1},
                        {"x0", List{1, 0}},
                        {"P0", 1.0}}},
                      text.noise};
    for (Scenario* scenario : {&text, &matrices}) {
      scenario->system.parameters["jump_rate"] = 0.05;
      scenario->study.steps = 30;
    }
    const Log log = simulate(matrices);
    VERIFY_NEAR(simulate(text).readings.values.back(), log.readings.values.back(), 1e-12);
    for (const Description& kind : filter_kinds()) {
      for (const bool smooth : {false, true}) {
        QVERIFY2(largest_gap(estimate(text, kind.name, log, {.smooth = smooth}),
                             estimate(matrices, kind.name, log, {.smooth = smooth})) < 1e-6,
                 kind.name.c_str());
      }
    }
  }

  void a_step_is_the_extended_kalman_filters() {
    Scenario scenario = formulas("x = x^2", "exp(x / 4)", {2}, 4);
    scenario.noise = {{"gaussian", {{"variance", 1.0}}}};
    const Estimates found = estimate(scenario, "kf", {{1, {3}}});
    const double predicted = 4 * 1 * 4 + 4;
    const double slope = std::exp(1) / 4;
    const double gain = predicted * slope / (slope * predicted * slope + 1);
    VERIFY_NEAR(found.mean.at(0, 0), 4 + gain * (3 - std::exp(1)), 1e-6);
    VERIFY_NEAR(found.covariance_at(0, 0, 0), (1 - gain * slope) * predicted, 1e-5);
  }

  void callables_give_what_the_formulas_do() {
    const Scenario scenario = formulas("x = x + sin(x)*dt + push", "x^3 / gauge", {1});
    const System text = make_system(scenario.system);
    System code{{}, {}, text.Q, text.x0, text.P0};
    code.functions = {
        .next =
            [](const Operands& at, std::span<double> next) {
              next[0] = at.state[0] + std::sin(at.state[0]) * at.dt + at.variables[0];
            },
        .read = [](const Operands& at,
                   std::size_t /*output*/) { return std::pow(at.state[0], 3) / at.variables[1]; },
        .variables = {"push", "gauge"}};
    for (const Description& kind : filter_kinds()) {
      Filter from_text(kind.name, text, {Noise(scenario.noise[0])});
      Filter from_code(kind.name, code, {Noise(scenario.noise[0])});
      for (Filter* filter : {&from_text, &from_code}) {
        filter->set_step_length(0.25);
        for (const double reading : {1.0, 2.5, 2.0}) {
          filter->step({&reading, 1}, std::array{0.1, 2.0});
        }
      }
      VERIFY_NEAR(from_code.mean()(0), from_text.mean()(0), 1e-9);
      VERIFY_NEAR(from_code.mean()(0), 1.7, 0.5);
    }
  }

  // With no process noise and a wide prior, that is least squares.
  void a_logs_columns_are_variables() {
    Scenario scenario = formulas("a = a\nb = b", "a + b*load", {0, 0}, 0);
    scenario.system.parameters["P0"] = 1e8;
    Log log{.readings = {1, {1, 3, 2, 6}},
            .variables = {2, {9, 0, 9, 1, 9, 2, 9, 3}},
            .variable_names = {"other", "load"}};
    const Estimates found = estimate(scenario, "kf", log, {.smooth = true});
    VERIFY_NEAR(found.mean.at(0, 0), 0.9, 1e-6);
    VERIFY_NEAR(found.mean.at(0, 1), 1.4, 1e-6);
    log.variable_names[1] = "lode";
    VERIFY_CONTAINS(message_of([&] { estimate(scenario, "kf", log); }), "lode");
  }

  void each_row_sees_its_own_dt() {
    Scenario scenario = formulas("v = v", "v*dt", {10}, 0);
    scenario.noise = {{"student-t", {{"dof", 5.0}, {"scale", 0.1}}}};
    const Log log{{1, {10, 10, 50, 0, 20}}, {0, 1, 6, 6, 8}};
    const Estimates found = estimate(scenario, "gsf", log, {.smooth = true});
    VERIFY_NEAR(found.mean.at(0, 0), 10, 1e-6);
    QCOMPARE(found.summary.outliers, 0);

    const Estimates doubled =
        estimate(formulas("x = 2*x", "x", {1}), "kf", {{1, List(4, std::nan(""))}, {0, 1, 1, 3}});
    QCOMPARE(doubled.mean.values, (List{2, 4, 4, 8}));
  }

  void a_nan_names_its_row_in_every_filter() {
    const Log log{.readings = {1, {1, 1, 1, 1}},
                  .variables = {1, {1, 1, -1, 1}},
                  .variable_names = {"depth"}};
    for (const Description& kind : filter_kinds()) {
      for (const Scenario& scenario :
           {formulas("x = x", "x + sqrt(depth)", {0}), formulas("x = x * sqrt(depth)", "x", {0})}) {
        const QString message = message_of([&] { estimate(scenario, kind.name, log); });
        QVERIFY2(message.startsWith("row 3: system.") && message.contains("gives NaN at x = ") &&
                     message.endsWith("depth = -1"),
                 qPrintable(kind.name.c_str() + (": " + message)));
      }
    }
  }

  void studies_and_sweeps_take_formulas() {
    Scenario scenario = load_scenario("pendulum");
    scenario.study = {.trials = 6, .steps = 100, .smooth = true};
    for (const Description& kind : filter_kinds()) {
      scenario.study.filters.push_back(kind.name);
    }
    scenario.filters["pf"] = {{"particles", 200.0}};
    const std::vector<SweepPoint> points =
        run_sweep(scenario, {.key = "system.q", .from = 0.002, .to = 0.05, .points = 2});
    for (std::size_t i = 0; i < scenario.study.filters.size(); ++i) {
      const FilterResult& calm = points[0].result.filters[i];
      QCOMPARE(calm.status, Status::ok);
      QVERIFY2(calm.rmse->mean < points[1].result.filters[i].rmse->mean, calm.filter.c_str());
      QVERIFY2(calm.rmse->mean < 0.3, calm.filter.c_str());
    }
  }

  void a_study_cannot_simulate_a_logs_columns() {
    const Scenario scenario = formulas("x = x + speed*dt", "x", {0});
    VERIFY_CONTAINS(message_of([&] { run_study(scenario); }), "read speed from a log");
    VERIFY_CONTAINS(message_of([&] { run_sweep(scenario, {.key = "system.q"}); }),
                    "cannot be simulated");
  }
};

REGISTER_SUITE(NonlinearTest);

}  // namespace noiselens::test

#include "nonlinear_test.moc"

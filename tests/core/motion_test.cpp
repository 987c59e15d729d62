#include "cases.h"
#include "noiselens/filter.h"
#include "noiselens/study.h"
#include "support/suite.h"

namespace noiselens::test {

class MotionTest : public QObject {
  Q_OBJECT

  static Noise unit_noise() { return {"gaussian", {{"variance", 1.0}}}; }

  /// The covariance after one step from a known state.
  static Matrix spread_after(double length, SystemSpec spec, const char* filter = "kf") {
    spec.parameters["P0"] = 0.0;
    Filter moved(filter, make_system(spec), {unit_noise()},
                 filter == std::string("pf") ? Settings{{"particles", 2e5}} : Settings{});
    moved.set_step_length(length);
    moved.predict();
    return moved.covariance();
  }

  static double gap(const Matrix& found, const Matrix& expected) {
    return (found - expected).norm() / expected.norm();
  }

  /// Runs a kinematic system beside the same matrices without kinematics.
  static double gap_to_its_matrices(const System& system) {
    System plain = system;
    plain.kinematics.reset();
    Filter kinematic("moment", system, {unit_noise()});
    Filter matrices("moment", plain, {unit_noise()});
    for (const double reading : {1.0, 2.5, 2.0, 4.0}) {
      kinematic.step(reading);
      matrices.step(reading);
    }
    return gap(kinematic.mean(), matrices.mean()) +
           gap(kinematic.covariance(), matrices.covariance());
  }

 private slots:
  void q_is_the_integral_of_white_noise() {
    for (const double t : {1e-9, 0.3, 7.0, 1e6}) {
      const double t2 = t * t;
      const Matrix expected{{t2 * t2 * t / 20, t2 * t2 / 8, t2 * t / 6},
                            {t2 * t2 / 8, t2 * t / 3, t2 / 2},
                            {t2 * t / 6, t2 / 2, t}};
      int order = 0;
      for (const char* model : {"random-walk", "constant-velocity", "constant-acceleration"}) {
        ++order;
        const Matrix ratios = spread_after(t, {model, {{"q", 3.0}}})
                                  .cwiseQuotient(expected.bottomRightCorner(order, order));
        VERIFY_NEAR(gap(ratios, Matrix::Constant(order, order, 3)), 0, 1e-14);
      }
    }
    QVERIFY(spread_after(0, {"constant-acceleration", {{"jump_rate", 1.0}}}).isZero(0));
  }

  // Jumps of the driven state at random times have the covariance of white noise.
  void jumps_add_their_mean_variance_in_every_filter() {
    for (const char* model : {"random-walk", "constant-velocity", "constant-acceleration"}) {
      const SystemSpec jumping{
          model, {{"axes", 2.0}, {"q", 0.5}, {"jump_rate", 0.2}, {"jump_variance", 10.0}}};
      const Matrix expected = spread_after(1.7, {model, {{"axes", 2.0}, {"q", 2.5}}});
      VERIFY_NEAR(gap(spread_after(1.7, jumping), expected), 0, 1e-13);
      VERIFY_NEAR(gap(spread_after(1.7, jumping, "gsf"), expected), 0, 1e-13);
      VERIFY_NEAR(gap(spread_after(1.7, jumping, "pf"), expected), 0, 0.03);
    }
    const Matrix level = spread_after(
        2, {"constant-velocity", {{"q", 0.0}, {"jump_rate", 0.25}, {"jump_variance", List{6, 0}}}});
    VERIFY_NEAR(gap(level, Matrix{{3, 0}, {0, 0}}), 0, 1e-14);
  }

  void simulated_axes_jump_independently_at_their_rate() {
    const Log log = simulate(
        {.system =
             {"random-walk",
              {{"axes", 2.0}, {"q", 0.0}, {"dt", 0.5}, {"jump_rate", 0.4}, {"jump_variance", 9.0}}},
         .noise = {{"gaussian", {{"variance", 1.0}}}},
         .study = {.steps = 100'000}});
    const double share = 1.0 / 100'000;
    double first = 0;
    double both = 0;
    double variance = 0;
    for (std::size_t row = 1; row < log.truth.rows(); ++row) {
      const double move = log.truth.at(row, 0) - log.truth.at(row - 1, 0);
      first += move != 0 ? share : 0;
      both += move != 0 && log.truth.at(row, 1) != log.truth.at(row - 1, 1) ? share : 0;
      variance += move * move * share;
    }
    VERIFY_NEAR(first, 1 - std::exp(-0.2), 0.004);
    VERIFY_NEAR(both, first * first, 0.002);
    VERIFY_NEAR(variance, 0.2 * 9, 0.07);
  }

  void edits_to_a_kinematic_system_hold() {
    const System made =
        make_system({"constant-velocity", {{"dt", 0.5}, {"x0", List{0, 1}}, {"P0", 2.0}}});
    for (int edits = 0; edits < 8; ++edits) {
      System system = made;
      system.A(1, 1) = (edits & 1) != 0 ? 0.8 : 1;
      system.Q(0, 0) += (edits & 2) != 0 ? 1 : 0;
      system.C(0, 1) = (edits & 4) != 0 ? 0.3 : 0;
      VERIFY_NEAR(gap_to_its_matrices(system), 0, 1e-13);
    }
  }

  void edited_matrices_follow_the_length_of_a_step() {
    System system = make_system({"constant-velocity", {{"x0", List{0, 1}}, {"P0", 0.0}}});
    system.A(1, 1) = 0.5;
    system.Q = Matrix::Identity(2, 2);
    Filter filter("kf", system, {unit_noise()});
    filter.set_step_length(3);
    filter.predict();
    VERIFY_NEAR(gap(filter.mean(), Vector{{3, 0.125}}), 0, 1e-15);
    VERIFY_NEAR(gap(filter.covariance(), 3 * system.Q), 0, 1e-15);
  }

  void an_edited_c_causes_no_restart() {
    for (const Matrix& c : {Matrix{{-2.5, 0}}, Matrix{{1, 30}}, Matrix{{0, 1}}}) {
      System system = make_system({"constant-velocity", {{"q", 1e-4}}});
      system.C = c;
      Filter filter("moment", system, {Noise("student-t", {{"scale", 0.1}, {"dof", 3.0}})});
      const auto truth = [](int row) { return Vector{{100 + 2.0 * row, 2}}; };
      for (int row = 0; row <= 100; ++row) {
        filter.step(c.row(0).dot(truth(row)) + 0.1 * std::sin(row * row));
      }
      QCOMPARE(filter.events().restarts, 0);
      VERIFY_NEAR(c.row(0).dot(filter.mean() - truth(100)), 0, 0.2);
      VERIFY_NEAR(filter.mean()(1), 2, 0.05);
    }
  }

  void a_forecast_is_rows_without_readings() {
    Scenario scenario = load_scenario("manoeuvres");
    scenario.system.parameters["dt"] = 0.5;
    const Log log{{1, {0.1, 0.9, 2.2, 2.8}}, {0, 1, 1.25, 3}};
    Log longer = log;
    longer.readings.values.resize(7, std::nan(""));
    longer.time.insert(longer.time.end(), {3.5, 4, 4.5});
    for (const char* filter : {"kf", "moment", "gsf", "pf"}) {
      const Estimates expected = estimate(scenario, filter, longer);
      const Estimates found = estimate(scenario, filter, log, {.forecast = 3});
      VERIFY_NEAR(largest_gap(found, expected), 0, 1e-12);
      QCOMPARE(found.summary.rows, 4U);
      QVERIFY(std::isnan(found.loglik[6]));
      QCOMPARE(found.residual_variance.at(6, 0), found.covariance_at(6, 0, 0));
      const Estimates smoothed = estimate(scenario, filter, log, {.smooth = true, .forecast = 3});
      QCOMPARE(smoothed.mean.at(6, 0), expected.mean.at(6, 0));
    }
  }

  void a_filter_takes_a_state() {
    const Matrix covariance{{2, 0.5}, {0.5, 1}};
    for (const char* name : {"kf", "dp", "moment", "gsf", "huber"}) {
      Filter filter(name, make_system({"constant-velocity", {{"q", 0.0}}}), {unit_noise()});
      filter.set_state(Vector{{10, 1}}, covariance);
      VERIFY_NEAR(gap(filter.covariance(), covariance), 0, 1e-15);
      filter.step(12.0);  // the prediction is 11, with the variance 4
      VERIFY_NEAR(gap(filter.mean(), Vector{{11.8, 1.3}}), 0, 1e-12);
      VERIFY_CONTAINS(message_of([&] { filter.set_state(Vector{{1}}, covariance); }), "mean");
      VERIFY_CONTAINS(message_of([&] {
                        filter.set_state(Vector{{1, 1}}, -covariance);
                      }),
                      "covariance");
      VERIFY_NEAR(filter.mean()(0), 11.8, 1e-12);
    }
  }
};

REGISTER_SUITE(MotionTest);

}  // namespace noiselens::test

#include "motion_test.moc"

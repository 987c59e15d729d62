#include "noiselens/filter.h"

#include "filter/catalog.h"
#include "filter/scalar_update.h"
#include "support/suite.h"

namespace noiselens::test {
namespace {

constexpr double missing = std::numeric_limits<double>::quiet_NaN();

System scalar_walk() {
  return make_system(
      {"", {{"A", Rows{{1}}}, {"C", Rows{{1}}}, {"Q", 1.0}, {"x0", List{0}}, {"P0", 1.0}}});
}

Noise unit_gaussian() { return Noise("gaussian", {{"variance", 1.0}}); }

}  // namespace

class FilterTest : public QObject {
  Q_OBJECT

 private slots:
  void a_step_is_a_prediction_and_an_update() {
    Filter filter("kf", scalar_walk(), {unit_gaussian()});
    filter.predict();
    QCOMPARE(filter.covariance()(0, 0), 2.0);
    filter.update(std::array{3.0});
    QCOMPARE(filter.mean()(0), 2.0);
    filter.step(2.0 + 8.0 / 3);
    QCOMPARE(filter.mean()(0), 2.0 + 5.0 / 3);
  }

  void a_missing_reading_skips_its_output_alone() {
    const Rows identity{{1, 0}, {0, 1}};
    const System system = make_system(
        {"", {{"A", identity}, {"C", identity}, {"Q", 0.0}, {"x0", List{0, 0}}, {"P0", 3.0}}});
    for (const Description& kind : filter_kinds()) {
      Filter filter(kind.name, system, {unit_gaussian()});
      filter.step(std::array{missing, missing});
      filter.step(std::array{missing, 1.0});
      const double tolerance = kind.name == "pf" ? 0.5 : 0.01;
      VERIFY_NEAR(filter.mean()(0), 0, tolerance);
      VERIFY_NEAR(filter.covariance()(0, 0), 3, tolerance);
      // WoLF widens the noise by 1 + 1 / 16, and the variational filter narrows it to 0.952.
      const double noise = kind.name == "wolf" ? 1.0625 : (kind.name == "student" ? 0.952 : 1);
      VERIFY_NEAR(filter.mean()(1), 3 / (3 + noise), tolerance);
    }
  }

  // Gamma(2): r' = 1 - 1 / v and the mode is 1, so M = 1 / v.
  void dp_follows_the_papers_formula() {
    const Noise gamma("gamma", {{"shape", 2.0}});
    const Gaussian inside = *scalar_update("dp", {}, gamma, 2, 4);
    VERIFY_NEAR(inside.variance, 2 / 1.5, 1e-12);
    VERIFY_NEAR(inside.mean, 0.75 * 2 / 1.5, 1e-12);
    VERIFY_NEAR(scalar_update("dp", {}, gamma, 2, 1)->variance, 2.0 / 3, 1e-9);

    const Gaussian to_mode = *scalar_update("dp", {}, gamma, 2, -3);
    VERIFY_NEAR(to_mode.mean, -4, 1e-6);
    VERIFY_NEAR(to_mode.variance, 1e-8, 1e-12);
    VERIFY_NEAR(scalar_update("dp", {{"outside", "edge"}}, gamma, 2, -3)->mean, -1, 1e-6);
  }

  void dp_iterations_reach_the_posteriors_mode() {
    const Noise noise("cauchy", {});
    const double d = scalar_update("dp", {{"iterations", 100.0}}, noise, 4, 3)->mean;
    VERIFY_NEAR(d / 4, noise.cost(3 - d).dr, 0.01);
    Filter hurried("dp", scalar_walk(), {noise}, {{"iterations", 2.0}});
    hurried.step(3);
    QCOMPARE(hurried.events().iteration_caps, 1);
  }

  void filters_say_where_they_do_not_apply() {
    const auto reason = [](const char* name, const Noise& noise, const Settings& options = {}) {
      return message_of<NotApplicable>([&] { Filter(name, scalar_walk(), {noise}, options); });
    };
    VERIFY_CONTAINS(reason("kf", Noise("cauchy", {})), "no variance");
    VERIFY_CONTAINS(reason("mckf", Noise("levy", {})), "no variance");
    VERIFY_CONTAINS(reason("dp", Noise("uniform", {{"lower", 0.0}, {"upper", 1.0}})), "mode");
    QCOMPARE(reason("kf", Noise("cauchy", {}), {{"variance", 2.0}}), "");
  }

  void impossible_readings_are_counted_and_survived() {
    for (const std::string name : {"dp", "pf", "moment"}) {
      Filter filter(name, scalar_walk(), {Noise("exponential", {{"rate", 1.0}})});
      filter.step(-1e6);
      QVERIFY(!filter.diverged());
      VERIFY_NEAR(filter.mean()(0), -1e6, 1);
      QCOMPARE(name == "pf" ? filter.events().particle_collapses : filter.events().outside_support,
               1);
    }
  }

  void robust_filters_ignore_any_spike() {
    for (const char* name : {"dp", "pf", "moment"}) {
      for (const double spike : {1e6, 1e20, -1e300}) {
        Filter filter(name, scalar_walk(), {Noise("cauchy", {})});
        filter.step(spike);
        VERIFY_NEAR(filter.mean()(0), 0, 0.2);
        VERIFY_NEAR(filter.covariance()(0, 0), 2, 0.3);
      }
    }
  }

  void a_correntropy_weight_may_underflow() {
    Filter filter("mckf", scalar_walk(), {unit_gaussian()});
    filter.step(1e6);
    QCOMPARE(filter.mean()(0), 0.0);
    QCOMPARE(filter.covariance()(0, 0), 2.0);
  }

  void bad_rows_are_refused_and_change_nothing() {
    Filter filter("kf", scalar_walk(), {unit_gaussian()});
    VERIFY_CONTAINS(message_of([&] { filter.step(std::array{1.0, 2.0}); }), "readings");
    VERIFY_CONTAINS(message_of([&] { filter.step(HUGE_VAL); }), "finite");
    VERIFY_CONTAINS(message_of([&] { filter.predict(std::array{1.0}); }), "inputs");
    VERIFY_CONTAINS(message_of([&] { filter.set_step_length(-1); }), "at least 0");
    QCOMPARE(filter.covariance()(0, 0), 1.0);
  }

  void a_covariance_may_be_singular_but_not_indefinite() {
    const auto system_with = [](const Rows& p0) {
      const Rows identity{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
      return make_system({"",
                          {{"A", identity},
                           {"C", Rows{{1, 0, 0}}},
                           {"Q", 0.0},
                           {"x0", List{0, 0, 0}},
                           {"P0", p0}}});
    };
    // Three shares of a fixed sum are each correlated by -1/2, and can be no more so.
    const auto shares = [](double r) {
      return Rows{{1, r, 1e6 * r}, {r, 1, 1e6 * r}, {1e6 * r, 1e6 * r, 1e12}};
    };
    for (const double correlation : {0.3, 1.0, -0.5, -0.5 - 1e-11}) {
      const System system = system_with(shares(correlation));
      Filter filter("kf", system, {unit_gaussian()});
      VERIFY_NEAR((filter.covariance().array() / system.P0.array() - 1).abs().maxCoeff(), 0, 1e-9);
    }
    VERIFY_CONTAINS(message_of([&] { system_with(shares(-0.5001)); }), "negative eigenvalue");
  }

  void bad_systems_are_named() {
    const auto refusal = [](const char* key, const Value& value) {
      return message_of([&] {
        SystemSpec spec{"",
                        {{"A", Rows{{1, 1}, {0, 1}}},
                         {"C", Rows{{1, 0}}},
                         {"Q", 1.0},
                         {"x0", List{0, 0}},
                         {"P0", 1.0}}};
        spec.parameters[key] = value;
        make_system(spec);
      });
    };
    VERIFY_CONTAINS(refusal("C", Rows{{1}}), "system.C is 1 x 1, but must be 1 x 2");
    VERIFY_CONTAINS(refusal("Q", Rows{{1, 2}, {2, 1}}), "system.Q must be positive semidefinite");
    VERIFY_CONTAINS(refusal("P0", Rows{{1, 0.5}, {0, 1}}), "system.P0 must be symmetric");
    VERIFY_CONTAINS(refusal("x0", List{1}), "system.x0");
    VERIFY_CONTAINS(message_of([] { Filter("kalman", scalar_walk(), {unit_gaussian()}); }), "kf");
  }
};

REGISTER_SUITE(FilterTest);

}  // namespace noiselens::test

#include "filter_test.moc"

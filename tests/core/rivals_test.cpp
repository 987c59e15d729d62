#include "cases.h"
#include "filter/scalar_update.h"
#include "noiselens/study.h"
#include "support/suite.h"

namespace noiselens::test {

/// Each rival is a Kalman update in which another variance takes the place of the nominal R.
class RivalsTest : public QObject {
  Q_OBJECT

  struct Case {
    double prior;  ///< the variance of the predicted output
    double nominal;
    double residual;
    double setting;

    [[nodiscard]] Gaussian kalman(double variance) const {
      return {prior / (prior + variance) * residual, prior / (1 + prior / variance)};
    }
  };

  /// `variance(case, posterior)` is the rival's formula, which may depend on its own result.
  template <class Variance>
  static void check(const char* filter, const char* key, const Variance& variance) {
    Cases cases(31);
    for (int i = 0; i < 300; ++i) {
      const double unit = cases.log_between(1e-6, 1e6);
      const Case own{unit * unit * cases.log_between(0.01, 30), unit * unit,
                     unit * cases.between(-1, 1) * cases.log_between(1, 100), cases.between(1, 5)};
      const double bias = unit * cases.between(-3, 3);
      const Noise noise("gaussian", {{"mean", bias}, {"variance", own.nominal}});
      const Gaussian found =
          *scalar_update(filter, {{key, own.setting}}, noise, own.prior, bias + own.residual);
      const Gaussian expected = own.kalman(variance(own, found));
      VERIFY_NEAR(found.mean, expected.mean, 1e-4 * std::sqrt(own.prior));
      VERIFY_NEAR(found.variance, expected.variance, 1e-5 * own.prior);
    }
  }

 private slots:
  void gated_skips_what_is_outside_the_gate() {
    check("gated", "gate", [](const Case& own, Gaussian /*posterior*/) {
      return std::abs(own.residual) > own.setting * std::sqrt(own.prior + own.nominal)
                 ? HUGE_VAL
                 : own.nominal;
    });
  }

  void huber_is_the_fixed_point_of_its_weights() {
    check("huber", "threshold", [](const Case& own, Gaussian posterior) {
      const double left = std::abs(own.residual - posterior.mean);
      return own.nominal * std::max(1.0, left / (own.setting * std::sqrt(own.nominal)));
    });
  }

  void student_is_the_variational_fixed_point() {
    check("student", "dof", [](const Case& own, Gaussian posterior) {
      const double left = own.residual - posterior.mean;
      return (own.setting * own.nominal + left * left + posterior.variance) / (own.setting + 1);
    });
  }

  void wolf_has_inverse_multiquadric_weights() {
    check("wolf", "threshold", [](const Case& own, Gaussian /*posterior*/) {
      return own.nominal + std::pow(own.residual / own.setting, 2);
    });
  }

  void at_a_lax_setting_each_is_the_kalman_filter() {
    Cases cases(32);
    const Scenario scenario{.system = cases.system(5, 2),
                            .noise = {{"laplace", {{"location", 1.0}}}},
                            .filters = {{"gated", {{"gate", 1e9}}},
                                        {"huber", {{"threshold", 1e9}}},
                                        {"student", {{"dof", 1e12}}},
                                        {"wolf", {{"threshold", 1e9}}}}};
    const Log log = simulate(scenario);
    for (const auto& [filter, options] : scenario.filters) {
      VERIFY_NEAR(largest_gap(estimate(scenario, filter, log), estimate(scenario, "kf", log)), 0,
                  1e-8);
    }
  }
};

REGISTER_SUITE(RivalsTest);

}  // namespace noiselens::test

#include "rivals_test.moc"

#include "brute_force.h"
#include "cases.h"
#include "filter/scalar_update.h"
#include "noise/catalog.h"
#include "noise/distribution.h"
#include "support/suite.h"

namespace noiselens::test {
namespace {

/// Empty if one update of `moment` has the exact mean, variance and evidence.
QString update_fault(const NoiseSpec& spec, double prior_variance, double residual,
                     double tolerance = 1e-3) {
  const Noise noise(spec);
  const ExactUpdate exact = brute_force_update(noise, prior_variance, residual);
  const Gaussian ours =
      scalar_update("moment", {}, noise, prior_variance, residual).value_or(Gaussian{});
  const double mean_error = std::abs(ours.mean - exact.mean) / std::sqrt(exact.variance);
  const double variance_error = std::abs(ours.variance / exact.variance - 1);
  const double evidence_error =
      std::abs(log_evidence(noise, prior_variance, residual) - exact.log_evidence);
  if (mean_error < tolerance && variance_error < 2 * tolerance && evidence_error < tolerance) {
    return {};
  }
  return described(spec) + QString::asprintf(", prior %.10g, residual %.10g: errors %g, %g, %g",
                                             prior_variance, residual, mean_error, variance_error,
                                             evidence_error);
}

}  // namespace

class MomentTest : public QObject {
  Q_OBJECT

 private slots:
  void equals_brute_force_on_random_cases() {
    Cases cases(1);
    const int count = std::max(qEnvironmentVariableIntValue("NOISELENS_CASES"), 150);
    QStringList faults;
    for (const Description& family : noise_families()) {
      for (int i = 0; i < count; ++i) {
        const NoiseSpec spec = cases.noise(family);
        const Noise noise(spec);
        const double sd = noise.spread() *
                          (i % 2 == 0 ? cases.log_between(0.1, 10) : cases.log_between(1e-3, 1e5));
        const double far = i % 3 == 0 ? cases.log_between(1, 50) : 3;
        const double residual =
            noise.quantile(cases.between(0.01, 0.99)) +
            cases.between(-far, far) * (i % 5 == 0 ? std::hypot(sd, noise.spread()) : sd);
        faults << update_fault(spec, sd * sd, residual);
      }
    }
    faults.removeAll({});
    for (const QString& fault : faults) {
      qWarning().noquote() << fault;
    }
    QCOMPARE(faults.size(), 0);
  }

  // The cases that a filter meets, for which the fitter needs a smooth evidence.
  void has_five_digits_over_the_sliders() {
    Cases cases(5);
    for (const Description& family : noise_families()) {
      for (int i = 0; i < std::max(qEnvironmentVariableIntValue("NOISELENS_CASES"), 40); ++i) {
        const NoiseSpec spec = cases.noise(family);
        const Noise noise(spec);
        const double sd = noise.spread() * cases.log_between(0.01, 100);
        const double residual =
            noise.quantile(cases.between(0.01, 0.99)) + cases.between(-3, 3) * sd;
        QCOMPARE(update_fault(spec, sd * sd, residual, 3e-5), "");
      }
    }
  }

  void diffuse_prior_over_narrow_noise() {
    QCOMPARE(update_fault({"student-t", {{"scale", 1e-3}, {"dof", 2.5}}}, 1e8, 700), "");
    QCOMPARE(update_fault({"gamma", {{"shape", 400.0}}}, 1e12, -3e5), "");
    QCOMPARE(update_fault({"levy", {}}, 1e10, 5), "");
    QCOMPARE(update_fault({"log-normal", {{"sigma", 5.1}}}, 1.27e13, 1.7e7), "");
  }

  void pole_at_the_edge() {
    for (const double residual : {-30.0, -1.0, 0.0, 0.2, 4.0, 60.0}) {
      QCOMPARE(update_fault({"gamma", {{"shape", 0.1}}}, 2, residual), "");
      QCOMPARE(update_fault({"beta-prime", {{"alpha", 0.3}, {"beta", 0.8}}}, 0.5, residual), "");
    }
  }

  void residual_far_outside_the_support() {
    QCOMPARE(update_fault({"gamma", {{"shape", 3.0}}}, 1, -1e4), "");
    QCOMPARE(update_fault({"log-normal", {{"sigma", 0.4}}}, 1, -1e4), "");
    QCOMPARE(update_fault({"exponential", {{"rate", 2.0}}}, 1, -1e4), "");
    QCOMPARE(update_fault({"uniform", {{"lower", -1.0}, {"upper", 2.0}}}, 1, 1e4), "");
  }

  void posterior_pulled_far_from_the_prior() {
    QCOMPARE(update_fault({"gamma", {{"shape", 1942.7}}}, 215.25, 3976), "");
  }

  // Either the reading is an outlier or the prediction is far off, and both are about as likely.
  void two_separated_peaks() {
    for (int tenths = 30; tenths < 80; tenths += 4) {
      QCOMPARE(update_fault({"cauchy", {{"scale", 1e-4}}}, 1, tenths / 10.0), "");
      QCOMPARE(update_fault({"student-t", {{"scale", 0.05}, {"dof", 5.0}}}, 1, tenths / 10.0), "");
    }
  }

  // The references are the Voigt profile and its derivatives, from SciPy's Faddeeva function.
  void cauchy_follows_the_voigt_profile() {
    const Noise noise("cauchy", {{"scale", 1.0}});
    const std::vector<std::array<double, 5>> references{
        {1, 0.3, -1.588123582, 0.1416814208, 0.5329208134},
        {0.01, 40, -8.523094876, 0.0004996970433, 0.01000012477},
        {0.0183, 1, -1.829028202, 0.01811611952, 0.01828438813},
        {25, -12, -4.895940153, -7.806467035, 23.9868563},
        {1e6, 5500, -18.2461543, 459.2077554, 1323816.147}};
    for (const auto& [prior, residual, evidence, mean, variance] : references) {
      const Gaussian ours =
          scalar_update("moment", {}, noise, prior, residual).value_or(Gaussian{});
      VERIFY_NEAR(log_evidence(noise, prior, residual), evidence, 1e-7);
      VERIFY_NEAR(ours.mean, mean, 1e-7 * std::sqrt(variance));
      VERIFY_NEAR(ours.variance / variance, 1, 1e-6);
    }
  }

  // A wide prior gives way to the reading, within sqrt(2 / pi) times its s.d. as a variance. A
  // narrow one stays, as does any prior far from the reading.
  void cauchy_keeps_its_limits_at_any_width() {
    const Noise noise("cauchy", {{"scale", 1.0}});
    const auto update = [&](double sd, double residual) {
      return scalar_update("moment", {}, noise, sd * sd, residual).value_or(Gaussian{});
    };
    for (const double far : {1e10, 1e40, 1e90}) {
      VERIFY_NEAR(update(far, 0).variance / far, 0.79788456, 1e-6);
      VERIFY_NEAR(update(far, far).mean / far, 1, 1e-6);
      VERIFY_NEAR(update(1 / far, 3).variance * far * far, 1, 1e-6);
      VERIFY_NEAR(update(1, far).variance, 1, 1e-6);
      VERIFY_NEAR(update(1, far).mean, 0, 1e-6);
    }
    const Posterior known = Distribution::of(noise).posterior({.mean = 1, .variance = 0});
    VERIFY_NEAR(known.shift, 0, 1e-100);
    VERIFY_NEAR(known.log_evidence(), std::log(noise.pdf(1)), 1e-7);
  }

  // The derivative of the predictive CDF is the predictive density.
  void predictive_cdf_follows_the_evidence() {
    Cases cases(2);
    for (const Description& family : noise_families()) {
      for (int i = 0; i < 20; ++i) {
        const NoiseSpec spec = cases.noise(family);
        const Noise noise(spec);
        const Distribution& standard = Distribution::of(noise);
        const double sd = noise.spread() * cases.log_between(0.1, 10);
        const double from = noise.quantile(0.4) + cases.between(-2, 1) * sd;
        constexpr int steps = 200;
        double mass = 0;
        for (int step = 0; step < steps; ++step) {
          mass +=
              std::exp(log_evidence(noise, sd * sd, from + sd * (step + 0.5) / steps)) * sd / steps;
        }
        const double rise = standard.convolved_cdf(standard.prior(from + sd, sd * sd)) -
                            standard.convolved_cdf(standard.prior(from, sd * sd));
        QVERIFY2(std::abs(rise - mass) < 2e-4, qPrintable(described(spec)));
      }
    }
  }
};

REGISTER_SUITE(MomentTest);

}  // namespace noiselens::test

#include "moment_test.moc"

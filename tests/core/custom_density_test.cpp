#include "noiselens/filter.h"
#include "noiselens/study.h"
#include "support/suite.h"

namespace noiselens::test {

class CustomDensityTest : public QObject {
  Q_OBJECT

 private slots:
  void the_library_normalises_it() {
    const Noise logistic(CustomDensity{
        .cost =
            [](double v) {
              const double slope = std::tanh(v / 2);
              return Cost{7 + 2 * std::log(std::cosh(v / 2)), slope, (1 - slope * slope) / 2};
            },
        .modes = {0}});
    VERIFY_NEAR(logistic.pdf(0), 0.25, 1e-10);
    VERIFY_NEAR(logistic.cdf(1), 1 / (1 + 1 / M_E), 1e-10);
    VERIFY_NEAR(logistic.quantile(0.75), std::log(3), 1e-8);
  }

  void a_copy_of_a_family_filters_as_the_family_does() {
    for (const char* name : {"cauchy", "gamma", "bimodal"}) {
      const Scenario scenario = load_scenario(name);
      const Noise family(scenario.noise[0]);
      const Noise copy(CustomDensity{[&](double v) { return family.cost(v); }, family.modes(),
                                     family.support()});
      for (const std::string filter : {"dp", "moment", "pf"}) {
        Filter expected(filter, make_system(scenario.system), {family});
        Filter actual(filter, make_system(scenario.system), {copy});
        const Log log = simulate(scenario);
        for (const double reading : std::span(log.readings.values).first(30)) {
          expected.step(reading);
          actual.step(reading);
          VERIFY_NEAR(actual.mean()(0), expected.mean()(0), 2e-3);
        }
      }
    }
  }

  void a_bad_one_is_refused() {
    const auto refusal = [](const CustomDensity& density) {
      return message_of([&] { return Noise(density); });
    };
    const auto flat = [](double /*v*/) { return Cost{}; };
    VERIFY_CONTAINS(refusal({nullptr, {0}}), "cost function");
    VERIFY_CONTAINS(refusal({flat, {}}), "needs a mode");
    VERIFY_CONTAINS(refusal({flat, {0}}), "finite integral");
    VERIFY_CONTAINS(refusal({flat, {2}, {0, 1}}), "outside its support");
  }
};

REGISTER_SUITE(CustomDensityTest);

}  // namespace noiselens::test

#include "custom_density_test.moc"
